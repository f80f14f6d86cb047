// The change that runs a reader's program.
import { Engine } from "../runtime/engine.js";
import { edit } from "./runs.js";

/** Rehearsals have a worker of their own, so that the run on show plays on. */
const stage = new Engine();

/**
 * Refuses a program that goes wrong in its first moments, as well as one that cannot start.
 * @param {string} program
 * @param {Settings} settings others to change with it
 * @param {boolean} [submitted] it is the editor's own text
 * @returns {import("./store.js").Change}
 */
export const runProgram = (program, settings, submitted) => async (shown, store) => {
  const change = { ...settings, protocol: "program", program };
  await stage.call("rehearse", { base: shown.runs.kept, change });
  return edit(change, { play: true, submitted })(shown, store);
};
