import { byId, messageOf } from "./dom.js";
import { notify } from "./notices.js";
import { reducedMotion } from "./theme.js";

export const FIRST_COMPARISON = { protocol: "forward" };

/** Moves between Run, Tour, Compare and Lab, and remembers what the reader had in each. */
export class Tabs {
  #app;
  /** @type {Settings} the reader's own settings, which the tour's scenes do not touch */
  #own = {};
  /** @type {Settings | null} */
  #versus = null;
  #step = "1";

  /** @param {import("./app.js").App} app */
  constructor(app) {
    this.#app = app;
    for (const button of byId("tabs").querySelectorAll("button")) {
      button.onclick = () => this.open(button.dataset.tab ?? "run");
    }
    app.addEventListener("settings", () => {
      const { kept, versus } = app.player.latest;
      if (app.options.tab === "tour") this.#step = app.options.step ?? "1";
      else [this.#own, this.#versus] = [kept, versus ?? this.#versus];
    });
  }

  /**
   * @param {string} tab
   * @param {Settings} [settings] a run to show there
   */
  open(tab, settings) {
    // A value that was typed just before the click is still being checked.
    return this.#app.inTurn(() => this.#switchTo(tab, settings)).catch((error) => notify("link", messageOf(error)));
  }

  /**
   * @param {string} tab
   * @param {Settings} [settings]
   */
  async #switchTo(tab, settings) {
    const app = this.#app;
    const from = app.options.tab ?? "run";
    if (tab === from) return;
    const base = settings ?? this.#own;
    const single = await app.resolve({ base });
    const runs = tab === "compare" ? await this.#comparison(base, single.setups[0].params) : single;
    if (from === "tour") for (const name of ["step", "speed"]) delete app.options[name];
    if (tab === "tour") app.options.step = this.#step;
    app.setOption("tab", tab);

    // A visit to the Lab leaves the run where it was.
    const isOnShow =
      !settings && from !== "tour" && (tab === "lab" || (from === "lab" && !app.player.latest.versus === !runs.versus));
    if (tab === "tour")
      app.tour.open().catch(() => {}); // the player reports its own failures
    else if (!isOnShow) app.start(runs, { play: tab !== "lab" && !reducedMotion.matches });
    if (tab !== "lab") return;
    app.player.pause();
    await app.openLab().adopt(single.setups[0]);
  }

  /**
   * The reader's last comparison, if it still makes sense, or else the most telling one.
   * @param {Settings} base
   * @param {Params} params
   */
  #comparison(base, { protocol, engine }) {
    const rival = protocol === "breathe" ? FIRST_COMPARISON : { protocol: "breathe" };
    const usual = () => this.#app.resolve({ base, versus: engine === "counts" ? { eps: "0.2" } : rival });
    return this.#versus ? this.#app.resolve({ base, versus: this.#versus }).catch(usual) : usual();
  }
}
