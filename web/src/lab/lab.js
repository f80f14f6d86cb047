import { byId, fill, h, messageOf, setText } from "../dom.js";
import { Form } from "../form/form.js";
import { count, listSettings, percent, plural } from "../format.js";
import { axisControl, SUGGESTED } from "./axis.js";
import { Results } from "./results.js";
import { Sweep } from "./sweep.js";

/** The Lab: sweeps over one or two parameters, with settings of its own. */
export class Lab {
  #app;
  #form;
  /** @type {CheckedRuns | undefined} the fixed parameters */
  #runs;
  /** @type {Sweep | undefined} */
  #sweep;
  /** @type {Results | undefined} */
  #results;
  /** @type {Experiment | undefined} the one that the controls stand at, unchanged */
  #experiment;
  /** @type {Experiment | undefined} the one whose results are on show */
  #shown;
  #axes;
  #experiments;
  #trials;
  #message = h("p", { class: "message error", role: "status" });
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
  constructor(app) {
    this.#app = app;
    const { fields, experiments, trials } = app.catalog;
    this.#experiments = experiments.map((experiment) =>
      h(
        "button",
        { "aria-pressed": "false", onclick: () => this.#perform(experiment).catch((error) => this.#refuse(error)) },
        experiment.title,
      ),
    );
    this.#axes = ["Vary", "and"].map((word, i) => axisControl(word, fields, i > 0));
    this.#axes[0].set(`eps=${SUGGESTED.eps}`);
    this.#trials = h("input", { type: "text", name: "trials", inputmode: "numeric", value: trials });
    const run = () => this.#run().catch((error) => this.#refuse(error));
    const design = h(
      "div",
      {
        class: "design",
        oninput: () => this.#mark(undefined),
        onkeydown: (event) => event.key === "Enter" && event.target.type === "text" && run(),
      },
      ...this.#axes.map((axis) => axis.element),
      h(
        "p",
        { class: "hint" },
        "A list (0.1, 0.2), a range and a count (0.1..0.5:9), or a log range (100..1e6:9:log).",
      ),
      h(
        "div",
        { class: "row" },
        h("label", {}, "Trials each ", this.#trials),
        h("button", { class: "primary", onclick: run }, "Run sweep"),
      ),
      this.#message,
    );
    const formBox = h("div");
    this.#form = new Form(formBox, fields, async (change) => {
      await this.#fix({ base: this.#runs?.kept, change }, false);
      this.#mark(undefined);
    });
    this.#form.arrange({ first: ["engine"] });
    byId("lab").append(
      h(
        "section",
        { class: "panel", "aria-label": "Sweep settings" },
        h("h2", {}, "Experiments"),
        h("div", { class: "experiments" }, ...this.#experiments),
        h("h2", {}, "Your own sweep"),
        design,
        h("h2", {}, "Held fixed"),
        formBox,
      ),
      h(
        "section",
        { class: "bench", "aria-label": "Sweep results" },
        h("div", { class: "row head" }, this.#title, this.#status, this.#progress, this.#cancel),
        this.#question,
        this.#output,
      ),
    );
  }

  /**
   * Starts from the run's settings, the first time that the Lab is opened.
   * @param {Setup} setup
   */
  async adopt({ settings, suitsCounts: covered }) {
    if (this.#runs) return;
    await this.#fix({ base: settings, change: covered ? { engine: "counts" } : {} });
    this.#mark(undefined);
    if (covered) await this.#run();
  }

  /**
   * Throws if a link's sweep makes no sense.
   * @param {import("../app.js").App} app
   * @param {Link} link
   */
  static async check({ catalog, player }, { run, vary, options: { experiment, trials = catalog.trials } }) {
    const ids = catalog.experiments.map(({ id }) => id);
    if (experiment === undefined) await player.engine.call("plan", { settings: run, vary, trials });
    else if (!ids.includes(experiment)) {
      throw new Error(`experiment: "${experiment.slice(0, 40)}" is not one of the choices. Use ${ids.join(", ")}.`);
    }
  }

  /**
   * @param {Link} link one that has been checked
   * @param {boolean} start
   */
  async open({ run, vary, options }, start) {
    const experiment = this.#app.catalog.experiments.find(({ id }) => id === options.experiment);
    // Coming back to the sweep on show keeps its results.
    const write = (/** @type {Link} */ link) => this.#app.player.engine.call("writeLink", link);
    if (this.#sweep && (await write(this.link(options))) === (await write({ run, vary, options, versus: {} }))) return;
    this.#trials.value = options.trials ?? this.#app.catalog.trials;
    if (experiment) return this.#perform(experiment, start);
    // The fixed settings may make sense only beside the varied ones, as informed=5e4 beside a large n.
    const { settings } = await this.#app.player.engine.call("cell", {
      settings: run,
      vary,
      trials: "1",
      cell: 0,
    });
    await this.#fix({ base: run }).catch(() => this.#fix({ base: { ...run, ...settings } }));
    if (vary.length) for (const [i, axis] of this.#axes.entries()) axis.set(vary[i]);
    this.#mark(undefined);
    if (vary.length && start) await this.#run();
  }

  /**
   * The sweep as a link.
   * @param {Record<string, string>} options
   * @returns {Link}
   */
  link({ experiment: _, ...options }) {
    const { settings, vary, trials } = this.#sweep?.request ?? this.#request();
    const experiment = this.#shown?.id;
    return {
      run: settings,
      versus: {},
      vary,
      options: {
        ...options,
        trials: String(this.#sweep?.plan.trials ?? trials),
        ...(experiment && { experiment }),
      },
    };
  }

  redraw() {
    this.#results?.draw();
  }

  #request() {
    const vary = this.#axes.flatMap((axis) => axis.get() ?? []);
    // A setting that does not apply to the fixed choices, such as skew, may apply to a varied one.
    const variesChoice = this.#axes.some((axis) => ["protocol", "problem", "clock"].includes(axis.name()));
    const settings = (variesChoice ? this.#runs?.kept : this.#runs?.setups[0].settings) ?? {};
    return { settings, vary, trials: this.#trials.value };
  }

  /** @param {RunsRequest} request */
  async #fix(request, afresh = true) {
    this.#runs = await this.#app.resolve(request);
    this.#form.show(this.#runs.setups[0], afresh);
  }

  /** @param {Experiment | undefined} experiment */
  #mark(experiment) {
    this.#experiment = experiment;
    this.#form.omit(this.#axes.map((axis) => axis.name()));
    for (const [i, button] of this.#experiments.entries())
      button.ariaPressed = String(this.#app.catalog.experiments[i] === experiment);
  }

  /** @param {Experiment} experiment */
  async #perform(experiment, start = true) {
    await this.#fix({ change: experiment.settings });
    for (const [i, axis] of this.#axes.entries()) axis.set(experiment.vary[i]);
    this.#mark(experiment);
    if (start) await this.#run();
  }

  /** @param {unknown} error */
  #refuse(error) {
    fill(this.#message, messageOf(error));
  }

  /** Resolves once the sweep has started. If it is refused, the last one's results stay. */
  async #run() {
    const [request, experiment] = [this.#request(), this.#experiment];
    /** @type {SweepPlan} */
    const plan = await this.#app.player.engine.call("plan", request);
    this.#sweep?.cancel();
    const sweep = new Sweep(request, plan, Boolean(experiment?.tune));
    this.#results = new Results(sweep, this.#app.player.engine, caption(sweep), (cell) => this.#watch(sweep, cell));
    [this.#sweep, this.#shown] = [sweep, experiment];
    setText(this.#title, experiment?.title ?? `Success by ${plan.axes.map(({ name }) => name).join(" and ")}`);
    setText(this.#question, experiment?.question ?? "");
    fill(this.#message);
    fill(this.#output, ...this.#results.elements);
    this.#app.dispatchEvent(new Event("options"));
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
  async #watch(sweep, cell) {
    const { settings, watchable } = await this.#app.player.engine.call("cell", { ...sweep.request, cell });
    const { engine: _, ...exact } = { ...settings, ...sweep.tuned[cell]?.lengths };
    await this.#app.tabs.open("run", watchable ? exact : { ...exact, engine: "counts" });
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
