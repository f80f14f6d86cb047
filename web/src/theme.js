import { byId, h } from "./dom.js";
import { host, isFramed } from "./host/host.js";

const KEY = "breathe-theme";
const system = matchMedia("(prefers-color-scheme: dark)");
export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** @type {string | null} */
let chosen = null;
try {
  chosen = localStorage.getItem(KEY);
} catch {
  // Storage may be denied in a frame. The choice then lasts for this visit.
}

/** Light or dark: by the link, or else the reader's choice, or else the host page's or the system's. Fires "change". */
class Theme extends EventTarget {
  dark = false;
  /** @type {string | undefined} */
  #asked;
  #darkened = false;

  constructor() {
    super();
    this.#apply();
    for (const source of [system, host]) source.addEventListener("change", () => this.#apply());
    new MutationObserver(() => this.#meetDarkReader()).observe(document.documentElement, {
      attributeFilter: ["data-darkreader-scheme"],
    });
    this.#meetDarkReader();
  }

  /** That extension cannot recolour a canvas. So the page takes its own dark theme, and asks to be left alone. */
  #meetDarkReader() {
    const scheme = document.documentElement.dataset.darkreaderScheme;
    if (!scheme) return;
    this.#darkened = scheme === "dark";
    if (!document.querySelector("[name=darkreader-lock]")) document.head.append(h("meta", { name: "darkreader-lock" }));
    this.#apply();
  }

  /** @param {string | undefined} name the link's `theme` */
  ask(name) {
    this.#asked = name === "auto" ? undefined : name;
    this.#apply();
  }

  toggle() {
    chosen = this.dark ? "light" : "dark";
    try {
      localStorage.setItem(KEY, chosen);
    } catch {
      // As above.
    }
    this.ask(undefined);
  }

  #apply() {
    const name =
      this.#asked ?? chosen ?? (this.#darkened || (isFramed ? host.dark : system.matches) ? "dark" : "light");
    if (name === document.documentElement.dataset.theme) return;
    this.dark = name === "dark";
    document.documentElement.dataset.theme = name;
    byId("theme-toggle").ariaPressed = String(this.dark);
    this.dispatchEvent(new Event("change"));
  }
}

export const theme = new Theme();

/** The theme's colours and font, for drawing on a canvas. */
export function inks() {
  const style = getComputedStyle(document.documentElement);
  const ink = (/** @type {string} */ name) => style.getPropertyValue(`--${name}`).trim();
  return {
    paper: ink("paper"),
    ink: ink("ink"),
    muted: ink("muted"),
    line: ink("line"),
    correct: ink("correct"),
    wrong: ink("wrong"),
    breathing: ink("breathing"),
    waking: ink("waking"),
    active: ink("active"),
    second: ink("second"),
    font: ink("font"),
  };
}

/** @typedef {ReturnType<typeof inks>} Inks */
