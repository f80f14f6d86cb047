import { messageOf } from "./dom.js";
import { dismiss, notify, remark } from "./notices.js";
import { sweepLink } from "./store/lab.js";
import { openLink } from "./store/link.js";
import { without } from "./store/runs.js";

/** The link that a saved file carries. */
const built = document.querySelector('meta[name="breathe-link"]')?.getAttribute("content") ?? "";

/** Milliseconds before a refused write is tried again, and how often. WebKit allows only so many in half a minute. */
const [RETRY, RETRIES] = [1000, 35];

/** Keeps the address and the page in step, in both directions. */
export class Address {
  #store;
  #player;
  /** Links that are being read. Until none is, the address is not ours to write. */
  #reading = 0;
  /** @type {CheckedRuns | undefined} A refused link stays in the address bar, to be mended, while these are on show. */
  #refusedAt;
  /** The fragment last read or written. Any other is the reader's, and about to be read. */
  #known = "";
  /** @type {string | undefined} the tab that the address names */
  #tab;
  #retry = 0;

  /** @param {import("./app.js").App} app */
  constructor({ store, player }) {
    this.#store = store;
    this.#player = player;
    addEventListener("hashchange", () => this.read().catch(() => {})); // a dead engine has its own notice
    store.watch(["runs"], () => dismiss("link"));
    store.watch(["runs", "options", "sweep"], () => this.write());
    let wasPlaying = false;
    player.addEventListener("status", () => {
      if (player.playing && !wasPlaying) this.write();
      wasPlaying = player.playing;
    });
    player.addEventListener("rest", () => this.write());
  }

  /** Opens an address, and resolves when it is on show. A bad one gets a notice, and the run stays. */
  async read(address = this.#asked()) {
    this.#known = location.hash;
    this.#reading++;
    /** @type {unknown} */
    let refusal;
    try {
      await this.#store.change((shown, store) =>
        Promise.resolve(openLink(address)(shown, store)).catch((error) => {
          refusal = error;
          return shown.runs ? {} : openLink("#autoplay=0")(shown, store);
        }),
      );
    } finally {
      this.#reading--;
    }
    const { runs, options, opened } = this.#store.shown;
    [this.#refusedAt, this.#tab] = [refusal ? runs : undefined, options.tab];
    if (refusal) notify("link", `This link could not be opened. ${messageOf(refusal)}`);
    else if (opened?.notices) remark("address", opened.notices.join(" "));
    if (!refusal) dismiss("link");
    await this.#player.settled().catch(() => {}); // the player reports its own failures
    this.write();
  }

  /** The address, or if that holds no link of its own, the one that this file was saved with. */
  #asked() {
    const { search, hash } = location;
    return search + (hash || (/[?&]v=1&/.test(search) || !built ? "" : `#${built}`));
  }

  /**
   * What is on show, as a link.
   * @returns {Link}
   */
  current() {
    const [{ shown }, player] = [this.#store, this.#player];
    const foreign = shown.opened?.foreign;
    if (shown.options.tab === "lab") return { ...sweepLink(shown), foreign };
    const options = without(shown.options, "trials", "experiment");
    // A run that is playing, or has reached its end, is shared from its start.
    const round = player.heading;
    if (!player.playing && round > 0 && !player.atEnd) options.round = String(round);
    else if (!player.playing && round === 0 && options.tab !== "tour") options.autoplay = "0";
    return { run: shown.runs.setups[0].settings, versus: shown.runs.versus ?? {}, vary: [], options, foreign };
  }

  /** Resolves once the address bar has caught up. The engine answers in order, so the latest write wins. */
  async write(retries = RETRIES) {
    clearTimeout(this.#retry);
    const isOurs = () => !this.#reading && this.#store.shown.runs !== this.#refusedAt && location.hash === this.#known;
    if (!isOurs()) return;
    try {
      const link = this.current();
      const fragment = `#${await this.#store.engine.call("writeLink", link)}`;
      // The fragment now says everything, and our part of the query would bring back what was since removed.
      const query = origin === "null" ? location.search : link.foreign ? `?${link.foreign}` : "";
      if (!isOurs() || (fragment === location.hash && query === location.search)) return;
      const address = query === location.search ? fragment : location.pathname + query + fragment;
      // Back returns to the previous tab, but a host page's history is not ours to fill.
      const isNewTab = link.options.tab !== this.#tab && parent === window;
      history[isNewTab ? "pushState" : "replaceState"](null, "", address);
      this.#tab = link.options.tab;
      this.#known = location.hash;
    } catch (error) {
      // Some sandboxes forbid it for good, and a dead engine has its own notice. The Share dialog still gives the link.
      if (retries && error instanceof DOMException)
        this.#retry = window.setTimeout(() => this.write(retries - 1), RETRY);
    }
  }
}
