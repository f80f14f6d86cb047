import { byId } from "../dom.js";
import { showing } from "../store/runs.js";

/**
 * Shows the progress of a long set-up. Cancelling it goes back to the runs that were on show.
 * @param {import("../app.js").App} app
 */
export function mountPreparing(app) {
  const { player } = app;
  player.addEventListener("status", () => {
    byId("preparing").hidden = player.preparing === null;
    byId("preparing-bar", HTMLProgressElement).value = player.preparing ?? 0;
  });
  byId("preparing-cancel").onclick = () =>
    app.ask(async (shown, { engine }) =>
      showing(shown, player.runs ? { ...player.runs } : await engine.call("resolve", {}), {
        round: player.round,
        play: false,
      }),
    );
}
