// Changes to the runs on show, and to how they are shown.

/**
 * @typedef {import("./store.js").Change} Change
 * @typedef {import("./store.js").Shown} Shown
 * @typedef {import("./store.js").Start} Start
 */

/**
 * What differs once these runs are on show.
 * @param {Shown} shown with the options that will hold
 * @param {CheckedRuns} runs
 * @param {Start} start
 * @returns {Partial<Shown>}
 */
export function showing({ options, lastVersus }, runs, start) {
  const remembered =
    options.tab === "tour"
      ? { lastStep: options.step ?? "1" }
      : { own: runs.kept, lastVersus: runs.versus ?? lastVersus };
  return { options, runs, start, scene: null, ...remembered };
}

/**
 * @param {(present: CheckedRuns) => RunsRequest} request
 * @param {Start} start
 * @returns {Change}
 */
const restart =
  (request, start) =>
  async (shown, { engine }) =>
    showing(shown, await engine.call("resolve", request(shown.runs)), start);

/**
 * Changes some settings, and restarts.
 * @param {Settings} change
 * @param {Start} [start]
 */
export const edit = (change, start = {}) => restart(({ kept, versus }) => ({ base: kept, change, versus }), start);

/**
 * Restarts with these settings alone.
 * @param {Settings} settings
 * @param {Start} start
 */
export const replace = (settings, start) => restart(({ versus }) => ({ change: settings, versus }), start);

/**
 * Changes how the second run differs from the first.
 * @param {Settings} versusChange
 * @param {string} [same] a parameter in which it no longer does
 */
export const differ = (versusChange, same = "") =>
  restart(({ kept, versus }) => ({ base: kept, versus: without(versus ?? {}, same), versusChange }), { typed: true });

/**
 * @param {Settings} options
 * @returns {Change}
 */
export const setOptions = (options) => (shown) => ({ options: { ...shown.options, ...options } });

/**
 * @param {Settings} settings
 * @param {...string} names
 */
export const without = (settings, ...names) =>
  Object.fromEntries(Object.entries(settings).filter(([name]) => !names.includes(name)));

/**
 * The request for a link's run or runs.
 * @param {Link} link
 * @returns {RunsRequest}
 */
export const runsOf = ({ run, versus }) => ({
  change: run,
  versus: Object.keys(versus).length ? {} : null,
  versusChange: versus,
});
