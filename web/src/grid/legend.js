import { byId, fill, h } from "../dom.js";
import { inks, theme } from "../theme.js";
import { drawMessage, MOST_ARROWS } from "./message.js";

/** The legend. Its swatches are the grid's own tiles, and the page takes its role colours from the same palette. */
export class Legend {
  #player;
  #tiles = new ImageData(1, 1);
  /** Once shown, the arrows' keys stay, so that the grid does not change size. */
  #arrows = { any: false, many: false };
  #drawn = "";

  /** @param {import("../run/player.js").Player} player */
  constructor(player) {
    this.#player = player;
    player.addEventListener("runs", () => {
      this.#arrows = { any: false, many: false };
    });
    player.addEventListener("snapshots", () => {
      for (const { messages, agent, state } of player.snapshots) {
        this.#arrows.any ||= Boolean(messages && !agent);
        this.#arrows.many ||= Boolean(messages && !agent) && state.params.n > MOST_ARROWS;
      }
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
    this.#drawn = "";
    if (this.#player.runs) this.#draw();
  }

  #draw() {
    const { snapshots, runs } = this.#player;
    const keys = snapshots[0]?.notes.keys ?? runs.legend.filter(({ counted }) => !counted);
    const content = JSON.stringify([keys, this.#arrows]);
    if (content === this.#drawn) return;
    this.#drawn = content;
    const size = this.#tiles.width / 16;
    const cells = keys.map(({ label, help, look }) => {
      const swatch = h("canvas", { width: size, height: size });
      swatch.getContext("2d")?.putImageData(this.#tiles, -size * (look % 16), -size * (look >> 4));
      return h("li", { title: help }, swatch, label);
    });
    const arrows = [
      arrowKey(this.#arrows.many ? `a message (about ${MOST_ARROWS} are drawn at most)` : "a message", {}),
      arrowKey("flipped by noise", { flipped: true }),
      runs.setups[0].params.model === "pull"
        ? arrowKey("a look at a silent agent, heard as a coin", { silent: true })
        : arrowKey("lost in a collision: an agent takes one message a round", { accepted: false }),
    ];
    fill(byId("legend"), ...(this.#arrows.any ? arrows : []), ...cells);
  }
}

/**
 * @param {string} label
 * @param {Partial<Message>} fate
 */
function arrowKey(label, fate) {
  const swatch = h("canvas", { width: 80, height: 28, class: "arrow" });
  const pen = /** @type {CanvasRenderingContext2D} */ (swatch.getContext("2d"));
  const message = { from: 0, to: 0, sent: 1, call: false, accepted: true, flipped: false, ...fate };
  pen.scale(1.7, 1.7);
  drawMessage(pen, message, [3, 8], [43, 8], { inks: inks(), correct: 1, flown: 1, clear: 0 });
  return h("li", {}, swatch, label);
}
