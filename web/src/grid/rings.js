import { haloed, label } from "../pen.js";

/**
 * Rings each layer, and says how right it is.
 * @param {CanvasRenderingContext2D} pen
 * @param {Snapshot} snapshot
 * @param {import("../theme.js").Inks} inks
 * @param {number} size of the labels' text
 */
export function drawRings(pen, { notes: { rings = [] }, layout, agent }, inks, size) {
  const cell = layout.scale / devicePixelRatio;
  if (cell > 20) return;
  const [left, top, width, height] = [
    layout.left / devicePixelRatio,
    layout.top / devicePixelRatio,
    layout.cols * cell,
    layout.rows * cell,
  ];
  const [x, y] = [left + width / 2, top + height / 2];
  pen.save();
  pen.beginPath();
  pen.rect(left, top, width, height);
  pen.clip();
  let drawn = 0;
  for (const { radius, edge } of rings) {
    if (!edge || (radius - drawn) * cell < 4) continue;
    drawn = radius;
    pen.beginPath();
    pen.arc(x, y, radius * cell, 0, 2 * Math.PI);
    haloed(pen, inks, radius * cell > 30 && rings.length <= 8 ? 1.75 : 1);
  }
  pen.restore();
  const line = 1.85 * size;
  const labelled = rings.filter((ring) => ring.label && !agent && (ring.row + 0.5) * line < height / 2);
  for (const ring of labelled) {
    pen.beginPath();
    pen.moveTo(x + ring.x * cell, y + ring.y * cell - ring.row * line);
    pen.arc(x + ring.x * cell, y + ring.y * cell, 1.5, -Math.PI / 2, 1.5 * Math.PI);
    haloed(pen, inks, 1.5);
  }
  for (const ring of labelled) {
    const middle = Math.min(y + ring.y * cell - ring.row * line, top + height - size);
    label(pen, inks, ring.label, {
      x: x + ring.x * cell - size / 2,
      y: middle,
      size,
      from: left,
      to: left + width - 3,
    });
  }
}
