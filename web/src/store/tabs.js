// The change from one tab to another, which keeps what the reader had in each.
import { reducedMotion } from "../theme.js";
import { adopt } from "./lab.js";
import { showing, without } from "./runs.js";
import { showStep } from "./tour.js";

export const FIRST_COMPARISON = { protocol: "forward" };

/**
 * @param {string} tab
 * @param {Settings} [settings] a run to show there
 * @returns {import("./store.js").Change}
 */
export const showTab = (tab, settings) => async (shown, store) => {
  const from = shown.options.tab;
  if (tab === from && !settings) return {};
  if (tab === "tour") return showStep(shown.lastStep)(shown, store);
  const { speed, view } = store.catalog.options;
  const kept = from === "tour" ? { ...without(shown.options, "step"), speed, view } : shown.options;
  const options = { ...kept, tab };
  const base = settings ?? shown.own;
  const single = await (tab === "program" ? programmed(store, base) : store.engine.call("resolve", { base }));
  const runs = tab === "compare" ? await comparison(store, base, single.setups[0].params) : single;
  // A visit to the Lab leaves the run where it was.
  const isOnShow =
    !settings &&
    from !== "tour" &&
    tab !== "program" &&
    (tab === "lab" || (from === "lab" && !shown.runs.versus === !runs.versus));
  return {
    ...(isOnShow
      ? { options }
      : showing({ ...shown, options }, runs, { play: tab !== "lab" && !reducedMotion.matches })),
    ...(tab === "lab" && (await adopt(single.setups[0])(shown, store))),
  };
};

/**
 * The reader's last program or the paper's, with the other settings if they suit it.
 * @param {import("./store.js").Store} store
 * @param {Settings} base
 */
function programmed({ engine }, base) {
  const change = { protocol: "program", engine: "agents" };
  return engine.call("resolve", { base, change }).catch(() => engine.call("resolve", { change }));
}

/**
 * The reader's last comparison, if it still makes sense, or else the most telling one.
 * @param {import("./store.js").Store} store
 * @param {Settings} base
 * @param {Params} params
 */
function comparison({ engine, shown: { lastVersus } }, base, params) {
  const rival = params.protocol === "breathe" ? FIRST_COMPARISON : { protocol: "breathe" };
  const usual = () => engine.call("resolve", { base, versus: params.engine === "counts" ? { eps: "0.2" } : rival });
  return lastVersus ? engine.call("resolve", { base, versus: lastVersus }).catch(usual) : usual();
}
