// The SCORM 1.2 run-time, for a page that was saved as a package (see share/scorm.js).
import { STEPS } from "../tour/steps.js";

/**
 * @typedef {object} Api
 * @property {(nothing: "") => unknown} LMSInitialize
 * @property {(name: string) => string} LMSGetValue
 * @property {(name: string, value: string) => unknown} LMSSetValue
 * @property {(nothing: "") => unknown} LMSCommit
 * @property {(nothing: "") => unknown} LMSFinish
 */

/**
 * The learning system puts its API in a window above this one, or above the one that opened it.
 * @param {Window | null} from
 * @returns {Api | undefined}
 */
function findApi(from) {
  for (let at = from; at; at = at.parent === at ? null : at.parent) {
    try {
      if (Reflect.get(at, "API")?.LMSInitialize) return Reflect.get(at, "API");
    } catch {
      // That one is of another origin.
    }
  }
}

/** A student's visit, as their learning system records it. */
export class Course {
  #api;
  #began = Date.now();

  static find() {
    const api = document.documentElement.hasAttribute("data-scorm") && (findApi(window) ?? findApi(top?.opener));
    return api && String(api.LMSInitialize("")) === "true" ? new Course(api) : undefined;
  }

  /** @param {Api} api */
  constructor(api) {
    this.#api = api;
    if (api.LMSGetValue("cmi.core.lesson_status") === "not attempted")
      this.#save("cmi.core.lesson_status", "incomplete");
    this.#save("cmi.core.exit", "suspend"); // or some systems would start the next visit afresh
    addEventListener("pagehide", () => this.#leave(), { once: true });
  }

  /** The address of the step that the student had reached, with the lecturer's words and layout. */
  get resumes() {
    const step = Number(this.#api.LMSGetValue("cmi.core.lesson_location"));
    if (!STEPS[step - 1]) return undefined;
    const saved = document.querySelector('meta[name="breathe-link"]')?.getAttribute("content") ?? "";
    const kept = saved.split("&").filter((pair) => /^(title|caption|layout|theme)=/.test(pair));
    return `#${["v=1", `step=${step}`, ...kept].join("&")}`;
  }

  /**
   * A package that opens on the tour is complete at the end of its last step. Any other is when its run ends.
   * @param {import("../app.js").App} app
   */
  follow({ store, player }) {
    const isTour = store.shown.options.tab === "tour";
    const lastStep = String(STEPS.length);
    let step = store.shown.options.step;
    const complete = () => this.#save("cmi.core.lesson_status", "completed");
    store.watch(["options"], ({ options }) => {
      if (isTour && options.step) this.#save("cmi.core.lesson_location", options.step);
      else if (isTour && step === lastStep) complete(); // as by its last button
      step = options.step;
    });
    const check = () =>
      (isTour ? step === lastStep && player.done && player.runs === store.shown.runs : player.done) && complete();
    player.addEventListener("snapshots", check);
    check();
    if (store.shown.options.tab === "lab") complete(); // it has no end to reach
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  #save(name, value) {
    if (this.#saved.get(name) === value) return;
    this.#saved.set(name, value);
    this.#api.LMSSetValue(name, value);
    this.#api.LMSCommit("");
  }

  /** @type {Map<string, string>} */
  #saved = new Map();

  #leave() {
    const seconds = Math.round((Date.now() - this.#began) / 1000);
    const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
    this.#save("cmi.core.session_time", parts.map((part) => String(part).padStart(2, "0")).join(":"));
    this.#api.LMSFinish("");
  }
}
