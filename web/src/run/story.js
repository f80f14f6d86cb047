// What the agents are doing and why, in one sentence.
import { count, percent, phaseName, plural } from "../format.js";

/**
 * @typedef {object} Story
 * @property {string} head
 * @property {string} text
 * @property {"success" | "failure" | ""} tone
 */

/**
 * @param {Setup} setup
 * @param {Snapshot} snapshot
 * @returns {Story}
 */
export function tell(setup, { state, moment }) {
  if (state.done) return verdict(state);
  const { params, windows } = setup;
  if (params.protocol !== "breathe") return { head: params.protocol, text: setup.story, tone: "" };
  const window = windows[moment.window];
  if (moment.doing === "waking") {
    const text =
      "There is no shared clock, so each agent that hears anything wakes others, and then starts a clock of its own.";
    return { head: "Waking up", text, tone: "" };
  }
  if (moment.doing === "finishing")
    return {
      head: "Finishing",
      text: "The earliest clocks have stopped, and the later ones are ending their last vote.",
      tone: "",
    };
  const text =
    moment.doing === "guard"
      ? "The clocks differ, so each agent keeps silent on both sides of a phase, to keep one phase's messages out of the next."
      : phaseStory(window, moment.window === 0);
  return { head: phaseName(window), text, tone: "" };
}

/**
 * @param {PhaseWindow} window
 * @param {boolean} isFirst
 */
function phaseStory({ kind, samples }, isFirst) {
  if (samples) {
    return kind === "last"
      ? `Everyone speaks, then takes the majority of ${plural(samples, "message")}: a vote so long should correct the last stragglers.`
      : `Everyone speaks, then takes the majority of ${plural(samples, "message")}, because a vote turns a small lead into a larger one.`;
  }
  if (kind === "source") {
    return "Only the source speaks, and whoever hears it breathes (stays silent), so that this first layer is just one noisy hop from the truth.";
  }
  const speakers = isFirst ? "The informed agents speak" : "Those with an opinion now speak";
  return kind === "rest"
    ? `${speakers} until the rest have heard, and the newcomers breathe, so that no one is more noisy hops away than need be.`
    : `${speakers} and the newcomers breathe, so the next layer is far larger but only one hop noisier.`;
}

/**
 * @param {State} state
 * @returns {Story}
 */
function verdict({ params, success, active, correct, rounds, messages, calls, approximate }) {
  const cost = `after ${plural(rounds, "round")} and ${plural(messages, "message")}`;
  const faults = [
    active > correct && `${count(active - correct)} wrong`,
    params.n > active && `${count(params.n - active)} with no opinion`,
  ];
  let text = success
    ? `All ${count(params.n)} agents hold the correct opinion, ${cost}.`
    : `${percent(correct / params.n)} of the agents are correct ${cost}: ${faults.filter(Boolean).join(", and ")}.`;
  if (params.clock !== "global") {
    text += ` Having no global clock cost ${plural(rounds - params.rounds, "more round")}`;
    text += calls ? ` and ${plural(calls, "wake-up call")}.` : ", and no wake-up calls.";
  }
  return {
    head: `${success ? "Success" : "Failure"}${approximate ? " (approximation)" : ""}`,
    text,
    tone: success ? "success" : "failure",
  };
}
