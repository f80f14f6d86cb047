/** Milliseconds that the cells take to reach their new places. */
export const MOVE = 1100;

/**
 * Prepares to draw the cells on their way from one arrangement to another, so
 * that sorting is seen to be only a way of looking.
 * @param {Snapshot} from
 * @param {Snapshot} to
 * @param {Bytes} tiles the atlas of the new one
 * @returns {((pen: CanvasRenderingContext2D, done: number) => void) | undefined} unless there are too many to follow
 */
export function cellMoves(from, to, tiles) {
  const { frame, layout, state } = to;
  const knowsAll = (/** @type {Snapshot} */ { cells }) => Object.keys(cells).length === state.params.n;
  if (!knowsAll(from) || !knowsAll(to) || frame.tile !== layout.scale || to.view.zoom > 1) return;
  const size = frame.tile;
  const atlas = Object.assign(document.createElement("canvas"), { width: 16 * size, height: 16 * size });
  atlas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(tiles), 16 * size), 0, 0);
  const moves = Object.entries(to.cells).map(([agent, end]) => ({
    start: from.cells[Number(agent)],
    end,
    look: to.looks[end[1] * frame.cols + end[0]],
  }));
  return (pen, done) => {
    const eased = (1 - Math.cos(Math.PI * done)) / 2;
    for (const { start, end, look } of moves) {
      const [col, row] = start.map((at, axis) => at + (end[axis] - at) * eased);
      const place = [layout.left + col * size, layout.top + row * size, size, size].map((x) => x / devicePixelRatio);
      pen.drawImage(atlas, (look % 16) * size, (look >> 4) * size, size, size, place[0], place[1], place[2], place[3]);
    }
  };
}
