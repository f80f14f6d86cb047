import { h } from "../dom.js";
import { percent } from "../format.js";
import { drawMessage } from "./message.js";
import { sizeCanvas } from "./surface.js";

/** @typedef {import("../theme.js").Inks} Inks */

/** What is drawn over a grid: the layers' rings, the source, messages in flight, and the selection. */
export class Overlay {
  #canvas = h("canvas", { class: "overlay" });
  #pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
  #drawn = "";
  #round = 0;
  #animation = 0;

  /** @param {HTMLElement} box */
  constructor(box) {
    box.append(this.#canvas);
  }

  /**
   * @param {Snapshot} snapshot
   * @param {Trace | null} trace
   * @param {Inks} inks
   * @param {number} flight milliseconds that a new round's messages take to arrive
   */
  show(snapshot, trace, inks, flight) {
    const isNext = snapshot.state.round === this.#round + 1;
    this.#round = snapshot.state.round;
    const content = JSON.stringify([
      snapshot.layout,
      snapshot.view,
      snapshot.rings,
      snapshot.cells,
      snapshot.messages,
      inks.paper,
      trace,
    ]);
    if (content === this.#drawn) return;
    this.#drawn = content;
    cancelAnimationFrame(this.#animation);
    const began = performance.now();
    const draw = () => {
      const flown =
        isNext && flight && snapshot.messages?.length ? Math.min((performance.now() - began) / flight, 1) : 1;
      this.#draw(snapshot, trace, inks, flown);
      if (flown < 1) this.#animation = requestAnimationFrame(draw);
    };
    draw();
  }

  /**
   * @param {Snapshot} snapshot
   * @param {Trace | null} trace
   * @param {Inks} inks
   * @param {number} flown
   */
  #draw(snapshot, trace, inks, flown) {
    const { layout, view, cells, state } = snapshot;
    const [pen, ratio] = [this.#pen, devicePixelRatio];
    sizeCanvas(this.#canvas, view.width, view.height);
    pen.reset();
    pen.scale(ratio, ratio);
    pen.lineCap = pen.lineJoin = "round";
    const cell = layout.scale / ratio;
    const half = (layout.scale - (layout.scale >= 5 ? 1 : 0)) / ratio / 2; // a tile's gap is on one side
    /** @returns {[number, number]} */
    const centre = (/** @type {number} */ agent) => [
      layout.left / ratio + cells[agent][0] * cell + half,
      layout.top / ratio + cells[agent][1] * cell + half,
    ];
    const ring = (/** @type {number} */ agent, /** @type {number} */ radius, /** @type {number} */ width) => {
      pen.beginPath();
      pen.arc(...centre(agent), radius, 0, 2 * Math.PI);
      haloed(pen, inks, width);
    };

    if (trace) {
      pen.fillStyle = `${inks.paper}a8`; // a veil, for the path to stand out
      pen.fillRect(0, 0, view.width, view.height);
    }
    drawLayers(pen, snapshot, inks);
    if (state.params.problem === "broadcast" && cells[0] && cell < 16) ring(0, Math.max(4, cell * 0.9), 1.25);
    const messages = trace ? trace.hops.filter((hop) => cells[hop.from] && cells[hop.to]) : (snapshot.messages ?? []);
    const crowded = messages.length > 30;
    for (const message of messages) {
      const style = {
        inks,
        correct: state.params.opinion,
        flown: trace ? 1 : flown,
        crowded,
        clear: Math.min(cell * 0.36, 16),
      };
      drawMessage(pen, message, centre(message.from), centre(message.to), style);
    }
    for (const hop of trace ? messages : []) ring(hop.from, Math.max(3, cell * 0.4), 1.5);
    if (snapshot.agent) ring(snapshot.agent.index, Math.max(7, cell * 0.55), 2.5);
  }
}

/**
 * Strokes the path so that it shows on any cell.
 * @param {CanvasRenderingContext2D} pen
 * @param {Inks} inks
 * @param {number} width
 */
function haloed(pen, inks, width) {
  Object.assign(pen, { strokeStyle: inks.paper, lineWidth: width + 2 });
  pen.stroke();
  Object.assign(pen, { strokeStyle: inks.ink, lineWidth: width });
  pen.stroke();
}

/**
 * Rings each layer and says how right it is.
 * @param {CanvasRenderingContext2D} pen
 * @param {Snapshot} snapshot
 * @param {Inks} inks
 */
function drawLayers(pen, { rings, layout, agent }, inks) {
  if (!rings || layout.scale / devicePixelRatio > 20) return;
  const cell = layout.scale / devicePixelRatio;
  const [width, height] = [layout.cols * cell, layout.rows * cell];
  const [x, y] = [layout.left / devicePixelRatio + width / 2, layout.top / devicePixelRatio + height / 2];
  // Of very many layers, a few that are large enough to mean something stand for the rest.
  const large = rings.length > 8 ? rings.filter(({ size }) => size >= 50) : rings;
  const every = Math.ceil(large.length / (rings.length > 8 ? 4 : 8));
  const shown = large.filter((_, i) => i % every === 0);
  const labels = shown.map(({ phase, bias, inner, radius }) => ({
    text: `${width < 320 ? "" : `layer ${phase}: `}${percent(0.5 + bias, 0)} right`,
    inner: inner * cell,
    outer: Math.min(radius * cell, width / 2),
  }));
  pen.save();
  pen.rect(x - width / 2, y - height / 2, width, height);
  pen.clip();
  for (const { inner, radius, edge } of rings) {
    if (!edge || (radius - inner) * cell < 5) continue;
    pen.beginPath();
    pen.arc(x, y, radius * cell, 0, 2 * Math.PI);
    haloed(pen, inks, radius * cell > 30 && rings.length <= 8 ? 1.75 : 1);
  }
  pen.restore();
  if (!agent) drawLabels(pen, labels, x, y, { width, height }, inks);
}

/**
 * Puts each label in the nearest free row above or below the centre, with a line to a point in its layer.
 * @param {CanvasRenderingContext2D} pen
 * @param {{text: string, inner: number, outer: number}[]} labels
 * @param {number} x
 * @param {number} y
 * @param {{width: number, height: number}} grid
 * @param {Inks} inks
 */
function drawLabels(pen, labels, x, y, grid, inks) {
  const line = 25;
  pen.font = `600 12px ${inks.font}`;
  pen.textBaseline = "middle";
  // Labels go from the outside in, so each row is free to the left of its latest.
  const rows = Array.from({ length: 2 * Math.floor((grid.height / 2 - 10) / line) }, (_, i) => ({
    offset: (i % 2 ? -line : line) * (1 + (i >> 1)),
    freeUpTo: Infinity,
  }));
  const placed = [];
  for (const { text, inner, outer } of labels.toReversed()) {
    const width = pen.measureText(text).width + 14;
    const at = x + Math.min((inner + outer) / 2, grid.width / 2 - 6);
    const left = Math.min(at - 10, x + grid.width / 2 - width - 4);
    const clearOfRing = outer < 60 ? outer : 0;
    const row = rows.find(({ offset, freeUpTo }) => left + width < freeUpTo && Math.abs(offset) > clearOfRing);
    if (!row) continue;
    row.freeUpTo = left - 4;
    const top = y + row.offset;
    placed.push({ text, left, top, width });
    pen.beginPath();
    pen.moveTo(at, top);
    pen.lineTo(at, y);
    pen.arc(at, y, 1.25, 0, 2 * Math.PI);
    haloed(pen, inks, 1.5);
  }
  for (const { text, left, top, width } of placed) {
    pen.beginPath();
    pen.roundRect(left, top - 10, width, 20, 6);
    pen.fillStyle = inks.paper;
    pen.fill();
    pen.fillStyle = inks.ink;
    pen.fillText(text, left + 7, top + 0.5);
  }
}
