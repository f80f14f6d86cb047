import { byId, fill, h, messageOf, reveal } from "../dom.js";
import { Form } from "../form/form.js";
import { valueIn } from "../format.js";
import { toBase64 } from "../runtime/bytes.js";
import { runScript } from "../runtime/programs.js";
import { InputError } from "../runtime/refusal.js";
import { giveFile } from "../share/give.js";
import { runProgram } from "../store/program.js";
import { edit } from "../store/runs.js";
import { drafts, keep, newKey } from "./drafts.js";
import { EXAMPLES } from "./examples.js";
import { reference } from "./reference.js";
import { Scorecard } from "./scorecard.js";

/** The tab in which a reader writes a protocol. Its text is the reader's until it is run. */
export class Editor {
  #store;
  #scorecard;
  /** @type {Form | undefined} made when the tab is first opened */
  #form;
  /** @type {import("./codemirror.js").CodeArea | undefined} */
  #area;
  /** The draft being edited. Text that has only been opened has none. */
  #draft = "";
  /** The latest program that has been on show. */
  #running = "";
  /** @type {Settings} what the latest example changed, as it was before */
  #beforeExample = {};
  #box = h("div", { class: "code" });
  #message = h("p", { id: "editor-message", class: "message error", role: "status" });
  #status = h("div", { role: "status" });
  #menu = h("select", {
    "aria-label": "Examples and drafts",
    onchange: () => this.#choose(),
    onfocus: () => this.#list(),
  });
  #run = h("button", { class: "primary", onclick: () => this.#submit() }, "Run program");

  /** @param {import("../app.js").App} app */
  constructor({ store, player }) {
    this.#store = store;
    this.#scorecard = new Scorecard(store, (error) => this.#blame(error));
    store.watch(["runs", "options"], ({ options, runs, start }) => {
      if (options.tab === "program" && !this.#form) this.#build();
      this.#form?.show(runs.setups[0], !start.typed);
      this.#scorecard.update();
      this.#follow();
    });
    player.addEventListener("rest", () => {
      const error = player.snapshots[0]?.state.error;
      if (error && player.runs === store.shown.runs) this.#blame(new InputError(error));
    });
  }

  #build() {
    const file = h("input", { type: "file", hidden: true, onchange: ({ target }) => this.#openFile(target) });
    const [store, formBox] = [this.#store, h("div")];
    this.#form = new Form(formBox, store.catalog.fields, (change) => store.change(edit(change, { typed: true })));
    this.#form.arrange({});
    this.#form.omit(["protocol", "engine"]);
    this.#list();
    fill(
      byId("editor"),
      h(
        "div",
        { class: "row tools" },
        this.#menu,
        h("button", { onclick: () => file.click() }, "Open"),
        h("button", { onclick: () => this.#saveFile() }, "Save"),
        this.#run,
        file,
      ),
      this.#box,
      h(
        "p",
        { id: "editor-keys", class: "hint" },
        "Ctrl+Enter runs. Ctrl+] and Ctrl+[ indent. To hand it in, run it and press Share.",
      ),
      ...[this.#message, this.#status, this.#scorecard.element, reference()],
      h("details", {}, h("summary", {}, "Settings"), formBox),
    );
    this.#fetchArea();
  }

  async #fetchArea() {
    fill(this.#box, h("p", { class: "hint" }, "Loading the editor…"));
    try {
      await runScript("editor");
      fill(this.#box);
      const CodeArea = Reflect.get(window, "BreatheCodeArea");
      this.#area = new CodeArea(
        this.#box,
        () => this.#edited(),
        () => this.#submit(),
      );
      this.#follow();
    } catch (error) {
      fill(this.#box, h("p", {}, `${messageOf(error)} `, h("button", { onclick: () => this.#fetchArea() }, "Retry")));
    }
  }

  /** Shows a program that has come from elsewhere, or the draft that was being written over it. */
  #follow() {
    const { runs, options, start } = this.#store.shown;
    const { program } = runs.setups[0].params;
    if (!this.#area || options.tab !== "program" || !program || program === this.#running) return;
    const [latest] = drafts();
    const resumes = !this.#running && latest?.over === program;
    this.#running = program;
    if (resumes) this.#open(latest.text);
    else if (this.#area.text !== program && !start.submitted) this.#open(program);
    else if (this.#draft) this.#keep();
  }

  /** @param {string} text whatever it replaces is among the drafts, or can be opened again */
  #open(text) {
    if (this.#area) this.#area.text = text;
    this.#draft = "";
    this.#scorecard.element.classList.toggle("stale", text !== this.#running);
    fill(this.#message);
    this.#list();
  }

  #edited() {
    this.#draft ||= newKey();
    this.#keep();
    this.#scorecard.element.classList.add("stale");
  }

  #keep() {
    if (!keep({ key: this.#draft, text: this.#area?.text ?? "", over: this.#running }))
      fill(
        this.#status,
        h("p", { class: "message warning" }, "Drafts cannot be stored here, so save yours before you leave."),
      );
  }

  #list() {
    const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
    const own = drafts().map(({ key, text, at }) =>
      h("option", { value: key }, `${when.format(at)}: ${text.trim().split("\n")[0].slice(0, 30)}`),
    );
    fill(
      this.#menu,
      h("option", { value: "" }, "Examples…"),
      h("optgroup", { label: "Examples" }, ...EXAMPLES.map(({ label, file }) => h("option", { value: file }, label))),
      own.length > 0 && h("optgroup", { label: "Your drafts" }, ...own),
    );
  }

  async #choose() {
    const { value } = this.#menu;
    const [draft, example] = [drafts().find(({ key }) => key === value), EXAMPLES.find(({ file }) => file === value)];
    if (draft) this.#open(draft.text);
    if (!example) return;
    // An example's own settings last only until the next example.
    const { params } = this.#store.shown.runs.setups[0];
    const before = Object.keys(example.settings ?? {}).map((name) => [
      name,
      this.#beforeExample[name] ?? valueIn(params, name),
    ]);
    const settings = { ...this.#beforeExample, ...example.settings };
    this.#beforeExample = Object.fromEntries(before);
    if (await this.#attempt(runProgram(EXAMPLE_TEXTS[value] ?? value, settings))) this.#open(this.#running);
  }

  #submit() {
    return this.#attempt(runProgram(this.#area?.text ?? "", {}, true));
  }

  /**
   * @param {import("../store/store.js").Change} change
   * @returns {Promise<boolean>} whether it was made
   */
  async #attempt(change) {
    this.#run.ariaDisabled = "true";
    fill(this.#message);
    this.#area?.mark(0, "");
    try {
      await this.#store.change(change);
      this.#scorecard.element.classList.remove("stale");
      reveal(byId("stage")); // on a phone it is below the editor
      return true;
    } catch (error) {
      this.#say(error, " The run on show is still the last good one.");
      return false;
    } finally {
      this.#run.ariaDisabled = null;
    }
  }

  /** @param {InputError} error a mistake in the program on show */
  #blame(error) {
    if (this.#area?.text === this.#running) this.#say(error);
  }

  /** @param {unknown} error */
  #say(error, more = "") {
    const words = messageOf(error).replace(/^program(, l|: )/, (_, rest) => (rest === ": " ? "" : "L"));
    fill(this.#message, words + more);
    this.#area?.mark(error instanceof InputError ? error.line : 0, words);
  }

  /** @param {HTMLInputElement} input */
  async #openFile(input) {
    const [file] = input.files ?? [];
    try {
      // The engine knows the encodings, and refuses a file this long.
      const saved = toBase64(new Uint8Array(await file.slice(0, 1e6).arrayBuffer()));
      this.#open(await this.#store.engine.call("readProgram", { saved }));
      this.#edited();
      await this.#submit();
    } catch (error) {
      fill(this.#message, `${file.name} could not be opened. ${messageOf(error).replace(/^program: /, "")}`);
    } finally {
      input.value = "";
    }
  }

  #saveFile() {
    giveFile(this.#status, "protocol.star", new Blob([this.#area?.text ?? ""], { type: "text/x-starlark" }));
  }
}
