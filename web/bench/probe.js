// Runs in the benchmark's page: times the peers, and the shipped engine in its real worker.
import { Engine } from "../src/runtime/engine.js";
import { PEERS } from "./peers.js";
import { phases, SAMPLES } from "./phase.js";

const engine = new Engine();

/**
 * Milliseconds for so many whole runs, with no checkpoints and no pictures.
 * @param {Settings} settings
 * @param {number} trials
 */
async function bare(settings, trials = 1) {
  const began = performance.now();
  // Trials of a program also check its timing, which one run does not.
  if (settings.protocol === "program") await engine.call("finish", { settings });
  else await engine.call("slice", { settings, vary: [], trials: String(trials), from: 0, to: trials });
  return performance.now() - began;
}

/**
 * A peer's nanoseconds per agent and round.
 * @param {string} name
 * @param {number} n
 */
function peer(name, n) {
  const run = PEERS[name](n);
  const began = performance.now();
  const share = run();
  const cost = ((performance.now() - began) * 1e6) / (2 * SAMPLES * n);
  // A vote of 25 takes 60% to 72.4%, by theory.
  if (Math.abs(share - 0.724) > 0.03) throw new Error(`${name} ends at ${share}, so it is not running the same round.`);
  return cost;
}

const probe = {
  bare,
  peer,

  /**
   * Milliseconds to set a run up, which for a random graph is to draw it.
   * @param {Settings} base
   */
  async load(base) {
    const began = performance.now();
    await engine.call("load", { base });
    return performance.now() - began;
  },

  /**
   * The best cost of each, in nanoseconds per agent and round. They take turns, so all meet the same disturbances.
   * @param {number} n
   * @param {Record<string, number>} repeats by peer
   */
  async stageTwo(n, repeats) {
    const trials = Math.ceil(1e6 / n);
    /** @type {Record<string, number>} */
    const best = {};
    const note = (/** @type {string} */ name, /** @type {number} */ cost) => {
      best[name] = Math.min(best[name] ?? Infinity, cost);
    };
    const perRound = 1e6 / (2 * SAMPLES * n * trials);
    for (let turn = 0; turn < 9; turn++) {
      note("with", perRound * (await bare(phases(n, 1), trials)));
      note("without", perRound * (await bare(phases(n, 0), trials)));
      for (const name of Object.keys(repeats)) if (turn < repeats[name]) note(name, peer(name, n));
    }
    const { with: whole, without, ...peers } = best;
    return { engine: whole - without, ...peers };
  },
};

Reflect.set(window, "probe", probe);
