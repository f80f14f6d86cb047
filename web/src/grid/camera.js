/** Zoom and pan. Points and distances are in the device pixels of a shot. */
export class Camera {
  /** As in render.Viewport. */
  view = { zoom: 1, x: 0, y: 0 };

  /**
   * @param {number} factor
   * @param {number} x the point that stays put
   * @param {number} y
   * @param {Shot} shot
   */
  zoom(factor, x, y, shot) {
    const before = this.#size(shot);
    this.view.zoom = Math.min(Math.max(this.view.zoom * factor, 1), shot.layout.maxZoom);
    const after = this.#size(shot);
    this.view.x += (x - shot.view.width / 2) * (1 / before.width - 1 / after.width);
    this.view.y += (y - shot.view.height / 2) * (1 / before.height - 1 / after.height);
    this.pan(0, 0, shot);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   * @param {Shot} shot
   * @returns {boolean} whether there is anywhere to pan to
   */
  pan(dx, dy, shot) {
    const { width, height } = this.#size(shot);
    this.view.x = within(this.view.x - dx / width, (1 - shot.view.width / width) / 2);
    this.view.y = within(this.view.y - dy / height, (1 - shot.view.height / height) / 2);
    return this.view.zoom > 1;
  }

  /**
   * Pans just far enough to show a cell.
   * @param {number} col
   * @param {number} row
   * @param {Shot} shot
   */
  reveal(col, row, shot) {
    const { cols, rows } = shot.layout;
    const { width, height } = this.#size(shot);
    const [x, y] = [(col + 0.5) / cols - 0.5, (row + 0.5) / rows - 0.5];
    this.view.x = x + within(this.view.x - x, shot.view.width / width / 2 - 1.5 / cols);
    this.view.y = y + within(this.view.y - y, shot.view.height / height / 2 - 1.5 / rows);
    this.pan(0, 0, shot);
  }

  /**
   * The grid's size at the present zoom, which the shot may not have caught up with.
   * @param {Shot} shot
   */
  #size({ layout, view }) {
    const scale = (layout.scale * this.view.zoom) / view.zoom;
    return { width: layout.cols * scale, height: layout.rows * scale };
  }
}

/**
 * @param {number} x
 * @param {number} limit
 */
function within(x, limit) {
  return limit > 0 ? Math.min(Math.max(x, -limit), limit) : 0;
}
