import { byId, h } from "../dom.js";
import { edit } from "../store/runs.js";
import { Form } from "./form.js";
import { OddsBox } from "./odds.js";
import { presetButtons } from "./preset-menu.js";
import { tuner } from "./tuner.js";
import { mountVersus } from "./versus.js";

/**
 * The panel beside the grid: the form, with its presets and odds.
 * @param {import("../app.js").App} app
 */
export function mountSide(app) {
  const { store } = app;
  const form = new Form(byId("form"), store.catalog.fields, (change) => store.change(edit(change, { typed: true })));
  const parts = { top: presetButtons(app), aside: h("div", { class: "card" }, new OddsBox(app).element, tuner(app)) };
  let arranged = "";
  store.watch(["options"], ({ options: { tab, layout, controls } }) => {
    byId("side").hidden = controls === "none" || (tab === "tour" && !controls);
    byId("side").classList.toggle("restricted", Boolean(controls));
    // Arranging takes the focus from a field.
    if (arranged !== `${layout} ${controls}`) form.arrange({ controls, compact: layout === "compact", ...parts });
    arranged = `${layout} ${controls}`;
  });
  store.watch(["runs"], ({ runs, start }) => form.show(runs.setups[0], !start.typed));
  mountVersus(store);
}
