// Runs in the benchmark's page: times the peers, and the shipped engine in its real worker.
import { Engine } from "../src/runtime/engine.js";
import { FLIP, PEERS, SAMPLES, START } from "./peers.js";

const engine = new Engine();

/**
 * Milliseconds for so many whole runs, with no checkpoints and no pictures.
 * @param {Settings} settings
 * @param {number} trials
 */
async function bare(settings, trials = 1) {
  const began = performance.now();
  await engine.call("slice", { settings, vary: [], trials: String(trials), from: 0, to: trials });
  return performance.now() - began;
}

/**
 * The same phase as the peers', as the difference between a run with it and one without.
 * @param {number} n
 * @param {string} boosts
 * @returns {Settings}
 */
const phase = (n, boosts) => ({
  ...{
    n: String(n),
    eps: String(0.5 - FLIP),
    problem: "majority",
    informed: String(n),
    bias: (START - 0.5).toFixed(3),
  },
  ...{ beta_f: "1", gamma: String(SAMPLES), boosts, gamma_last: "1" },
});

const probe = {
  bare,

  /**
   * The best cost of each, in nanoseconds per agent and round. They take turns, so all meet the same disturbances.
   * @param {number} n
   * @param {Record<string, number>} repeats by peer
   */
  async stageTwo(n, repeats) {
    const trials = Math.ceil(1e6 / n);
    /** @type {Record<string, number>} */
    const best = {};
    const note = (/** @type {string} */ name, /** @type {number} */ ms) => {
      best[name] = Math.min(best[name] ?? Infinity, (ms * 1e6) / (2 * SAMPLES * n));
    };
    for (let turn = 0; turn < 9; turn++) {
      note("with", (await bare(phase(n, "1"), trials)) / trials);
      note("without", (await bare(phase(n, "0"), trials)) / trials);
      for (const name of Object.keys(repeats).filter((peer) => turn < repeats[peer])) {
        const run = PEERS[name](n);
        const began = performance.now();
        const share = run();
        note(name, performance.now() - began);
        // A vote of 25 takes 60% to 72.4%, by theory.
        if (Math.abs(share - 0.724) > 0.03)
          throw new Error(`${name} ends at ${share}, so it is not running the same round.`);
      }
    }
    const { with: whole, without, ...peers } = best;
    return { engine: whole - without, ...peers };
  },
};

Reflect.set(window, "probe", probe);
