import { byId, h, messageOf, setText } from "./dom.js";
import { Form } from "./form/form.js";
import { OddsBox } from "./form/odds.js";
import { presetButtons } from "./form/presets.js";
import { tuner } from "./form/tuner.js";
import { mountVersus } from "./form/versus.js";
import { Grids } from "./grid/grids.js";
import { Legend } from "./grid/legend.js";
import { Lab } from "./lab/lab.js";
import { dismiss, notify } from "./notices.js";
import { Chart } from "./run/chart.js";
import { Inspector } from "./run/inspector.js";
import { mountNarration } from "./run/narration.js";
import { mountProof } from "./run/proof.js";
import { mountTimeline } from "./run/timeline.js";
import { mountTransport } from "./run/transport.js";
import { FIRST_COMPARISON, Tabs } from "./tabs.js";
import { reducedMotion, theme } from "./theme.js";
import { Tour } from "./tour/tour.js";

/**
 * What the page shows: the settings and the link's options. The parts read
 * them here, and hear of changes by the events "settings", "options" and "sight".
 */
export class App extends EventTarget {
  /** @type {Record<string, string>} */
  options = {};
  inSight = true;
  /** @type {Lab | undefined} */
  lab;
  #queue = Promise.resolve();
  #form;
  #formParts;
  #legend;
  #chart;
  #arranged = "";

  /**
   * @param {import("./run/player.js").Player} player
   * @param {Catalog} catalog
   */
  constructor(player, catalog) {
    super();
    this.player = player;
    this.catalog = catalog;
    this.grids = new Grids(player);
    this.#legend = new Legend(player);
    this.#chart = new Chart(player);
    this.tour = new Tour(this);
    this.tabs = new Tabs(this);
    this.#form = new Form(byId("form"), catalog.fields, (change) => this.edit(change));
    this.#formParts = {
      top: presetButtons(this),
      aside: h("div", { class: "card" }, new OddsBox(this).element, tuner(this)),
    };
    this.inspector = new Inspector(player, this.grids);
    mountTransport(this);
    mountTimeline(player);
    mountNarration(player, this.tour);
    mountProof(this);
    mountVersus(this);
    theme.addEventListener("change", () => this.recolour().catch(() => {}));
  }

  async recolour() {
    await this.#legend.recolour();
    this.grids.recolour();
    this.#chart.rebuild();
    this.lab?.redraw();
  }

  /**
   * Starts to show what a link describes. If it is bad, this throws and nothing changes.
   * @param {Link} link
   * @returns {Promise<{shown: Promise<unknown>}>}
   */
  async open(link) {
    const { round, autoplay, ...options } = link.options;
    if (options.tab === "compare" && !Object.keys(link.versus).length) link.versus = FIRST_COMPARISON;
    Tour.check(options.step);
    if (options.tab === "lab") await Lab.check(this, link);
    // Behind a sweep waits the run on show, or else one with the sweep's fixed settings, if the exact engine takes them.
    const behind = () => this.resolve({ base: link.run, change: { engine: "agents" } }).catch(() => this.resolve({}));
    const runs = options.tab === "lab" ? (this.player.latest ?? (await behind())) : await this.resolveLink(link);

    this.options = options;
    this.#applyOptions();
    dismiss("link");
    if (options.tab === "tour") return { shown: this.tour.open(link) };
    if (options.tab === "lab")
      return { shown: Promise.all([this.start(runs, {}), this.openLab().open(link, autoplay !== "0")]) };
    const play = autoplay ? autoplay === "1" : !round && !reducedMotion.matches;
    return { shown: this.start(runs, { round: Number(round ?? 0), play }) };
  }

  /**
   * @param {RunsRequest} request
   * @returns {Promise<CheckedRuns>}
   */
  resolve(request) {
    return this.player.engine.call("resolve", request);
  }

  /** @param {Link} link */
  resolveLink({ run, versus }) {
    return this.resolve({ change: run, versus: Object.keys(versus).length ? {} : null, versusChange: versus });
  }

  /**
   * Puts checked runs on show, and resolves when they are.
   * @param {CheckedRuns} runs
   * @param {Parameters<import("./run/player.js").Player["load"]>[1]} how
   * @param {boolean} [afresh] whether they replace what is typed in the form
   */
  start(runs, how, afresh = true) {
    const shown = this.player.load(runs, how);
    this.#form.show(runs.setups[0], afresh);
    this.dispatchEvent(new Event("settings"));
    return shown;
  }

  /** Whether a restart should play: yes, unless the reader has paused. */
  keepsPlaying() {
    return this.player.playing || (this.player.done && !reducedMotion.matches);
  }

  /**
   * Changes some settings and restarts. Rejects on bad input, and the run stays.
   * @param {Settings} change
   * @param {{play?: boolean, afresh?: boolean}} [how]
   */
  edit(change, { play, afresh = false } = {}) {
    return this.#reload(({ kept, versus }) => ({ base: kept, change, versus }), play, afresh);
  }

  /** @param {Settings} settings these alone, and play */
  replace(settings) {
    const restarted = this.#reload(({ versus }) => ({ change: settings, versus }), !reducedMotion.matches, true);
    return restarted.catch((error) => notify("link", messageOf(error)));
  }

  /**
   * @param {Settings | null} versus how the second run differs, or null for no second run
   * @param {Settings} [versusChange]
   */
  compare(versus, versusChange) {
    return this.#reload(({ kept }) => ({ base: kept, versus, versusChange }));
  }

  /**
   * @param {(present: CheckedRuns) => RunsRequest} request
   * @param {boolean} [play]
   */
  #reload(request, play, afresh = false) {
    return this.inTurn(async () => {
      const runs = await this.resolve(request(this.player.latest));
      dismiss("link");
      this.start(runs, { play: play ?? this.keepsPlaying() }, afresh);
    });
  }

  /**
   * Makes changes one at a time, so that each is checked against the result of the last.
   * @param {() => Promise<void>} change
   */
  inTurn(change) {
    const made = this.#queue.then(change);
    this.#queue = made.catch(() => {});
    return made;
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  setOption(name, value) {
    this.options[name] = value;
    this.#applyOptions();
  }

  /** @param {boolean} inSight */
  setInSight(inSight) {
    this.inSight = inSight;
    this.player.setVisible(inSight);
    this.dispatchEvent(new Event("sight"));
  }

  openLab() {
    this.lab ??= new Lab(this);
    return this.lab;
  }

  #applyOptions() {
    const { tab = "run", layout = "full", view = "activation", title = "", caption = "", controls } = this.options;
    Object.assign(document.body.dataset, { tab, layout });
    for (const button of byId("tabs").querySelectorAll("button"))
      button.ariaCurrent = button.dataset.tab === tab ? "page" : null;
    byId("playground").hidden = tab === "lab";
    byId("lab").hidden = tab !== "lab";
    byId("tour").hidden = tab !== "tour";
    byId("side").hidden = controls === "none" || (tab === "tour" && !controls);
    byId("side").classList.toggle("restricted", Boolean(controls));
    byId("words").hidden = !title && !caption;
    setText(byId("title"), title);
    setText(byId("caption"), caption);
    document.title = title || "Breathe: one bit through noise";
    theme.ask(this.options.theme);
    byId("arrangement", HTMLSelectElement).value = view;
    if (this.grids.byActivation !== (view === "activation")) {
      this.grids.byActivation = view === "activation";
      this.player.redraw();
    }
    if (this.#arranged !== `${layout} ${controls}`) {
      this.#arranged = `${layout} ${controls}`;
      this.#form.arrange({ controls, compact: layout === "compact", ...this.#formParts });
    }
    this.dispatchEvent(new Event("options"));
  }
}
