import { Engine } from "../runtime/engine.js";
import { isCancelled } from "../runtime/refusal.js";

/** A worker takes about this many milliseconds of trials at a time. */
const SLICE = 150;

/** One sweep, shared out over a worker per core. Trials are numbered, so the sharing changes no result. */
export class Sweep {
  /** Trials, or searches, that are done. */
  done = 0;
  /** @type {(Tuned | undefined)[]} by cell, if the sweep is of searches */
  tuned = [];
  /** @type {Set<number>} the cells in which a program was caught cheating */
  usesTiming = new Set();
  #next = 0;
  #control = new AbortController();

  /**
   * @param {SweepRequest} request
   * @param {SweepPlan} plan
   * @param {boolean} searches each cell gets a search for its shortest schedule, in place of trials
   */
  constructor(request, plan, searches) {
    this.request = request;
    this.plan = plan;
    this.searches = searches;
    const { cells, trials } = plan;
    this.total = searches ? cells : cells * trials;
    this.trials = new Uint32Array(cells);
    this.successes = new Uint32Array(cells);
    this.began = performance.now();
  }

  /** Resolves when it has finished or been cancelled. */
  async run() {
    const cores = Math.min(navigator.hardwareConcurrency || 2, 32, this.total);
    const work = (/** @type {Engine} */ worker) => (this.searches ? this.#search(worker) : this.#try(worker, cores));
    const workers = Array.from({ length: cores }, () => new Engine());
    try {
      await Promise.all(workers.map(work));
    } catch (error) {
      this.cancel();
      if (!isCancelled(error)) throw error;
    } finally {
      for (const worker of workers) worker.stop(); // which gives their memory back
    }
  }

  cancel() {
    this.#control.abort();
  }

  /** The cells that have results. */
  parts() {
    return [...this.trials.keys()].filter((cell) => this.trials[cell]).map((cell) => this.part(cell));
  }

  /** @param {number} cell */
  part(cell) {
    return { cell, trials: this.trials[cell], successes: this.successes[cell], usesTiming: this.usesTiming.has(cell) };
  }

  /**
   * The value on each axis. The last axis varies fastest.
   * @param {number} cell
   */
  place(cell) {
    const { axes } = this.plan;
    const last = axes[axes.length - 1].values;
    return axes.length > 1 ? [axes[0].values[Math.floor(cell / last.length)], last[cell % last.length]] : [last[cell]];
  }

  /**
   * @param {Engine} worker
   * @param {number} cores
   */
  async #try(worker, cores) {
    const { signal } = this.#control;
    for (let size = 1; this.#next < this.total && !signal.aborted; ) {
      const from = this.#next;
      this.#next += Math.min(size, Math.ceil((this.total - from) / cores));
      const began = performance.now();
      const parts = await worker.call("slice", { ...this.request, from, to: this.#next }, { signal });
      for (const { cell, trials, successes, uses_timing } of parts) {
        if (uses_timing) this.usesTiming.add(cell);
        this.trials[cell] += trials;
        this.successes[cell] += successes;
        this.done += trials;
      }
      size = Math.ceil(size * Math.min(SLICE / (performance.now() - began + 1), 4));
    }
  }

  /** @param {Engine} worker */
  async #search(worker) {
    const { signal } = this.#control;
    while (this.#next < this.total && !signal.aborted) {
      const cell = this.#next++;
      const { settings } = await worker.call("cell", { ...this.request, cell });
      const tuned = await worker.call("tune", { settings }, { signal });
      this.tuned[cell] = tuned;
      this.trials[cell] = tuned.trials;
      this.successes[cell] = tuned.successes;
      this.done++;
    }
  }
}
