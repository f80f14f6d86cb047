import { byId, setText } from "../dom.js";
import { result, tell } from "./story.js";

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
    const { head, text, tone } =
      tour.meanwhile && !player.done ? { head: "Watch", text: tour.meanwhile, tone: "" } : story(player);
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
function story(player) {
  const { runs, snapshots, done } = player;
  const run = snapshots.findIndex(({ state }) => !state.done);
  if (snapshots.length === 1 || !done) return tell(runs.setups[Math.max(run, 0)], snapshots[Math.max(run, 0)]);
  const head = snapshots.some(({ state }) => state.approximate) ? "Result (approximation)" : "Result";
  return { head, text: snapshots.map(({ state }, i) => result(player.nameOf(i), state)).join(" "), tone: "" };
}
