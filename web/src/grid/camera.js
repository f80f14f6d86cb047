/** Zoom and pan. Points and distances are in the device pixels of a snapshot. */
export class Camera {
  /** As in render.Viewport. */
  view = { zoom: 1, x: 0, y: 0 };

  /**
   * @param {number} factor
   * @param {number} x the point that stays put
   * @param {number} y
   * @param {Snapshot} snapshot
   */
  zoom(factor, x, y, snapshot) {
    const before = this.#size(snapshot);
    this.view.zoom = Math.min(Math.max(this.view.zoom * factor, 1), snapshot.layout.maxZoom);
    const after = this.#size(snapshot);
    this.view.x += (x - snapshot.view.width / 2) * (1 / before.width - 1 / after.width);
    this.view.y += (y - snapshot.view.height / 2) * (1 / before.height - 1 / after.height);
    this.pan(0, 0, snapshot);
  }

  /**
   * @param {number} dx
   * @param {number} dy
   * @param {Snapshot} snapshot
   * @returns {boolean} whether there is anywhere to pan to
   */
  pan(dx, dy, snapshot) {
    const { width, height } = this.#size(snapshot);
    this.view.x = within(this.view.x - dx / width, (1 - snapshot.view.width / width) / 2);
    this.view.y = within(this.view.y - dy / height, (1 - snapshot.view.height / height) / 2);
    return this.view.zoom > 1;
  }

  /**
   * Pans just far enough to show a cell.
   * @param {number} col
   * @param {number} row
   * @param {Snapshot} snapshot
   */
  reveal(col, row, snapshot) {
    const { cols, rows } = snapshot.layout;
    const { width, height } = this.#size(snapshot);
    const [x, y] = [(col + 0.5) / cols - 0.5, (row + 0.5) / rows - 0.5];
    this.view.x = x + within(this.view.x - x, snapshot.view.width / width / 2 - 1.5 / cols);
    this.view.y = y + within(this.view.y - y, snapshot.view.height / height / 2 - 1.5 / rows);
    this.pan(0, 0, snapshot);
  }

  /**
   * The grid's size at the present zoom, which the snapshot may not have caught up with.
   * @param {Snapshot} snapshot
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
