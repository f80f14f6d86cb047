// The change that opens a link.
import { reducedMotion } from "../theme.js";
import { openSweep } from "./lab.js";
import { runsOf, showing, without } from "./runs.js";
import { FIRST_COMPARISON } from "./tabs.js";
import { showStep } from "./tour.js";

/**
 * @param {string} address
 * @returns {import("./store.js").Change}
 */
export const openLink = (address) => async (shown, store) => {
  const opened = await store.engine.call("readLink", { address });
  return { ...(await show(opened)(shown, store)), opened };
};

/**
 * @param {Link} link
 * @returns {import("./store.js").Change}
 */
const show = (link) => async (before, store) => {
  const { engine } = store;
  const { tab, step = "1", round, autoplay } = link.options;
  const shown = { ...before, options: without(link.options, "round", "autoplay") };
  if (tab === "tour") return showStep(step, link)(shown, store);
  if (tab === "lab") {
    const lab = await openSweep(link)(shown, store);
    if (shown.runs) return { ...lab, options: shown.options };
    // Behind a sweep waits a run with its fixed settings, if the exact engine takes them.
    const behind = engine.call("resolve", { base: link.run, change: { engine: "agents" } });
    return { ...lab, ...showing(shown, await behind.catch(() => engine.call("resolve", {})), { play: false }) };
  }
  const versus = tab === "compare" && !Object.keys(link.versus).length ? FIRST_COMPARISON : link.versus;
  const run = tab === "program" ? { protocol: "program", ...link.run } : link.run;
  const runs = await engine.call("resolve", runsOf({ ...link, run, versus }));
  const play = autoplay ? autoplay === "1" : !round && !reducedMotion.matches;
  return showing(shown, runs, { round: Number(round ?? 0), play });
};
