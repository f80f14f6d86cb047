import { byId, fill, h, messageOf, setText } from "../dom.js";
import { count, listSettings, percent, plural } from "../format.js";
import { without } from "../store/runs.js";
import { showTab } from "../store/tabs.js";
import { designPanel } from "./design.js";
import { Results } from "./results.js";
import { Sweep } from "./sweep.js";

/** The Lab: runs the store's sweep, and shows its results as they come. */
export class Lab {
  #store;
  /** @type {Sweep | undefined} */
  #sweep;
  /** @type {Results | undefined} */
  #results;
  #title = h("h2", {}, "The lab");
  #question = h(
    "p",
    {},
    "One run is an anecdote. Choose an experiment, or vary any parameters, to see how often the protocol works.",
  );
  #progress = h("progress", { "aria-label": "Sweep", hidden: true });
  #status = h("span", { class: "hint", id: "sweep-status" });
  #cancel = h("button", { hidden: true, onclick: () => this.#sweep?.cancel() }, "Cancel");
  #output = h("div", { class: "output" });

  /** @param {import("../app.js").App} app */
  constructor({ store }) {
    this.#store = store;
    store.watch(["sweep"], ({ sweep }) => sweep?.begin && this.#run(sweep));
    const panels = [
      designPanel(store),
      h(
        "section",
        { id: "bench", class: "bench", "aria-label": "Sweep results" },
        h("div", { class: "row head" }, this.#title, this.#status, this.#progress, this.#cancel),
        this.#question,
        this.#output,
      ),
    ];
    // The page has a second form only once the Lab has been opened.
    store.watch(["fixed"], () => byId("lab").firstChild || byId("lab").append(...panels));
  }

  redraw() {
    this.#results?.draw();
  }

  /** @param {import("../store/store.js").PlannedSweep} planned */
  #run({ request, plan, experiment }) {
    this.#sweep?.cancel();
    this.#results?.close();
    const sweep = new Sweep(request, plan, Boolean(experiment?.tune));
    this.#sweep = sweep;
    this.#results = new Results(sweep, this.#store.engine, caption(sweep), (cell) => this.#watch(sweep, cell));
    setText(this.#title, experiment?.title ?? `Success by ${plan.axes.map(({ name }) => name).join(" and ")}`);
    setText(this.#question, experiment?.question ?? "");
    fill(this.#output, ...this.#results.elements);
    this.#follow(sweep, this.#results);
  }

  /**
   * @param {Sweep} sweep
   * @param {Results} results
   */
  async #follow(sweep, results) {
    const seconds = () => (performance.now() - sweep.began) / 1000;
    let running = true;
    const ended = sweep.run().then(
      () =>
        sweep.done < sweep.total
          ? `Cancelled at ${percent(sweep.done / sweep.total, 0)}. What was done is kept.`
          : `Done in ${seconds().toFixed(1)} s.`,
      (error) => `${messageOf(error)} What was done is kept; run the sweep to try again.`,
    );
    ended.then(() => {
      running = false;
    });
    this.#progress.hidden = this.#cancel.hidden = false;
    while (running && sweep === this.#sweep) {
      this.#progress.value = sweep.done / sweep.total;
      setText(
        this.#status,
        sweep.done ? `About ${duration((seconds() * (sweep.total - sweep.done)) / sweep.done)} left` : "Starting…",
      );
      await Promise.all([results.draw(), Promise.race([ended, new Promise((resolve) => setTimeout(resolve, 200))])]);
    }
    const verdict = await ended;
    await results.draw();
    if (sweep !== this.#sweep) return;
    this.#progress.hidden = this.#cancel.hidden = true;
    setText(this.#status, verdict);
    setText(byId("announcer"), `Sweep: ${verdict}`);
  }

  /**
   * @param {Sweep} sweep
   * @param {number} cell
   */
  #watch(sweep, cell) {
    return this.#store.change(async (shown, store) => {
      const { settings, watchable } = await store.engine.call("cell", { ...sweep.request, cell });
      const exact = without({ ...settings, ...sweep.tuned[cell]?.lengths }, "engine");
      return showTab("run", watchable ? exact : { ...exact, engine: "counts" })(shown, store);
    });
  }
}

/** @param {Sweep} sweep */
function caption({ request, plan: sweep, searches }) {
  const { engine, ...fixed } = request.settings;
  for (const { name } of sweep.axes) delete fixed[name];
  const approximate = engine === "counts" || sweep.axes.some(({ name }) => name === "engine");
  return [
    searches
      ? "Each point is confirmed at 99% on fresh seeds"
      : `${plural(sweep.cells, "cell")} of ${count(sweep.trials)} trials`,
    approximate ? "the counts engine is an approximation" : "exact agents engine",
    Object.keys(fixed).length ? `${listSettings(fixed)}, and defaults` : "default settings",
  ].join(" · ");
}

/** @param {number} seconds */
function duration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${count(seconds / 3600)} h`;
}
