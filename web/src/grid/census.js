import { h, setText } from "../dom.js";
import { brief, hasPhases, percent } from "../format.js";

/** @type {{group: keyof Census, label: (share: string) => string, help: string}[]} */
const GROUPS = [
  { group: "right", label: (share) => `${share} right`, help: "" },
  { group: "wrong", label: (share) => `${share} wrong`, help: "" },
  { group: "breathing", label: (share) => `${share} breathing`, help: "(heard, still silent)" },
  { group: "dormant", label: (share) => `${share} dormant`, help: "(no opinion)" },
];

/** One bar of all n agents, since 63% and 51% look alike as speckle. */
export class CensusBar {
  #parts = GROUPS.map(({ group }) => h("i", { class: group }));
  #labels = GROUPS.map(() => h("b"));
  #whole = h("li", { class: "whole" });
  #keys = GROUPS.map(({ group, help }, i) =>
    h("li", {}, h("i", { class: group }), this.#labels[i], help && h("span", {}, help)),
  );
  element = h(
    "div",
    { class: "census" },
    h("div", { class: "bar", "aria-hidden": "true" }, ...this.#parts, h("span", {}, "half")),
    h("ul", {}, this.#whole, ...this.#keys),
  );

  /** @param {Snapshot} snapshot */
  show({ notes: { census }, state: { params } }) {
    setText(this.#whole, `Of all ${brief(params.n)} agents:`);
    GROUPS.forEach(({ group, label }, i) => {
      const share = census[group] / params.n;
      this.#parts[i].style.flexGrow = String(1000 * share);
      this.#parts[i].hidden = !share;
      setText(this.#labels[i], label(percent(share)));
      this.#keys[i].hidden = group === "breathing" && (!hasPhases(params) || params.engine === "counts");
    });
  }
}
