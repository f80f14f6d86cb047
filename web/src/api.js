import { END } from "./run/player.js";

/** @typedef {{app: import("./app.js").App, address: import("./address.js").Address}} Page */

export const METHODS = /** @type {const} */ (["set", "play", "pause", "step", "seek", "finish", "state"]);

/**
 * `window.breathe`. Each method resolves to the state once the page shows it.
 * Calls take effect in the order in which they are made, whether or not they are awaited.
 */
export class Playground extends EventTarget {
  #page;
  /** @type {Promise<unknown>} */
  #queue;

  /** @param {Promise<Page>} page */
  constructor(page) {
    super();
    this.#page = this.#queue = page;
    page.then(({ app }) => this.#relay(app.player));
    this.ready = this.state();
  }

  /** @param {Record<string, unknown>} params `null` or "auto" lets a derived one follow its formula again */
  set(params) {
    return this.#do(async (app) => {
      if (typeof params !== "object" || !params)
        throw new Error("set needs an object of parameters, such as { n: 1000 }.");
      const change = Object.fromEntries(Object.entries(params).map(([name, value]) => [name, String(value ?? "auto")]));
      await app.edit(change, { play: false, afresh: true });
    });
  }

  play() {
    return this.#do(({ player }) => void player.play());
  }

  pause() {
    return this.#do(({ player }) => void player.pause());
  }

  /** @param {unknown} [rounds] */
  step(rounds = 1) {
    return this.#do(async (app) => {
      const by = await readRound(app, rounds, "rounds");
      app.player.seek(app.player.heading + by, { watch: true });
    });
  }

  /** @param {unknown} round */
  seek(round) {
    return this.#do(async (app) => void app.player.seek(await readRound(app, round, "round")));
  }

  finish() {
    return this.#do(({ player }) => void player.seek(END, { watch: true }));
  }

  state() {
    return this.#do(() => {}, false);
  }

  /**
   * @param {(app: Page["app"]) => unknown} begin
   * @param {boolean} [moves] whether to wait for the run to get where it is going
   * @returns {Promise<State>}
   */
  async #do(begin, moves = true) {
    const begun = this.#queue.then(async () => {
      const { app, address } = await this.#page;
      await address.taken;
      await begin(app);
    });
    this.#queue = begun.catch(() => {});
    await begun;
    const { app, address } = await this.#page;
    const { player } = app;
    if (moves || player.latest !== player.runs || !player.snapshots.length) await player.settled();
    if (moves) await address.write();
    while (!player.snapshots.length) await player.settled();
    return stateOf(player);
  }

  /** @param {Page["app"]["player"]} player */
  #relay(player) {
    let [phases, done] = [player.snapshots[0]?.state.phases.length ?? 0, player.done];
    player.addEventListener("runs", () => {
      [phases, done] = [0, false];
    });
    player.addEventListener("snapshots", () => {
      const { state } = player.snapshots[0];
      for (const phase of state.phases.slice(phases)) {
        this.dispatchEvent(new CustomEvent("phase", { detail: { ...stateOf(player), phase } }));
      }
      if (player.done && !done) this.dispatchEvent(new CustomEvent("done", { detail: stateOf(player) }));
      [phases, done] = [state.phases.length, player.done];
    });
  }
}

/**
 * @param {Page["app"]["player"]} player
 * @returns {PageState}
 */
function stateOf({ snapshots: [first, second] }) {
  return structuredClone(second ? { ...first.state, versus: second.state } : first.state);
}

/**
 * @param {Page["app"]} app
 * @param {unknown} value
 * @param {string} name
 * @returns {Promise<number>}
 */
function readRound(app, value, name) {
  return app.player.engine.call("readRound", { name, value: String(value) });
}
