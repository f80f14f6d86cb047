import { byId, setText } from "../dom.js";
import { percent, plural } from "../format.js";
import { runName } from "../grid/grids.js";
import { tell } from "./story.js";

/**
 * Shows the story above the grid. A screen reader hears it only when the phase changes.
 * @param {import("./player.js").Player} player
 * @param {import("../tour/tour.js").Tour} tour
 */
export function mountNarration(player, tour) {
  let announced = "";
  let timer = 0;
  player.addEventListener("runs", () => {
    announced = "";
  });
  player.addEventListener("snapshots", () => {
    const { head, text, tone } = tour.meanwhile ? { head: "Watch", text: tour.meanwhile, tone: "" } : story(player);
    setText(byId("narration-head"), head);
    setText(byId("narration-text"), text);
    byId("narration").className = tone;
    if (head === announced) return;
    announced = head;
    // Phases that flash by are skipped.
    clearTimeout(timer);
    timer = window.setTimeout(() => setText(byId("announcer"), `${head}. ${text}`), player.done ? 0 : 300);
  });
}

/**
 * @param {import("./player.js").Player} player
 * @returns {import("./story.js").Story}
 */
function story({ runs, snapshots, done }) {
  const run = snapshots.findIndex(({ state }) => !state.done);
  if (snapshots.length === 1 || !done) return tell(runs.setups[Math.max(run, 0)], snapshots[Math.max(run, 0)]);
  const results = snapshots.map(({ state: { success, correct, params, rounds, messages, approximate } }, i) => {
    const outcome = success ? "everyone correct" : `${percent(correct / params.n)} correct`;
    return `${runName(runs, i)}: ${outcome} after ${plural(rounds, "round")} and ${plural(messages, "message")}${approximate ? " (approximation)" : ""}.`;
  });
  return { head: "Result", text: results.join(" "), tone: "" };
}
