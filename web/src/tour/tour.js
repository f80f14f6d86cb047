import { byId, fill, h } from "../dom.js";
import { showTab } from "../store/tabs.js";
import { moveStep, showScene, showStep } from "../store/tour.js";
import { STEPS } from "./steps.js";

/** @typedef {import("./steps.js").Scene} Scene */

/** Leads the reader through the steps: read, predict, watch, then try a change. */
export class Tour {
  #app;
  #panel = byId("tour");
  #index = 0;
  /** @type {number | null} */
  #guess = null;
  #result = h("p", { class: "outcome", role: "status" });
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
    app.store.watch(["runs"], ({ options, scene, start }) => {
      if (options.tab !== "tour") return;
      const index = Number(options.step) - 1;
      // A step opens with its scene paused. Any other change leaves its text and the reader's answer.
      if (index === this.#index && this.#panel.firstChild && (!scene || start.play)) return;
      [this.#index, this.#guess] = [index, null];
      this.#draw();
    });
  }

  /** The tour's scene, if the player has caught up with it. */
  get #scene() {
    const { runs, scene } = this.#app.store.shown;
    return runs === this.#app.player.runs ? scene : null;
  }

  /** The step's own sentence on the run, while its scene is on show. */
  get meanwhile() {
    return this.#scene ? STEPS[this.#index].meanwhile : undefined;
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
    const result = this.#result;
    fill(result);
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
      this.#app.store.shown.options.layout !== "compact" && this.#navigation(),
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
    this.#app.ask(showScene(scene, true));
  }

  #navigation() {
    const go = async (/** @type {import("../store/store.js").Change} */ change) => {
      await this.#app.ask(change);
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
          onclick: () => go(showStep(String(i + 1))),
        },
        String(i + 1),
      ),
    );
    return h(
      "div",
      { class: "row pager" },
      h("button", { disabled: this.#index === 0, onclick: () => go(moveStep(-1)) }, "Back"),
      h("div", { class: "steps", role: "group", "aria-label": "Steps" }, ...numbers),
      h(
        "button",
        { class: "primary", onclick: () => (isLast ? this.#app.ask(showTab("run")) : go(moveStep(1))) },
        isLast ? "Finish" : "Next",
      ),
    );
  }

  /** Tells the outcome once the scene, unchanged by the reader, has reached its end. */
  #reveal() {
    const [{ player, store }, scene] = [this.#app, this.#scene];
    const isFirst = scene === STEPS[this.#index].scene;
    const isAsking = isFirst && this.#guess === null && !player.playing && player.round === (scene?.from ?? 0);
    byId("strip").classList.toggle("asking", isAsking);
    this.#strayed.hidden = Boolean(store.shown.scene);
    if (!scene) return;
    const outcome = isFirst ? this.#outcome : this.#result;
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
