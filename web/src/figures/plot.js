import uPlot from "uplot";
import { fill, h } from "../dom.js";
import { textSize } from "../pen.js";
import { inks } from "../theme.js";

/**
 * @typedef {{label: string, points: number[][], ink: string, dashed?: boolean, dots?: boolean, line?: boolean}} Line
 * @typedef {{scale: uPlot.Scale, axis: uPlot.Axis}} Side
 */

/** A small plot with a heading and keys, which follows the size of its box. */
export class Plot {
  #box = h("div", { class: "plot", role: "img" });
  #keys = h("ul", { class: "keys" });
  /** @type {uPlot | undefined} */
  #plot;
  #sizes = new ResizeObserver(() => this.#plot?.setSize(this.#room()));

  /** @param {string} title */
  constructor(title) {
    this.#box.ariaLabel = title;
    this.element = h("figure", { class: "figure-plot" }, h("figcaption", {}, title), this.#box, this.#keys);
    this.#sizes.observe(this.#box);
  }

  /**
   * @param {Side} x
   * @param {Side} y
   * @param {Line[]} all
   */
  draw(x, y, all) {
    const [ink, size, lines] = [inks(), textSize(this.#box), all.filter(({ points }) => points.length)];
    const look = {
      stroke: ink.muted,
      font: `${size}px ${ink.font}`,
      ticks: { show: false },
      grid: { stroke: ink.line, width: 1 },
      gap: 3,
    };
    const sorted = lines.map(({ points }) => points.toSorted((a, b) => a[0] - b[0]));
    this.#plot?.destroy();
    this.#plot = new uPlot(
      {
        ...this.#room(),
        padding: [0.7 * size, 2 * size, 0, 0],
        legend: { show: false },
        cursor: { show: false },
        scales: { x: { time: false, ...x.scale }, y: y.scale },
        axes: [
          { ...look, size: 1.7 * size, ...x.axis },
          { ...look, size: 5.25 * size, ...y.axis },
        ],
        series: [
          {},
          ...lines.map(({ ink: stroke, dashed, dots = false, line = true }) => ({
            stroke,
            spanGaps: true,
            width: dots ? 2.5 : 1.5,
            dash: dashed ? [5 * uPlot.pxRatio, 4 * uPlot.pxRatio] : [],
            points: { show: dots, size: line ? 5 : 9, fill: stroke },
            ...(!line && { paths: () => null }),
          })),
        ],
      },
      uPlot.join(sorted.map((points) => [points.map(([at]) => at), points.map(([, value]) => value)])),
      this.#box,
    );
    const style = (/** @type {Line} */ { dashed, line = true }) => (dashed ? "dashed" : line ? "" : "dot");
    fill(
      this.#keys,
      ...lines.map((line) => h("li", {}, h("i", { class: style(line), style: `color:${line.ink}` }), line.label)),
    );
  }

  close() {
    this.#sizes.disconnect();
    this.#plot?.destroy();
  }

  #room() {
    return { width: Math.max(this.#box.clientWidth, 160), height: Math.max(this.#box.clientHeight, 70) };
  }
}
