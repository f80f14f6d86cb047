import { messageOf } from "./dom.js";
import { notify } from "./notices.js";

/** The link that a saved file carries. */
const built = document.querySelector('meta[name="breathe-link"]')?.getAttribute("content") ?? "";

/** A saved file's query belongs to whatever serves it, such as a course site's access token. */
const query = () => (built && !/[?&]v=/.test(location.search) ? "" : location.search);

/** Keeps the address and the page in step, in both directions. */
export class Address {
  #app;
  /** A refused link stays in the address bar, to be mended, until the reader changes something. */
  #keep = true;
  #writing = Promise.resolve();

  /** @param {import("./app.js").App} app */
  constructor(app) {
    this.#app = app;
    addEventListener("hashchange", () => this.read());
    for (const type of ["settings", "options"]) app.addEventListener(type, () => this.write());
    let wasPlaying = false;
    app.player.addEventListener("status", () => {
      if (app.player.playing && !wasPlaying) this.write();
      wasPlaying = app.player.playing;
    });
    app.player.addEventListener("rest", () => this.write());
  }

  /** Opens the address. A bad one gets a notice, and the run stays; if there is none yet, the default one opens paused. */
  async read() {
    const app = this.#app;
    const parse = (/** @type {string} */ address) => app.player.engine.call("readLink", { address });
    this.#keep = true;
    try {
      await app.open(await parse(query() + location.hash || `#${built}`));
      this.#keep = false;
      this.write();
    } catch (error) {
      if (!app.player.latest) await app.open(await parse("#autoplay=0"));
      notify("link", `This link could not be opened. ${messageOf(error)}`);
      const release = () => {
        this.#keep = false;
        this.write();
      };
      app.addEventListener("settings", release, { once: true });
    }
  }

  /**
   * What is on show, as a link.
   * @returns {Link}
   */
  current() {
    const { player, options, lab } = this.#app;
    if (options.tab === "lab" && lab) return lab.link(options);
    const { trials: _t, experiment: _e, ...shown } = options;
    // A run that has played to its end is shared from its start.
    if (!player.playing && !player.done && player.round > 0) shown.round = String(player.round);
    else if (!player.playing && !player.done && shown.tab !== "tour") shown.autoplay = "0";
    return { run: player.latest.setups[0].settings, versus: player.latest.versus ?? {}, vary: [], options: shown };
  }

  /** Resolves once the address bar has caught up. */
  write() {
    this.#writing = this.#writing.then(async () => {
      if (this.#keep || !this.#app.player.latest) return;
      try {
        const fragment = `#${await this.#app.player.engine.call("writeLink", this.current())}`;
        if (this.#keep || (fragment === location.hash && !query())) return;
        // The fragment now says everything, and an old query would bring back what was since removed.
        history.replaceState(null, "", query() && origin !== "null" ? location.pathname + fragment : fragment);
      } catch {
        // Some sandboxes forbid it, and a dead engine has its own notice. The Share dialog still gives the link.
      }
    });
    return this.#writing;
  }
}
