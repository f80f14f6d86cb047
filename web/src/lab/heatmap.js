import { h } from "../dom.js";
import { tick } from "../format.js";
import { haloed, label } from "../pen.js";
import { inks } from "../theme.js";

/** From failure to success. It darkens steadily, so it also reads in greyscale. */
const RAMP = [
  [253, 222, 176],
  [240, 160, 96],
  [132, 140, 168],
  [47, 104, 184],
  [22, 62, 128],
];

const MARGIN = { left: 64, right: 74, top: 10, bottom: 46 };

/** @param {number} rate */
function colour(rate) {
  const at = Math.min(rate * (RAMP.length - 1), RAMP.length - 1.0001);
  const [from, to] = RAMP.slice(Math.floor(at));
  return from.map((x, i) => Math.round(x + (to[i] - x) * (at % 1)));
}

/** Success over two parameters: the first across, the second up. */
export class Heatmap {
  canvas = h("canvas");
  /** @type {string[][]} */
  keys = [];
  #box;
  #sweep;
  #axes;

  /**
   * @param {HTMLElement} box
   * @param {import("./sweep.js").Sweep} sweep
   */
  constructor(box, sweep) {
    this.#box = box;
    this.#sweep = sweep;
    this.#axes = sweep.plan.axes;
    box.append(this.canvas);
  }

  #area() {
    const { clientWidth, clientHeight } = this.#box;
    const { left, right, top, bottom } = MARGIN;
    return { left, top, width: clientWidth - left - right, height: clientHeight - top - bottom };
  }

  /**
   * @param {number} x in the box
   * @param {number} y
   */
  cellAt(x, y) {
    const { left, top, width, height } = this.#area();
    const [cols, rows] = this.#axes.map((axis) => axis.values.length);
    const [col, row] = [Math.floor(((x - left) / width) * cols), Math.floor((1 - (y - top) / height) * rows)];
    return col >= 0 && col < cols && row >= 0 && row < rows ? col * rows + row : -1;
  }

  /** @param {number} cell */
  centreOf(cell) {
    const rows = this.#axes[1].values.length;
    return this.#point(Math.floor(cell / rows), cell % rows);
  }

  /**
   * @param {number} col
   * @param {number} row
   * @returns {[number, number]}
   */
  #point(col, row) {
    const { left, top, width, height } = this.#area();
    const [cols, rows] = this.#axes.map((axis) => axis.values.length);
    return [left + ((col + 0.5) * width) / cols, top + height - ((row + 0.5) * height) / rows];
  }

  close() {
    this.canvas.remove();
  }

  async draw() {
    const { canvas } = this;
    const ink = inks();
    const hasCoarse = Object.keys(this.#sweep.plan.coarse).length > 0;
    this.keys = hasCoarse
      ? [[ink.muted, "left grey: too few agents are informed to have so small a bias", "patch"]]
      : [];
    Object.assign(canvas, {
      width: this.#box.clientWidth * devicePixelRatio,
      height: this.#box.clientHeight * devicePixelRatio,
    });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const { left, top, width, height } = this.#area();
    pen.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(pen, {
      font: `12px ${ink.font}`,
      textBaseline: "middle",
      imageSmoothingEnabled: false,
      fillStyle: ink.line,
    });
    pen.fillRect(left, top, width, height);
    pen.drawImage(this.#cells(), left, top, width, height);
    pen.fillStyle = ink.muted;
    this.#drawAxes(pen);
    this.#drawRamp(pen);
    pen.beginPath();
    pen.rect(left, top, width, height);
    pen.clip();
    for (const guide of this.#sweep.plan.guides) this.#drawGuide(pen, guide, ink);
  }

  /** One pixel a cell. */
  #cells() {
    const [cols, rows] = this.#axes.map((axis) => axis.values.length);
    const image = new ImageData(cols, rows);
    const { trials, successes, plan } = this.#sweep;
    trials.forEach((done, cell) => {
      if (done && !plan.coarse[cell])
        image.data.set(
          [...colour(successes[cell] / done), 255],
          4 * ((rows - 1 - (cell % rows)) * cols + Math.floor(cell / rows)),
        );
    });
    const canvas = h("canvas", { width: cols, height: rows });
    canvas.getContext("2d")?.putImageData(image, 0, 0);
    return canvas;
  }

  /** @param {CanvasRenderingContext2D} pen */
  #drawAxes(pen) {
    const { left, top, width, height } = this.#area();
    const [across, up] = this.#axes;
    pen.textAlign = "center";
    for (const [at, text] of ticks(across, width / 64)) pen.fillText(text, this.#point(at, 0)[0], top + height + 13);
    pen.fillText(axisTitle(across), left + width / 2, top + height + 34);
    pen.textAlign = "right";
    for (const [at, text] of ticks(up, height / 32)) pen.fillText(text, left - 6, this.#point(0, at)[1], left - 22);
    pen.save();
    pen.translate(8, top + height / 2);
    pen.rotate(-Math.PI / 2);
    pen.textAlign = "center";
    pen.fillText(axisTitle(up), 0, 0);
    pen.restore();
  }

  /** @param {CanvasRenderingContext2D} pen */
  #drawRamp(pen) {
    const { left, top, width, height } = this.#area();
    const [x, from, to] = [left + width + 14, top + height, top + 22];
    pen.textAlign = "left";
    pen.fillText("success", x, top + 8);
    for (const rate of [0, 0.5, 1]) pen.fillText(`${100 * rate}%`, x + 18, from - 6 + (to - from + 12) * rate);
    const ramp = pen.createLinearGradient(0, from, 0, to);
    for (const [i, stop] of RAMP.entries()) ramp.addColorStop(i / (RAMP.length - 1), `rgb(${stop})`);
    pen.fillStyle = ramp;
    pen.fillRect(x, to, 12, from - to);
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {SweepPlan["guides"][number]} guide
   * @param {import("../theme.js").Inks} ink
   */
  #drawGuide(pen, { label: text, points }, ink) {
    const path = points.map(([x, y]) => this.#point(position(this.#axes[0], x), position(this.#axes[1], y)));
    pen.beginPath();
    for (const point of path) pen.lineTo(...point);
    haloed(pen, ink, 1.5);
    const inside = path.filter((point) => this.cellAt(...point) >= 0);
    if (!inside.length) return;
    const [x, y] = inside[Math.floor(inside.length * 0.4)];
    const { left, width } = this.#area();
    label(pen, ink, text, { x: x - 60, y, size: 12, from: left + 2, to: left + width - 2 });
  }
}

/** @param {Axis} axis */
export const axisTitle = ({ name, log }) => `${name === "eps" ? "ε" : name}${log ? " (log scale)" : ""}`;

/**
 * Where a value falls among an axis's cells, which are evenly spaced whatever their values.
 * @param {Axis} axis
 * @param {number} value
 */
function position({ values, log }, value) {
  const scale = (/** @type {number | string} */ x) => (log ? Math.log(Number(x)) : Number(x));
  const sign = Math.sign(scale(values[values.length - 1]) - scale(values[0]));
  if (!sign) return 0;
  const after = values.findIndex((x) => sign * scale(x) > sign * scale(value));
  const i = Math.max((after < 0 ? values.length - 1 : after) - 1, 0);
  return i + (scale(value) - scale(values[i])) / (scale(values[i + 1]) - scale(values[i]));
}

/**
 * Powers of ten on a long log axis, and otherwise some of the values.
 * @param {Axis} axis
 * @param {number} room for so many labels
 * @returns {[number, string][]}
 */
function ticks(axis, room) {
  /** @type {[number, string][]} */
  let all = axis.values.map((value, i) => [i, axis.numeric ? tick(Number(value)) : value]);
  if (axis.log) {
    const decades = Array.from({ length: 30 }, (_, i) => Number(`1e${i - 12}`)).map(
      (x) => /** @type {[number, string]} */ ([position(axis, x), tick(x)]),
    );
    const inside = decades.filter(([at]) => at > -0.5 && at < axis.values.length - 0.5);
    if (inside.length > 1 && axis.values.length > room) all = inside;
  }
  const every = Math.ceil(all.length / Math.max(room, 1));
  return all.filter((_, i) => i % every === 0);
}
