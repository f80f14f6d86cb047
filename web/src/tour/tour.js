import { byId, fill, h } from "../dom.js";
import { STEPS } from "./steps.js";

/** @typedef {import("./steps.js").Scene} Scene */

/** Leads the reader through the steps: read, predict, watch, then try a change. */
export class Tour {
  #app;
  #panel = byId("tour");
  #index = 0;
  /** @type {number | null} */
  #guess = null;
  /** @type {{scene: Scene, runs: CheckedRuns, outcome: HTMLElement} | null} the scene that is being played */
  #showing = null;
  #outcome = h("p", { class: "outcome", role: "status" });
  #strayed = h(
    "p",
    { class: "hint", hidden: true },
    "You have changed this run. Choose an answer to see the step's own again.",
  );
  #experiment = h("div", { class: "experiment" });

  /** @param {import("../app.js").App} app */
  constructor(app) {
    this.#app = app;
    app.player.addEventListener("snapshots", () => this.#reveal());
  }

  /** @param {string | undefined} step a link's */
  static check(step) {
    if (Number(step) > STEPS.length)
      throw new Error(`step: "${step}" is too large. Use a whole number from 1 to ${STEPS.length}.`);
  }

  /** The step's own sentence on the run, while its scene is on show. */
  get meanwhile() {
    return this.#showing?.runs === this.#app.player.runs ? STEPS[this.#index].meanwhile : undefined;
  }

  /**
   * Opens the step that the options name, paused at its start.
   * @param {Link} [link] may hold a run of the reader's own, to show in place of the step's
   */
  async open(link) {
    this.#index = Number(this.#app.options.step ?? 1) - 1;
    this.#guess = null;
    this.#draw();
    await this.#stage(STEPS[this.#index].scene, this.#outcome, false, link);
  }

  /**
   * @param {Scene} scene
   * @param {HTMLElement} outcome where to say what happened
   * @param {boolean} play
   * @param {Link} [link]
   */
  async #stage(scene, outcome, play, link) {
    const app = this.#app;
    const runs = await app.resolve({ change: scene.settings, versus: scene.versus });
    const own = link && Object.keys(link.run).length > 0 && (await app.resolveLink(link));
    const isScene =
      !own || JSON.stringify(own.setups.map((s) => s.params)) === JSON.stringify(runs.setups.map((s) => s.params));
    this.#showing = isScene ? { scene, runs, outcome } : null;
    app.setOption("speed", link?.options.speed ?? scene.speed ?? "auto");
    const round = Number(link?.options.round ?? scene.from ?? 0);
    await app.start(isScene ? runs : own, { round, until: isScene ? scene.until : undefined, play });
  }

  #draw() {
    const step = STEPS[this.#index];
    const choices = step.choices.map((text, choice) => {
      const predict = () => {
        this.#guess = choice;
        for (const [i, button] of choices.entries()) button.ariaPressed = String(i === choice);
        this.#play(step.scene, this.#outcome);
      };
      return h("button", { "aria-pressed": "false", onclick: predict }, text);
    });
    const result = h("p", { class: "outcome", role: "status" });
    fill(this.#outcome);
    fill(
      this.#experiment,
      h("button", { onclick: () => this.#play(step.experiment, result) }, `Try it: ${step.experiment.label}`),
      result,
    );
    this.#experiment.hidden = true;
    fill(
      this.#panel,
      h("p", { class: "eyebrow" }, `Step ${this.#index + 1} of ${STEPS.length}`),
      h("h2", { tabindex: -1 }, step.title),
      h("p", {}, step.text),
      h(
        "fieldset",
        { class: "choices" },
        h("legend", {}, h("b", {}, "Predict, then watch. "), step.question),
        ...choices,
      ),
      this.#strayed,
      this.#outcome,
      this.#experiment,
      this.#app.options.layout !== "compact" && this.#navigation(),
      credit(),
    );
  }

  /**
   * @param {Scene} scene
   * @param {HTMLElement} outcome
   */
  #play(scene, outcome) {
    fill(outcome);
    byId("stage").scrollIntoView({ block: "nearest" });
    this.#stage(scene, outcome, true).catch(() => {}); // the player reports its own failures
  }

  #navigation() {
    const go = (/** @type {number} */ index) => {
      this.#app.setOption("step", String(index + 1));
      this.open().catch(() => {}); // the player reports its own failures
      this.#panel.querySelector("h2")?.focus();
    };
    const isLast = this.#index === STEPS.length - 1;
    const numbers = STEPS.map(({ title }, i) =>
      h(
        "button",
        {
          title,
          "aria-label": `${i + 1}: ${title}`,
          "aria-current": i === this.#index && "step",
          onclick: () => go(i),
        },
        String(i + 1),
      ),
    );
    return h(
      "div",
      { class: "row pager" },
      h("button", { disabled: this.#index === 0, onclick: () => go(this.#index - 1) }, "Back"),
      h("div", { class: "steps", role: "group", "aria-label": "Steps" }, ...numbers),
      h(
        "button",
        { class: "primary", onclick: () => (isLast ? this.#app.tabs.open("run") : go(this.#index + 1)) },
        isLast ? "Finish" : "Next",
      ),
    );
  }

  /** Tells the outcome once the scene, unchanged by the reader, has reached its end. */
  #reveal() {
    const { player } = this.#app;
    const isScene = this.#showing?.runs === player.runs;
    const isAsking =
      isScene && this.#guess === null && !player.playing && player.round === (this.#showing?.scene.from ?? 0);
    byId("strip").classList.toggle("asking", isAsking && this.#outcome === this.#showing?.outcome);
    this.#strayed.hidden = isScene || player.latest !== player.runs;
    if (!this.#showing || !isScene) return;
    const { scene, outcome } = this.#showing;
    if (outcome.firstChild || !(player.done || player.round >= (scene.until ?? Infinity))) return;
    const judged = outcome === this.#outcome && this.#guess !== null;
    const verdict = this.#guess === STEPS[this.#index].answer ? "You predicted it. " : "Not quite. ";
    fill(outcome, judged && h("b", {}, verdict), scene.outcome);
    this.#experiment.hidden = false;
    if (parent === window) this.#experiment.scrollIntoView({ block: "center" }); // never scroll a host page unasked
  }
}

function credit() {
  return h(
    "p",
    { class: "credit" },
    "After ",
    h("cite", {}, "Breathe before Speaking"),
    " by Ofer Feinerman, Bernhard Haeupler and Amos Korman (PODC 2014).",
  );
}
