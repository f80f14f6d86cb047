import { fill, h, messageOf, setText } from "../dom.js";
import { count, percent } from "../format.js";
import { runAlone } from "../runtime/engine.js";
import { isCancelled } from "../runtime/refusal.js";
import { edit } from "../store/runs.js";

const TARGETS = ["0.5", "0.9", "0.99", "0.999"];

/**
 * The button that searches for the shortest schedule, and fills in the form with it.
 * @param {import("../app.js").App} app
 */
export function tuner(app) {
  /** @type {AbortController | null} */
  let job = null;
  const options = TARGETS.map((value) =>
    h("option", { value, selected: value === app.store.catalog.target }, percent(Number(value))),
  );
  const target = h("select", { "aria-label": "Success rate to reach" }, ...options);
  const button = h("button", { onclick: () => (job ? job.abort() : search()) }, "Shortest schedule");
  const status = h("p", { class: "hint", role: "status" });
  const progress = h("progress", { "aria-label": "Search", hidden: true });
  const element = h(
    "div",
    { id: "tuner" },
    h("div", { class: "row" }, button, h("span", {}, "for"), target),
    progress,
    status,
  );

  app.store.watch(["runs"], () => {
    job?.abort();
    button.disabled = !app.store.shown.runs.setups[0].tunable;
    fill(
      status,
      button.disabled && "The search covers only the paper's model: anyone can call anyone, under one clock.",
    );
  });

  /** @param {Confirming} report */
  function onProgress({ rounds, done, trials }) {
    setText(status, `Confirming ${count(rounds)} rounds on ${count(trials)} fresh seeds…`);
    progress.value = done / trials;
  }

  async function search() {
    job = new AbortController();
    button.textContent = "Cancel the search";
    progress.hidden = false;
    progress.removeAttribute("value");
    fill(status, "Searching…");
    try {
      const request = { settings: app.store.shown.runs.setups[0].settings, target: target.value };
      const found = await runAlone("tune", request, { signal: job.signal, onProgress });
      await app.store.change(edit(found.lengths));
      fill(
        status,
        `${count(found.rounds)} rounds, where it was ${count(found.before)}. On fresh seeds, ${count(found.successes)} of ${count(found.trials)} `,
        `${found.approximate ? "approximate" : "exact"} runs succeeded (95% interval ${percent(found.low)} to ${percent(found.high)}).`,
      );
    } catch (error) {
      fill(status, !isCancelled(error) && messageOf(error));
    } finally {
      job = null;
      button.textContent = "Shortest schedule";
      progress.hidden = true;
    }
  }
  return element;
}
