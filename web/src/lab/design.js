import { byId, fill, h, messageOf, reveal } from "../dom.js";
import { fitsAControl } from "../form/control.js";
import { Form } from "../form/form.js";
import { FIRST_AXIS, holdFixed, perform, sweepOver } from "../store/lab.js";
import { axisControl } from "./axis.js";

/**
 * The Lab's controls: the experiments, what to vary, and what to hold fixed.
 * @param {import("../store/store.js").Store} store
 */
export function designPanel(store) {
  const { experiments } = store.catalog;
  const fields = store.catalog.fields.filter(fitsAControl);
  const message = h("p", { class: "message error", role: "status" });
  const axes = [axisControl("Vary", fields, false), axisControl("and", fields, true)];
  const trials = h("input", { type: "text", name: "trials", value: store.catalog.trials });
  /** A number that the reader has typed holds for the experiments too. */
  let ownTrials = false;
  trials.oninput = () => {
    ownTrials = true;
  };
  const formBox = h("div");
  /** @type {Experiment | undefined} the one that the controls stand at, unchanged */
  let chosen;

  /** If a sweep is refused, the last one's results stay. @param {import("../store/store.js").Change} change */
  const attempt = (change) =>
    store.change(change).then(
      () => reveal(byId("bench")),
      (error) =>
        fill(message, messageOf(error), store.shown.sweep && " The results on show are still the last sweep's."),
    );
  const run = () =>
    attempt(
      sweepOver(
        axes.flatMap((axis) => axis.get() ?? []),
        trials.value,
        { experiment: chosen },
      ),
    );
  const buttons = experiments.map(({ id, title }) =>
    h("button", { onclick: () => attempt(perform(id, ownTrials ? trials.value : undefined)) }, title),
  );
  const form = new Form(formBox, fields, (change) => {
    mark(undefined);
    return store.change(holdFixed(change));
  });
  form.arrange({ first: ["engine"] });

  /** @param {Experiment | undefined} experiment */
  function mark(experiment) {
    chosen = experiment;
    form.omit(axes.map((axis) => axis.name()));
    for (const [i, button] of buttons.entries()) button.ariaPressed = String(experiments[i] === experiment);
  }

  axes[0].set(FIRST_AXIS);
  mark(undefined);
  store.watch(["fixed"], ({ fixed }) => fixed && form.show(fixed.setups[0], !formBox.contains(document.activeElement)));
  store.watch(["fixed"], ({ fixed }) => {
    for (const axis of axes) axis.offer(fixed?.setups[0].applies ?? []);
  });
  store.watch(["sweep"], ({ sweep }) => {
    if (!sweep) return;
    for (const [i, axis] of axes.entries()) axis.set(sweep.request.vary[i]);
    trials.value = sweep.request.trials;
    fill(message);
    mark(sweep.experiment);
  });

  const design = h(
    "div",
    {
      class: "design",
      oninput: () => mark(undefined),
      onkeydown: (event) => event.key === "Enter" && event.target.type === "text" && run(),
    },
    ...axes.map((axis) => axis.element),
    h("p", { class: "hint" }, "A list (0.1, 0.2), a range and a count (0.1..0.5:9), or a log range (100..1e6:9:log)."),
    h(
      "div",
      { class: "row" },
      h("label", {}, "Trials each ", trials),
      h("button", { class: "primary", onclick: run }, "Run sweep"),
    ),
    message,
  );
  return h(
    "section",
    { class: "panel", "aria-label": "Sweep settings" },
    h("h2", {}, "Experiments"),
    h("div", { class: "experiments" }, ...buttons),
    h("h2", {}, "Your own sweep"),
    design,
    h("h2", {}, "Held fixed"),
    formBox,
  );
}
