import { byId, fill, h, iconButton, messageOf } from "../dom.js";
import { valueIn } from "../format.js";
import { Control } from "./control.js";

/**
 * The editor for how the second run of a comparison differs.
 * @param {import("../app.js").App} app
 */
export function mountVersus(app) {
  const box = byId("versus");
  const rows = h("div");
  const message = h("p", { class: "message error", "aria-live": "polite" });
  const adder = h("select", { "aria-label": "Add a difference" });
  /** @type {Map<string, {control: Control, row: HTMLElement}>} */
  const shown = new Map();
  box.append(h("h2", {}, "The second run differs in"), rows, adder, message, h("h2", {}, "Both runs"));

  /** @param {Settings} versus @param {Settings} [change] */
  const attempt = (versus, change) =>
    app.compare(versus, change).then(
      () => fill(message),
      (error) => fill(message, messageOf(error)),
    );
  const present = () => app.player.latest.versus ?? {};

  adder.onchange = () => {
    attempt(present(), { [adder.value]: valueIn(app.player.latest.setups[1].params, adder.value) });
    adder.value = "";
  };

  /** @param {Field} field */
  function addRow(field) {
    const control = new Control(field, (value) => app.compare(present(), { [field.name]: value }), { prefix: "vs." });
    const remove = () => {
      const { [field.name]: _, ...rest } = present();
      attempt(rest);
      adder.focus();
    };
    const row = h(
      "div",
      { class: "row" },
      control.element,
      iconButton("close", `Same ${field.name} in both runs`, remove),
    );
    rows.append(row);
    shown.set(field.name, { control, row });
  }

  app.addEventListener("settings", () => {
    const { versus, setups } = app.player.latest;
    box.hidden = !versus || app.options.tab !== "compare" || "controls" in app.options;
    for (const field of app.catalog.fields) {
      const { name } = field;
      if (versus && name in versus && !box.hidden) {
        if (!shown.has(name)) addRow(field);
        const warning = setups[1].warnings.find((w) => w.name === name)?.message;
        shown
          .get(name)
          ?.control.show({ value: valueIn(setups[1].params, name), given: versus[name] !== "auto", warning });
      } else {
        shown.get(name)?.row.remove();
        shown.delete(name);
      }
    }
    const others = app.catalog.fields.filter(({ name }) => !shown.has(name) && setups[1]?.applies.includes(name));
    fill(
      adder,
      h("option", { value: "" }, "Add a difference…"),
      ...others.map(({ name, label }) => h("option", { value: name }, `${label} (${name})`)),
    );
  });
}
