import { h } from "../dom.js";
import { valueIn } from "../format.js";
import { replace } from "../store/runs.js";
import { reducedMotion } from "../theme.js";
import { PRESETS } from "./presets.js";

/**
 * The presets' buttons. The one whose settings are in force is pressed.
 * @param {import("../app.js").App} app
 */
export function presetButtons(app) {
  const buttons = PRESETS.map(({ label, story, settings }) =>
    h("button", { title: story, onclick: () => app.ask(replace(settings, { play: !reducedMotion.matches })) }, label),
  );
  app.store.watch(["runs"], ({ runs }) => {
    const { params, settings: given } = runs.setups[0];
    const isDefault = (/** @type {string} */ name) =>
      app.store.catalog.fields.some((f) => f.name === name && f.default === given[name]);
    PRESETS.forEach(({ settings }, i) => {
      const hasAll = Object.entries(settings).every(([name, value]) => valueIn(params, name) === value);
      buttons[i].ariaPressed = String(
        hasAll && Object.keys(given).every((name) => name in settings || name === "seed" || isDefault(name)),
      );
    });
  });
  return h("div", { class: "presets", role: "group", "aria-label": "Presets" }, ...buttons);
}
