// <breathe-playground>: a playground in a frame, with the methods and events of window.breathe.

const page = new URL("index.html", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

/** Attributes that belong to the host page. Any other is taken for a parameter, so that a typo gets a message. */
const HOST_ATTRIBUTE =
  /^(class|tabindex|part|exportparts|is|name|width|height|align|item\w+|on\w+|[\w:.-]*[:_]ng.*|_.*|.*:.*|(data|aria|ng|x|v|hx)-.*)$/;
const HOST_PROPERTIES = new Set(
  [HTMLElement.prototype, Element.prototype].flatMap((type) =>
    Object.getOwnPropertyNames(type).map((name) => name.toLowerCase()),
  ),
);

class BreathePlayground extends HTMLElement {
  // In the light DOM, where playgrounds on one page can find each other and share a download.
  #frame = document.createElement("iframe");
  #wanted = false;
  #loaded = false;
  #fragment = "";
  #lastId = 0;
  /** @type {Map<number, {resolve: (state: State) => void, reject: (error: Error) => void}>} */
  #calls = new Map();
  /** @type {(state: State) => void} */
  #becomeReady = () => {};
  #ready = this.#newReady();
  #near = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && this.#load(), {
    rootMargin: "400px",
  });
  #changes = new MutationObserver(() => this.#loaded && this.#navigate());
  #listener = (/** @type {MessageEvent} */ event) => this.#receive(event);

  constructor() {
    super();
    // The shadow only gives a default display, which the host's styles and `hidden` can override.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(":host(:not([hidden])) { display: block }");
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(document.createElement("slot"));
  }

  connectedCallback() {
    this.#frame.name = "breathe-playground";
    this.#frame.allow = "clipboard-write";
    this.#frame.style.cssText = "display:block;width:100%;height:640px;max-height:none;border:0";
    this.querySelector(":scope > iframe[name=breathe-playground]")?.remove(); // left by cloning this element
    this.append(this.#frame);
    this.#frame.title = this.title || "Breathe playground";
    addEventListener("message", this.#listener);
    this.#near.observe(this);
    this.#changes.observe(this, { attributes: true });
    if (this.#wanted) this.#load();
  }

  disconnectedCallback() {
    removeEventListener("message", this.#listener);
    this.#near.disconnect();
    this.#changes.disconnect();
    this.#frame.remove();
    if (this.#loaded) this.#ready = this.#newReady();
    this.#loaded = false;
    this.#fragment = "";
    for (const call of this.#calls.values()) call.reject(new Error("The playground was removed from the page."));
    this.#calls.clear();
  }

  /** Asking for it loads the playground, even out of sight. */
  get ready() {
    this.#wanted = true;
    this.#load();
    return this.#ready;
  }

  /** @param {Record<string, unknown>} params */
  set(params) {
    return this.#call("set", params);
  }

  play() {
    return this.#call("play");
  }

  pause() {
    return this.#call("pause");
  }

  step(rounds = 1) {
    return this.#call("step", rounds);
  }

  /** @param {number} round */
  seek(round) {
    return this.#call("seek", round);
  }

  finish() {
    return this.#call("finish");
  }

  state() {
    return this.#call("state");
  }

  /** @returns {Promise<State>} */
  #newReady() {
    return new Promise((resolve) => {
      const earlier = this.#becomeReady;
      this.#becomeReady = (state) => {
        earlier(state);
        resolve(state);
      };
    });
  }

  #load() {
    if (this.#loaded || !this.#frame.isConnected) return;
    this.#loaded = true;
    this.#navigate();
  }

  #navigate() {
    const pairs = new Map([
      ["v", "1"],
      ["layout", "compact"],
    ]);
    for (const { name, value } of this.attributes) {
      if (name === "title" || !(HOST_ATTRIBUTE.test(name) || HOST_PROPERTIES.has(name))) pairs.set(name, value);
    }
    // An element cannot have an attribute twice, so a sweep's second axis is vary2.
    const fragment = [...pairs]
      .map(([name, value]) => [name.replace(/^vary2$/, "vary"), value].map(encodeURIComponent).join("="))
      .join("&");
    if (fragment === this.#fragment) return;
    if (this.#fragment)
      this.ready.then(() => this.#frame.contentWindow?.postMessage({ breathe: "open", fragment }, "*"));
    else this.#frame.contentWindow?.location.replace(`${page}#${fragment}`); // adds nothing to the host's history
    this.#fragment = fragment;
  }

  /**
   * @param {string} method
   * @param {unknown} [argument]
   * @returns {Promise<State>}
   */
  async #call(method, argument) {
    if (this.#changes.takeRecords().length && this.#loaded) this.#navigate();
    await this.ready;
    const id = ++this.#lastId;
    return new Promise((resolve, reject) => {
      this.#frame.contentWindow?.postMessage({ breathe: "call", id, method, argument }, "*");
      this.#calls.set(id, { resolve, reject });
    });
  }

  /** @param {MessageEvent} event */
  #receive({ source, data }) {
    if (!source || source !== this.#frame.contentWindow) return;
    const kind = data?.breathe;
    if (kind === "ready") this.#becomeReady(data.state);
    else if (kind === "height" && data.height > 0) this.#frame.style.height = `${Number(data.height)}px`;
    else if (kind === "event") this.dispatchEvent(new CustomEvent(data.type, { detail: data.detail, bubbles: true }));
    else if (kind === "result") this.#calls.get(data.id)?.resolve(data.state);
    else if (kind === "error") this.#calls.get(data.id)?.reject(new Error(data.message));
    this.#calls.delete(data?.id);
  }
}

if (!customElements.get("breathe-playground")) customElements.define("breathe-playground", BreathePlayground);
