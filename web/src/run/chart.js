import uPlot from "uplot";
import { byId, fill, h } from "../dom.js";
import { brief, percent, tick } from "../format.js";
import { runName } from "../grid/grids.js";
import { inks } from "../theme.js";
import { seriesOf } from "./series.js";
import { openChartTable } from "./table.js";

/** The axes' widths, which the timeline above matches (see --axis in strip.css). */
const AXIS = 44;

/** The live chart: the active fraction, the bias on a log scale, and what theory expects of them. */
export class Chart {
  #player;
  #box = byId("chart");
  /** @type {uPlot | undefined} */
  #plot;
  #floor = 0.001;
  #drawnAt = 0;
  #timer = 0;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.#player = player;
    player.addEventListener("runs", () => this.rebuild());
    player.addEventListener("snapshots", () => this.#schedule());
    byId("table-open").onclick = () => openChartTable(player);
    new ResizeObserver(() => this.#plot?.setSize(this.#size())).observe(this.#box);
  }

  rebuild() {
    const { runs } = this.#player;
    if (!runs) return;
    const ink = inks();
    const line = { points: { show: false }, paths: uPlot.paths.stepped?.({ align: 1 }) };
    const axis = { stroke: ink.muted, font: `11px ${ink.font}`, ticks: { show: false }, grid: { show: false }, gap: 4 };
    this.#plot?.destroy();
    this.#plot = new uPlot(
      {
        ...this.#size(),
        padding: [6, 0, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: {
          x: { time: false, range: () => [0, this.#player.rounds] },
          active: { range: [0, 1] },
          bias: { distr: 3, range: () => [this.#floor, 0.5] },
        },
        axes: [
          { ...axis, size: 18, gap: 2, space: 70, incrs: wholeSteps, values: (_, ticks) => ticks.map(tick) },
          {
            ...axis,
            scale: "bias",
            size: AXIS,
            stroke: ink.ink,
            grid: { stroke: ink.line, width: 1 },
            splits: () => decades(this.#floor),
            filter: (_, ticks) => ticks,
            values: (_, ticks) => ticks.map((x) => (x < 0.001 ? x.toExponential(0) : tick(x))),
          },
          {
            ...axis,
            scale: "active",
            side: 1,
            size: AXIS,
            splits: () => [0.5, 1],
            values: (_, ticks) => ticks.map((x) => percent(x)),
          },
        ],
        series: [
          {},
          ...runs.setups.flatMap((_, run) => [
            { ...line, scale: "active", width: 0, fill: `${ink.breathing}30`, show: run === 0 },
            {
              ...line,
              scale: "active",
              stroke: run ? `${ink.second}80` : ink.active,
              fill: run ? undefined : `${ink.active}22`,
            },
            { ...line, scale: "bias", width: 2.25, stroke: run ? ink.second : ink.correct },
            { ...line, scale: "bias", width: 2.25, stroke: ink.wrong },
          ]),
        ],
        hooks: { drawAxes: [(plot) => this.#drawTheory(plot, ink)] },
      },
      this.#data(),
      this.#box,
    );
    fill(byId("chart-key"), ...keys(runs));
  }

  #size() {
    return { width: Math.max(this.#box.clientWidth, 120), height: Math.max(this.#box.clientHeight, 60) };
  }

  /** While playing, a curve grows by less than a pixel a frame, so it need not be drawn in each. */
  #schedule() {
    clearTimeout(this.#timer);
    if (this.#player.playing && performance.now() - this.#drawnAt < 70) {
      this.#timer = window.setTimeout(() => this.#schedule(), 70);
      return;
    }
    this.#drawnAt = performance.now();
    this.#plot?.setData(this.#data());
  }

  /** @returns {uPlot.AlignedData} */
  #data() {
    const { snapshots, runs } = this.#player;
    this.#floor = floorOf(runs, snapshots);
    const tables = runs.setups.map(({ params }, run) => {
      const series = seriesOf(snapshots[run]);
      /** @type {[number[], ...(number | null)[][]]} */
      const columns = [[], [], [], [], []];
      for (const [i, { round, bias, active, reached }] of series.entries()) {
        const size = Math.max(Math.abs(bias), this.#floor); // a log scale has no zero, and no sign
        columns[0].push(round);
        columns[1].push(params.protocol === "breathe" ? reached : null);
        columns[2].push(active);
        // Where the sign changes, the old line runs up to this point, or one round of it would not show.
        const wasRight = series[Math.max(i - 1, 0)].bias >= 0;
        columns[3].push(bias >= 0 || wasRight ? size : null);
        columns[4].push(bias < 0 || !wasRight ? size : null);
      }
      return columns;
    });
    return uPlot.join(tables);
  }

  /**
   * @param {uPlot} plot
   * @param {import("../theme.js").Inks} ink
   */
  #drawTheory(plot, ink) {
    const { ctx: pen, bbox } = plot;
    const ratio = uPlot.pxRatio;
    const x = (/** @type {number} */ round) => plot.valToPos(round, "x", true);
    const y = (/** @type {number} */ bias) => plot.valToPos(Math.max(bias, this.#floor), "bias", true);
    /** @type {(colour: string, dash: number[], points: number[][]) => void} */
    const steps = (colour, dash, points) => {
      pen.beginPath();
      points.forEach(([px, py], i) => {
        pen.lineTo(px, points[Math.max(i - 1, 0)][1]);
        pen.lineTo(px, py);
      });
      pen.setLineDash(dash.map((length) => length * ratio));
      Object.assign(pen, { strokeStyle: colour, lineWidth: 1.25 * ratio });
      pen.stroke();
    };
    pen.save();
    this.#player.runs.setups.forEach(({ outlook: { course, settles, direct } }, run) => {
      const colour = `${run ? ink.second : ink.correct}b0`;
      const bias = course.map((point) => [x(point.round), y(point.bias)]);
      const active = course.map((point) => [x(point.round), plot.valToPos(point.active, "active", true)]);
      steps(
        colour,
        [5, 4],
        settles === null ? bias : [bbox.left, bbox.left + bbox.width].map((px) => [px, y(settles)]),
      );
      if (run > 0) return;
      steps(`${ink.active}b0`, [5, 4], active);
      if (direct > this.#player.rounds) return;
      steps(
        ink.muted,
        [1.5, 3],
        [bbox.top, bbox.top + bbox.height].map((py) => [x(direct), py]),
      );
    });
    pen.restore();
  }
}

/**
 * The foot of the log scale: a power of ten below every bias, but not far below what chance alone gives.
 * @param {CheckedRuns} runs
 * @param {Snapshot[]} snapshots
 */
function floorOf({ setups }, snapshots) {
  let least = Math.min(
    0.03,
    ...setups.flatMap(({ outlook }) => [outlook.settles ?? 1, ...outlook.course.map(({ bias }) => bias)]),
  );
  for (const { bias } of snapshots.flatMap(seriesOf)) least = Math.min(least, Math.abs(bias));
  return 10 ** Math.min(-2, Math.floor(Math.log10(Math.max(least, 0.2 / Math.sqrt(setups[0].params.n)))));
}

/** @param {number} floor */
function decades(floor) {
  const count = -Math.round(Math.log10(floor));
  const all = Array.from({ length: count }, (_, i) => Number(`1e${i - count}`));
  return [...all.filter((_, i) => count < 4 || (i % 2 === 0 && i < count - 1)), 0.5];
}

const wholeSteps = Array.from({ length: 19 }, (_, i) => [1, 2, 5].map((x) => x * 10 ** i)).flat();

/** @param {CheckedRuns} runs */
function keys(runs) {
  const { outlook, params } = runs.setups[0];
  /** @type {(kind: string, label: string, help: string) => HTMLElement} */
  const key = (kind, label, help) => h("li", { title: help }, h("i", { class: kind }), label);
  const bias =
    "The correct fraction of the active agents, minus ½. Left axis, log scale. Orange if it points the wrong way.";
  const hasTheory = runs.setups.some(({ outlook }) => outlook.course.length || outlook.settles !== null);
  return [
    key("bias", runs.versus ? `bias: ${runName(runs, 0)}` : "bias: correct share − ½", bias),
    runs.versus && key("second", `bias: ${runName(runs, 1)}`, bias),
    key(
      "active",
      "active",
      "The agents that hold an opinion. Right axis. The pale area adds those that are breathing.",
    ),
    hasTheory &&
      key(
        "theory",
        "theory (approx.)",
        "Computed, not simulated: each phase is fed the expected result of the one before.",
      ),
    key(
      "direct",
      `direct bound: ${brief(outlook.direct)} rounds`,
      "The rounds needed if every agent could hear the source itself in every round.",
    ),
    params.engine === "counts" && h("li", {}, "counts engine: an approximation"),
  ];
}
