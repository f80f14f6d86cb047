import { byId, h } from "../dom.js";
import { edit } from "../store/runs.js";
import { showTab } from "../store/tabs.js";
import { Form } from "./form.js";
import { OddsBox } from "./odds.js";
import { presetMenu } from "./preset-menu.js";
import { tuner } from "./tuner.js";
import { mountVersus } from "./versus.js";

/**
 * The panel beside the grid: the form, with its presets and odds.
 * @param {import("../app.js").App} app
 */
export function mountSide(app) {
  const { store } = app;
  const form = new Form(byId("form"), store.catalog.fields, (change) => store.change(edit(change, { typed: true })));
  const parts = { presets: presetMenu(app), odds: new OddsBox(app).element, search: tuner(app) };
  let arranged = "";
  store.watch(["options"], ({ options: { tab, layout, controls } }) => {
    byId("side").hidden =
      controls === "none" || layout === "present" || tab === "program" || (tab === "tour" && !controls);
    byId("playground").classList.toggle("formless", byId("side").hidden === true);
    // Arranging takes the focus from a field.
    if (arranged !== `${layout} ${controls}`) form.arrange({ controls, compact: layout === "compact", ...parts });
    arranged = `${layout} ${controls}`;
  });
  store.watch(["runs"], ({ runs, start }) => form.show(runs.setups[0], !start.typed));
  mountVersus(store);
  const toEditor = h("button", { class: "link", onclick: () => app.ask(showTab("program")) }, "Edit the program");
  byId("form").before(toEditor);
  store.watch(["runs", "options"], ({ runs, options }) => {
    toEditor.hidden = !runs.setups[0].params.program || options.layout !== "full";
  });
}
