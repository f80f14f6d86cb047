/**
 * Everything that decides what the page shows. It is never changed in place.
 * @typedef {object} Shown
 * @property {Settings} options a link's options, with their defaults filled in
 * @property {CheckedRuns} runs the one run on show, or the two
 * @property {Start} start how they began
 * @property {import("../tour/steps.js").Scene | null} scene the tour's, if the runs are its own
 * @property {Link | null} opened the latest link, with the host's part of its address
 * @property {Settings} own the reader's settings, which the tour's scenes do not touch
 * @property {Settings | null} lastVersus how the second run differed, when there last was one
 * @property {string} lastStep
 * @property {CheckedRuns | null} fixed the settings that the Lab holds fixed
 * @property {PlannedSweep | null} sweep the Lab's latest
 *
 * @typedef {object} Start
 * @property {number} [round]
 * @property {boolean} [play] by default, unless the reader has paused
 * @property {number} [until] the round at which playing stops
 * @property {boolean} [typed] it came from the form, whose other fields then keep what is typed in them
 * @property {boolean} [submitted] it came from the editor, which then keeps its text
 *
 * @typedef {{request: SweepRequest, plan: SweepPlan, experiment?: Experiment, begin: boolean}} PlannedSweep
 *
 * A change works out what should differ, and throws on bad input. The files beside this one have them all.
 * @typedef {(shown: Shown, store: Store) => Partial<Shown> | Promise<Partial<Shown>>} Change
 */

/** The one owner of the settings and options. Parts of the page read it, watch it, and ask it for changes. */
export class Store {
  #shown;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {{keys: (keyof Shown)[], tell: (shown: Shown) => void}[]} */
  #watchers = [];

  /**
   * @param {import("../runtime/engine.js").Engine} engine checks the changes
   * @param {Catalog} catalog
   */
  constructor(engine, catalog) {
    this.engine = engine;
    this.catalog = catalog;
    const empty = { options: catalog.options, start: {}, scene: null, own: {}, lastVersus: null, lastStep: "1" };
    this.#shown = /** @type {Readonly<Shown>} */ ({ ...empty, opened: null, fixed: null, sweep: null }); // the first link brings runs
  }

  get shown() {
    return this.#shown;
  }

  /**
   * @param {(keyof Shown)[]} keys
   * @param {(shown: Shown) => void} tell called after any of them has changed
   */
  watch(keys, tell) {
    this.#watchers.push({ keys, tell });
  }

  /**
   * Makes a change, after all those asked for earlier. If it throws, this rejects and nothing changes.
   * @param {Change} change
   * @returns {Promise<void>}
   */
  change(change) {
    const made = this.#queue.then(async () => {
      const before = this.#shown;
      const changed = await change(before, this);
      this.#shown = Object.freeze({ ...before, ...changed });
      for (const { keys, tell } of this.#watchers) {
        if (keys.some((key) => before[key] !== this.#shown[key])) tell(this.#shown);
      }
    });
    this.#queue = made.catch(() => {});
    return made;
  }
}
