import { messageOf } from "./dom.js";
import { notify } from "./notices.js";

/** The link that a saved file carries. */
const built = document.querySelector('meta[name="breathe-link"]')?.getAttribute("content") ?? "";

/** A saved file's query belongs to whatever serves it, such as a course site's access token. */
const query = () => (built && !/[?&]v=/.test(location.search) ? "" : location.search);

/** Keeps the address and the page in step, in both directions. */
export class Address {
  /** Resolves once the latest link has been taken up or refused. @type {Promise<unknown>} */
  taken = Promise.resolve();
  #app;
  /** A refused link stays in the address bar, to be mended, until the reader changes something. */
  #keep = true;
  /** @type {CheckedRuns | undefined} what was on show when it was refused */
  #refused;
  /** The fragment last read or written. Any other is the reader's, and about to be read. */
  #known = "";
  /** @type {string | undefined} the tab that the address names */
  #tab;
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

  /** Opens an address, and resolves when it is on show. */
  async read(address = query() + location.hash || `#${built}`) {
    this.#known = location.hash;
    const taking = this.taken.then(() => this.#take(address));
    this.taken = taking.catch(() => {});
    await (await taking).shown.catch(() => {}); // the player reports its own failures
    this.write();
  }

  /**
   * A bad link gets a notice, and the run stays. If there is none yet, the default one opens paused.
   * @param {string} address
   */
  async #take(address) {
    const app = this.#app;
    const open = async (/** @type {string} */ text) =>
      app.open(await app.player.engine.call("readLink", { address: text }));
    [this.#keep, this.#refused] = [true, undefined];
    try {
      const opened = await open(address);
      [this.#keep, this.#tab] = [false, app.options.tab];
      return opened;
    } catch (error) {
      const opened = app.player.latest ? { shown: Promise.resolve() } : await open("#autoplay=0");
      notify("link", `This link could not be opened. ${messageOf(error)}`);
      this.#refused = app.player.latest;
      return opened;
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
    // A run that is playing, or has reached its end, is shared from its start.
    const round = player.heading;
    if (!player.playing && round > 0 && !player.atEnd) shown.round = String(round);
    else if (!player.playing && round === 0 && shown.tab !== "tour") shown.autoplay = "0";
    return { run: player.latest.setups[0].settings, versus: player.latest.versus ?? {}, vary: [], options: shown };
  }

  /** Resolves once the address bar has caught up. */
  write() {
    this.#writing = this.#writing.then(async () => {
      if (this.#refused && this.#refused !== this.#app.player.latest) [this.#keep, this.#refused] = [false, undefined];
      if (this.#keep || !this.#app.player.latest) return;
      try {
        const link = this.current();
        const fragment = `#${await this.#app.player.engine.call("writeLink", link)}`;
        if (this.#keep || location.hash !== this.#known || (fragment === location.hash && !query())) return;
        // The fragment now says everything, and an old query would bring back what was since removed.
        const address = query() && origin !== "null" ? location.pathname + fragment : fragment;
        // Back returns to the previous tab, but a host page's history is not ours to fill.
        const isNewTab = link.options.tab !== this.#tab && parent === window;
        history[isNewTab ? "pushState" : "replaceState"](null, "", address);
        this.#tab = link.options.tab;
        this.#known = location.hash;
      } catch {
        // Some sandboxes forbid it, and a dead engine has its own notice. The Share dialog still gives the link.
      }
    });
    return this.#writing;
  }
}
