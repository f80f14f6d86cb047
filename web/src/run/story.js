// What the agents are doing and why, in a sentence or two.
import { count, percent, phaseName, plural } from "../format.js";

/**
 * @typedef {object} Story
 * @property {string} head
 * @property {string} text
 * @property {"success" | "failure" | ""} tone
 */

/** @type {Record<string, (window: PhaseWindow) => string>} */
const PHASES = {
  source: () =>
    "Only the source speaks. Whoever hears it breathes: it stays silent until the phase ends, so that many hear the bit first-hand before anyone passes it on.",
  layer: () =>
    "Agents with an opinion speak. Newcomers breathe: they stay silent until the phase ends. They make the next layer: far larger, and only one step noisier.",
  rest: () =>
    "Agents with an opinion speak until the rest have heard. Newcomers breathe: they stay silent until the phase ends, which keeps the noisy chains short.",
  vote: ({ rounds, samples }) =>
    `A vote: all speak for ${plural(rounds, "round")}, then each takes the majority of ${plural(samples, "message")}. A large enough vote turns a small lead into a larger one.`,
  last: ({ rounds, samples }) =>
    `The last vote: all speak for ${plural(rounds, "round")}, then each takes the majority of ${plural(samples, "message")}, to correct the last few who are wrong.`,
};

/** Beyond the paper's model, the phases are the same but the reasons for them may not hold. */
const STAGES = {
  push: "Agents with an opinion speak. Newcomers breathe: they stay silent until the phase ends.",
  pull: "Agents with an opinion speak, and the rest are silent. But a look at a silent agent sounds like a coin, and passes for news.",
};

const JUST_ENDED =
  "The phase has just ended. Each newcomer has stopped breathing, and has adopted one of the messages that it heard. From the next round it speaks.";

const BETWEEN = {
  waking: {
    head: "Waking up",
    text: "There is no shared clock, so each agent that hears anything wakes others, and then starts a clock of its own.",
  },
  guard: {
    text: "A guard: the clocks differ, so each agent listens in silence on both sides of a phase, for those ahead of it or behind.",
  },
  finishing: {
    head: "Finishing",
    text: "The earliest clocks have stopped, and the later ones are ending their last vote.",
  },
};

/**
 * @param {Setup} setup
 * @param {Snapshot} snapshot
 * @returns {Story}
 */
export function tell({ params, windows, story, inPapersModel }, { state, moment }) {
  if (state.error) return { head: "Stopped", text: `A mistake in the ${state.error.message}`, tone: "failure" };
  if (state.done) return verdict(state);
  if (params.program) {
    const { phase, rounds } = windows[moment.window];
    const text = `Every agent follows the program. It has ${plural(windows.length, "phase")}, and this one lasts ${plural(rounds, "round")}.`;
    return { head: `Phase ${phase}`, text, tone: "" };
  }
  if (params.protocol !== "breathe") return { head: params.protocol, text: story, tone: "" };
  const window = windows[moment.window];
  if (window.stage === 1 && params.clock === "global" && state.round === window.close)
    return { head: phaseName(window), text: JUST_ENDED, tone: "" };
  if (!inPapersModel && window.stage === 1 && moment.doing === "phase")
    return { head: phaseName(window), text: STAGES[/** @type {"push"} */ (params.model)], tone: "" };
  const told = moment.doing === "phase" ? { text: PHASES[window.kind](window) } : BETWEEN[moment.doing];
  return { head: phaseName(window), tone: "", ...told };
}

/** @type {Record<keyof Failure, (agents: string) => string>} */
const CAUSES = {
  cut_off: (agents) => `Cut off from the source: ${agents}.`,
  unreached: (agents) => `Never reached: ${agents}.`,
  unsuccessful: (agents) => `Heard too little to take the last vote: ${agents}.`,
  outvoted: (agents) => `Outvoted by what they heard: ${agents}.`,
};

/**
 * @param {State["failure"]} failure
 * @param {Params} params only breathe has votes to blame
 * @param {(agents: number) => string} amount
 * @returns {string[]} a sentence for each cause that it has
 */
export const causesOf = (failure, { protocol }, amount) =>
  Object.entries(CAUSES).flatMap(([cause, say]) => {
    const agents = failure?.[/** @type {keyof Failure} */ (cause)];
    return agents && (protocol === "breathe" || cause === "cut_off" || cause === "unreached")
      ? say(amount(agents))
      : [];
  });

/**
 * @param {State} state
 * @returns {Story}
 */
function verdict({ params, success, correct, rounds, messages, calls, approximate, failure }) {
  const [all, time, sent] = [count(params.n), plural(rounds, "round"), plural(messages, "message")];
  const causes = causesOf(failure, params, (agents) => plural(agents, "agent"));
  const clocks = `Having no shared clock cost ${plural(rounds - params.rounds, "more round")} and ${plural(calls, "wake-up call")}.`;
  const sentences = success
    ? [`All ${all} agents are right, after ${time} and ${sent}.`, params.clock === "global" ? "" : clocks]
    : [
        `Not everyone is right: ${percent(correct / params.n)} of all ${all} agents are, after ${time} and ${sent}.`,
        ...causes,
      ];
  const heads = approximate ? ["Failure (approximation)", "Success (approximation)"] : ["Failure", "Success"];
  return { head: heads[Number(success)], text: sentences.join(" ").trim(), tone: success ? "success" : "failure" };
}

/**
 * The end of one run of a comparison.
 * @param {string} name
 * @param {State} state
 */
export function result(name, { success, correct, params, rounds, error }) {
  if (error) return `${name}: stopped by a mistake in the ${error.message}`;
  return success
    ? `${name}: success in ${plural(rounds, "round")}.`
    : `${name}: failure, with ${percent(correct / params.n)} of all agents right after ${plural(rounds, "round")}.`;
}
