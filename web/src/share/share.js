import { fill, h, messageOf, openDialog } from "../dom.js";
import { count } from "../format.js";
import { isOneFile } from "../runtime/programs.js";
import { copyBox, giveFile } from "./give.js";
import { savedPage } from "./source.js";

const CONTROL_SETS = [
  ["", "All of them"],
  ["n,eps", "Only n and ε"],
  ["eps", "Only ε"],
  ["none", "None"],
];

/** @param {string} text */
const escapeHtml = (text) =>
  text.replace(/[&<>"']/g, (c) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" })[c] ?? "&#39;");

/**
 * Opens the Share dialog: a link, snippets with a preview, and the one file.
 * @param {import("../app.js").App} app
 * @param {Link} link what is on show
 */
export function openShare(app, link) {
  const { engine, round } = app.player;
  const page = location.href.replace(/[?#].*/, "");
  const { title = "", caption = "", controls = "", round: pausedAt, autoplay, layout: _, ...rest } = link.options;
  const sets = CONTROL_SETS.some(([value]) => value === controls)
    ? CONTROL_SETS
    : [...CONTROL_SETS, [controls, `Only ${controls}`]];
  const starts = [
    ["", "Playing from the start"],
    ["paused", "Paused at the start"],
    ...(round > 0 && rest.tab !== "lab" ? [["round", `Paused at round ${count(round)}`]] : []),
  ];
  /** @type {(choices: string[][], chosen: string) => HTMLSelectElement} */
  const select = (choices, chosen) =>
    h("select", {}, ...choices.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
  const inputs = {
    Title: h("input", { type: "text", value: title }),
    Caption: h("input", { type: "text", value: caption }),
    Controls: select(sets, controls),
    Opens: select(starts, pausedAt ? "round" : autoplay === "0" ? "paused" : ""),
  };
  const boxes = {
    link: copyBox("Link", 2),
    iframe: copyBox("Iframe, for any page", 3),
    element: copyBox("Element, which sizes itself", 3),
  };
  const problem = h("p", { class: "message error", role: "status" });
  const saved = h("div", { role: "status" });
  const preview = h("iframe", { title: "Preview of the compact layout" });
  let timer = 0;

  /** @param {Record<string, string>} [more] */
  function write(more) {
    const given = { title: inputs.Title.value, caption: inputs.Caption.value, controls: inputs.Controls.value };
    const start = { round: { round: String(round) }, paused: { autoplay: "0" } }[inputs.Opens.value];
    const options = {
      ...rest,
      ...Object.fromEntries(Object.entries(given).filter(([, value]) => value)),
      ...start,
      ...more,
    };
    return /** @type {Promise<string>} */ (engine.call("writeLink", { ...link, options }));
  }

  async function update(delay = 400) {
    try {
      const [full, compact] = await Promise.all([write(), write({ layout: "compact" })]);
      if (`${page}#${compact}`.length > app.store.catalog.maxLink)
        throw new Error("The link would be over 8 kB. Shorten the title or caption.");
      const name = escapeHtml(inputs.Title.value || "Breathe playground");
      const size = `style="width:100%;height:${rest.tab === "run" ? 760 : 900}px;border:0"`;
      boxes.link.set(`${page}#${full}`);
      boxes.iframe.set(
        `<iframe src="${escapeHtml(`${page}#${compact}`)}" title="${name}" ${size} loading="lazy"></iframe>`,
      );
      boxes.element.set(elementSnippet(new URL("embed.js", page).href, full));
      fill(problem);
      clearTimeout(timer);
      timer = window.setTimeout(() => preview.contentWindow?.location.replace(`${page}#${compact}`), delay);
    } catch (error) {
      fill(problem, messageOf(error));
    }
  }

  async function save() {
    fill(saved, "Packing the file…");
    try {
      giveFile(saved, "breathe.html", await savedPage(await write()));
    } catch (error) {
      fill(saved, messageOf(error));
    }
  }

  boxes.element.element.hidden = isOneFile; // it has no embed.js beside it
  const isLocal = location.protocol === "file:" || /^(localhost|127\.|\[::1)/.test(location.hostname);
  const choices = Object.entries(inputs).map(([name, input]) => h("label", {}, name, input));
  const left = h(
    "div",
    {},
    h("div", { class: "choices", oninput: () => update() }, ...choices),
    problem,
    isLocal &&
      h(
        "p",
        { class: "hint" },
        "This address works only on this computer. For others, save the one file and upload it.",
      ),
    ...Object.values(boxes).map((box) => box.element),
    h(
      "div",
      { class: "row" },
      h("h3", {}, "One file, for Moodle or Canvas"),
      h("button", { class: "primary", onclick: save }, "Save as one file"),
    ),
    saved,
  );
  const wasPlaying = app.player.playing;
  app.player.pause();
  const dialog = openDialog(
    "Share",
    h("div", { class: "share" }, left, h("div", {}, h("h3", {}, "Preview, 320 px wide"), preview)),
  );
  dialog.addEventListener("close", () => wasPlaying && app.player.play());
  update(0);
}

/**
 * @param {string} script
 * @param {string} fragment
 */
function elementSnippet(script, fragment) {
  let axes = 0;
  const attributes = [...new URLSearchParams(fragment)].map(
    ([name, value]) => `${name === "vary" && axes++ ? "vary2" : name}="${escapeHtml(value)}"`,
  );
  const tag = "script"; // split, so that this source can sit inside a script element itself
  return `<${tag} src="${escapeHtml(script)}"></${tag}>\n<breathe-playground ${attributes.join(" ")}></breathe-playground>`;
}
