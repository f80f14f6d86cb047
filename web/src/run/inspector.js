import { byId, fill, h, iconButton, messageOf, reveal, setText } from "../dom.js";
import { count } from "../format.js";
import { isCancelled } from "../runtime/refusal.js";
import { facts, opinionText, traceText } from "./agent-facts.js";

/** Looks inside the selected agent. */
export class Inspector {
  #player;
  #grids;
  #panel = byId("inspector");
  #title = h("h2");
  #facts = h("div");
  #traceButton = h("button", { onclick: () => this.#toggleTrace() });
  #hops = h("div", { role: "status" });
  /** @type {AbortController | null} */
  #tracing = null;
  /** @type {unknown} */
  #selected = null;

  /**
   * @param {import("./player.js").Player} player
   * @param {import("../grid/grids.js").Grids} grids
   */
  constructor(player, grids) {
    this.#player = player;
    this.#grids = grids;
    const close = () => {
      grids.focus();
      grids.select(null);
    };
    const heading = h("div", { class: "heading" }, this.#title, iconButton("close", "Close the inspector", close));
    this.#panel.append(heading, this.#traceButton, this.#hops, this.#facts);
    this.#panel.onkeydown = (event) => {
      if (event.key === "Escape") close();
    };
    player.addEventListener("snapshots", () => this.#show());
  }

  #show() {
    const { selected } = this.#grids;
    const snapshot = selected && this.#player.snapshots[selected.run];
    if (snapshot && snapshot.agent?.index !== selected.agent) return; // the next snapshot has it
    this.#panel.hidden = !snapshot;
    if (selected !== this.#selected || (this.#tracing && !snapshot?.agent?.joined)) this.#clearTrace();
    if (!snapshot?.agent) {
      this.#selected = null;
      return;
    }
    const { agent, state } = snapshot;
    setText(this.#title, agent.index === snapshot.source ? "The source" : `Agent ${count(agent.index)}`);
    fill(this.#facts, ...facts(agent, snapshot, (index) => this.#agentLink(index)));
    this.#traceButton.hidden = !agent.joined || agent.joined === "start";
    if (selected !== this.#selected)
      setText(byId("announcer"), `${this.#title.textContent}: ${opinionText(agent.opinion, state.params)}.`);
    if (!this.#selected) reveal(this.#panel); // on a phone it opens below the grid
    this.#selected = selected;
  }

  /** @param {number} agent */
  #agentLink(agent) {
    const { source } = this.#player.snapshots[this.#grids.selected?.run ?? 0];
    const select = () => {
      this.#grids.select({ run: this.#grids.selected?.run ?? 0, agent });
      this.#grids.focus();
    };
    return h("button", { class: "link", onclick: select }, agent === source ? "the source" : `agent ${count(agent)}`);
  }

  #clearTrace() {
    this.#tracing?.abort();
    this.#tracing = this.#grids.trace = null;
    this.#traceButton.textContent = "Trace its first opinion";
    fill(this.#hops);
  }

  async #toggleTrace() {
    const { selected } = this.#grids;
    if (this.#tracing || !selected) {
      this.#clearTrace();
      this.#player.redraw();
      return;
    }
    this.#tracing = new AbortController();
    const { signal } = this.#tracing;
    const { params } = this.#player.runs.setups[selected.run];
    this.#traceButton.textContent = "Hide the trace";
    fill(this.#hops, h("progress", { "aria-label": "Replaying the past" }));
    try {
      /** @type {Trace} */
      const trace = await this.#player.engine.call("trace", selected, { signal });
      if (signal.aborted) return;
      this.#grids.trace = trace;
      this.#player.redraw();
      fill(this.#hops, ...traceText(trace, params, (index) => this.#agentLink(index)));
    } catch (error) {
      if (!isCancelled(error)) fill(this.#hops, messageOf(error));
    }
  }
}
