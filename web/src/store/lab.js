// Changes to the Lab's settings and its sweep.

/** @typedef {import("./store.js").Change} Change */

/** What the Lab varies until the reader chooses. */
export const FIRST_AXIS = "eps=0.002..0.5:16:log";

/**
 * Changes some of the settings that are held fixed.
 * @param {Settings} change
 * @returns {Change}
 */
export const holdFixed =
  (change) =>
  async ({ fixed }, { engine }) => ({ fixed: await engine.call("resolve", { base: fixed?.kept, change }) });

/**
 * Plans a sweep around the fixed settings.
 * @param {string[]} vary
 * @param {string} trials
 * @param {{experiment?: Experiment, begin?: boolean}} [how]
 * @returns {Change}
 */
export const sweepOver =
  (vary, trials, { experiment, begin = true } = {}) =>
  async (shown, store) => {
    const [{ fixed }, { engine, catalog }] = [shown, store];
    // A setting that does not apply to the fixed choices, such as skew, may apply to a varied one.
    const variesChoice = catalog.fields.some(
      ({ name, choices }) => choices && vary.some((axis) => axis.startsWith(`${name}=`)),
    );
    const request = { settings: (variesChoice ? fixed?.kept : fixed?.setups[0].settings) ?? {}, vary, trials };
    try {
      return { sweep: { request, plan: await engine.call("plan", request), experiment, begin } };
    } catch (error) {
      if (request.settings.engine !== "counts") throw error;
      // The approximate engine is the Lab's own first choice, so it gives way where only the exact one will do.
      const exact = await Promise.resolve(holdFixed({ engine: "agents" })(shown, store)).catch(() =>
        Promise.reject(error),
      );
      return { ...exact, ...(await sweepOver(vary, trials, { begin })({ ...shown, ...exact }, store)) };
    }
  };

/**
 * @param {string} id
 * @param {string | undefined} trials by default, the experiment's own number or the usual one
 * @param {boolean} [begin]
 * @returns {Change}
 */
export const perform =
  (id, trials, begin = true) =>
  async (shown, store) => {
    const { experiments } = store.catalog;
    const experiment = experiments.find((candidate) => candidate.id === id);
    if (!experiment) {
      const ids = experiments.map((candidate) => candidate.id).join(", ");
      throw new Error(`experiment: "${id.slice(0, 40)}" is not one of the choices. Use ${ids}.`);
    }
    const fixed = await store.engine.call("resolve", { change: experiment.settings });
    return {
      fixed,
      ...(await sweepOver(experiment.vary, trials ?? experiment.trials ?? store.catalog.trials, { experiment, begin })(
        { ...shown, fixed },
        store,
      )),
    };
  };

/**
 * Starts from a run's settings, the first time that the Lab is opened.
 * @param {Setup} setup
 * @returns {Change}
 */
export const adopt =
  ({ settings, suitsCounts }) =>
  async (shown, store) => {
    if (shown.fixed) return {};
    const fixed = await store.engine.call("resolve", {
      base: settings,
      change: suitsCounts ? { engine: "counts" } : {},
    });
    return {
      fixed,
      ...(suitsCounts && (await sweepOver([FIRST_AXIS], store.catalog.trials)({ ...shown, fixed }, store))),
    };
  };

/**
 * Opens a link's sweep.
 * @param {Link} link
 * @returns {Change}
 */
export const openSweep = (link) => async (shown, store) => {
  const { engine, catalog } = store;
  const { run, vary, options } = link;
  const { experiment, trials = catalog.trials, autoplay } = options;
  // Coming back to the sweep on show keeps its results.
  const write = (/** @type {Link} */ some) => engine.call("writeLink", some);
  if (shown.sweep && (await write(sweepLink({ ...shown, options }))) === (await write(link))) return {};
  if (experiment !== undefined) return perform(experiment, options.trials, autoplay !== "0")(shown, store);
  const request = { settings: run, vary, trials };
  const plan = await engine.call("plan", request);
  // The fixed settings may make sense only beside the varied ones, as informed=5e4 beside a large n.
  const { settings } = await engine.call("cell", { ...request, cell: 0 });
  const fixed = await engine
    .call("resolve", { base: run })
    .catch(() => engine.call("resolve", { base: { ...run, ...settings } }));
  return { fixed, ...(vary.length > 0 && { sweep: { request, plan, begin: autoplay !== "0" } }) };
};

/**
 * The Lab as a link.
 * @param {import("./store.js").Shown} shown
 * @returns {Link}
 */
export function sweepLink({ sweep, fixed, options: { experiment: _, ...options } }) {
  if (!sweep) return { run: fixed?.setups[0].settings ?? {}, versus: {}, vary: [], options };
  const { request, plan, experiment } = sweep;
  const named = { trials: String(plan.trials), ...(experiment && { experiment: experiment.id }) };
  return { run: request.settings, versus: {}, vary: request.vary, options: { ...options, ...named } };
}
