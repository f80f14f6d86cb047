import { byId, fill, h } from "../dom.js";
import { inks, theme } from "../theme.js";
import { drawMessage } from "./message.js";

/** The legend. Its swatches are the grid's own tiles, and the page takes its role colours from the same palette. */
export class Legend {
  #player;
  #tiles = new ImageData(1, 1);
  #hasMessages = false;

  /** @param {import("../run/player.js").Player} player */
  constructor(player) {
    this.#player = player;
    player.addEventListener("runs", () => {
      this.#hasMessages = false;
      this.#draw();
    });
    player.addEventListener("snapshots", () => {
      // Once shown the arrows' keys stay, so that the grid does not change size.
      if (this.#hasMessages || !player.snapshots.some((snapshot) => snapshot.messages && !snapshot.agent)) return;
      this.#hasMessages = true;
      this.#draw();
    });
  }

  /** Fetches the theme's palette. */
  async recolour() {
    const value = await this.#player.engine.call("theme", { dark: theme.dark });
    for (const [name, colour] of Object.entries(value.colours)) {
      document.documentElement.style.setProperty(`--${name}`, String(colour));
    }
    this.#tiles = new ImageData(new Uint8ClampedArray(value.tiles.buffer), 16 * value.tile);
    if (this.#player.runs) this.#draw();
  }

  #draw() {
    const size = this.#tiles.width / 16;
    const cells = this.#player.runs.legend.map(({ label, help, look }) => {
      const swatch = h("canvas", { width: size, height: size });
      swatch.getContext("2d")?.putImageData(this.#tiles, -size * (look % 16), -size * (look >> 4));
      return h("li", { title: help }, swatch, label);
    });
    fill(byId("legend"), ...cells, ...(this.#hasMessages ? ["message", "flipped", "dropped"].map(arrowKey) : []));
  }
}

/** @param {string} fate */
function arrowKey(fate) {
  const swatch = h("canvas", { class: "arrow", width: 80, height: 28 });
  const pen = /** @type {CanvasRenderingContext2D} */ (swatch.getContext("2d"));
  const message = { from: 0, to: 0, sent: 1, call: false, accepted: fate !== "dropped", flipped: fate === "flipped" };
  pen.scale(1.7, 1.7);
  drawMessage(pen, message, [2, 8], [43, 8], { inks: inks(), correct: 1, flown: 1, crowded: false, clear: 0 });
  return h("li", {}, swatch, fate);
}
