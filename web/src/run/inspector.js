import { byId, fill, h, iconButton, messageOf, reveal, setText } from "../dom.js";
import { count, phaseName, plural } from "../format.js";
import { isCancelled } from "../runtime/engine.js";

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
    setText(this.#title, isSource(agent.index, state.params) ? "The source" : `Agent ${count(agent.index)}`);
    fill(this.#facts, ...facts(agent, state, (index) => this.#agentLink(index, state.params)));
    this.#traceButton.hidden = !agent.joined || agent.joined === "start";
    if (selected !== this.#selected)
      setText(byId("announcer"), `${this.#title.textContent}: ${opinion(agent.opinion, state.params)}.`);
    if (!this.#selected) reveal(this.#panel); // on a phone it opens below the grid
    this.#selected = selected;
  }

  /**
   * @param {number} agent
   * @param {Params} params
   */
  #agentLink(agent, params) {
    const select = () => {
      this.#grids.select({ run: this.#grids.selected?.run ?? 0, agent });
      this.#grids.focus();
    };
    return h(
      "button",
      { class: "link", onclick: select },
      isSource(agent, params) ? "the source" : `agent ${count(agent)}`,
    );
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
      fill(this.#hops, ...traceText(trace, params, (index) => this.#agentLink(index, params)));
    } catch (error) {
      if (!isCancelled(error)) fill(this.#hops, messageOf(error));
    }
  }
}

/** @typedef {(agent: number) => HTMLElement} AgentLink */

/** @type {(index: number, params: Params) => boolean} */
const isSource = (index, params) => index === 0 && params.problem === "broadcast";

/** @type {(value: number, params: Params) => string} */
const opinion = (value, params) =>
  value < 0 ? "no opinion" : `${value}, ${value === params.opinion ? "right" : "wrong"}`;

/** @type {(value: number, params: Params) => HTMLElement} */
const bit = (value, params) => h("b", { class: `bit ${value === params.opinion ? "right" : "wrong"}` }, String(value));

/**
 * What became of a message.
 * @param {Message} message
 * @param {Params} params
 */
function fate({ accepted, flipped, sent, call }, params) {
  const kind = call ? " as a wake-up call" : "";
  if (!accepted) return [`${kind}: lost in a collision with another message`];
  return flipped
    ? [`${kind}: `, h("b", {}, "flipped"), " to ", bit(1 - sent, params)]
    : [`${kind}: accepted unchanged`];
}

/**
 * @param {Agent} agent
 * @param {State} state
 * @param {AgentLink} link
 */
function facts(agent, { params, round }, link) {
  const { clock, tally, sent, inbox } = agent;
  const levels = /** @type {Record<string, string>} */ ({
    phase: `${agent.level}: it first heard in phase ${agent.level}`,
    start: "it held an opinion from the start",
    vote: "none: it joined by a vote in Stage II",
    heard: "none: it took the first bit it heard",
  });
  let time = "asleep";
  if (clock !== null)
    time =
      clock < 0
        ? `starts in ${plural(-clock, "round")}`
        : `${count(clock)}${agent.window.stage ? `, ${phaseName(agent.window)}` : ""}`;
  /** @type {(term: string, ...value: import("../dom.js").Child[]) => HTMLElement} */
  const fact = (term, ...value) => h("div", {}, h("dt", {}, term), h("dd", {}, ...value));
  const heard = inbox.map((m) => h("li", {}, "From ", link(m.from), ", ", bit(m.sent, params), ...fate(m, params)));
  return [
    h(
      "dl",
      {},
      fact("Opinion", opinion(agent.opinion, params)),
      fact(
        "Layer",
        levels[agent.joined] ??
          (agent.breathing ? `${agent.window.phase}: it is breathing until this phase ends` : "none yet"),
      ),
      fact("Clock", time),
      fact(
        "Has heard",
        `${count(tally[1])} × `,
        bit(1, params),
        ` and ${count(tally[0])} × `,
        bit(0, params),
        agent.window.stage > 0 && " in this phase",
      ),
    ),
    h("h3", {}, `Sent in round ${count(round)}`),
    h(
      "p",
      {},
      ...(sent
        ? ["To ", link(sent.to), ", ", bit(sent.sent, params), ...fate(sent, params)]
        : ["Nothing: it was silent."]),
    ),
    h("h3", {}, "Messages to it"),
    heard.length ? h("ul", {}, ...heard) : h("p", {}, "Nothing."),
    heard.length > 0 &&
      !agent.counting &&
      h("p", { class: "hint" }, "Its clock is not running, so this is not tallied."),
  ];
}

/**
 * @param {Trace} trace
 * @param {Params} params
 * @param {AgentLink} link
 */
function traceText({ hops, origin }, params, link) {
  const items = hops
    .toReversed()
    .map((hop) =>
      h(
        "li",
        {},
        `Round ${count(hop.round)}: `,
        link(hop.from),
        hop.changed ? ", which had changed its mind, sent " : " sent ",
        bit(hop.sent, params),
        ...fate(hop, params),
      ),
    );
  const flips = hops.filter((hop) => hop.flipped).length;
  const beginnings = /** @type {Record<string, string>} */ ({
    start: params.problem === "broadcast" ? "the source" : "an agent informed at the start",
    vote: "a vote, which has no single sender",
    call: "a wake-up call, taken for an opinion",
  });
  const summary = `${plural(hops.length, "hop")} from ${beginnings[origin]}, with ${plural(flips, "flip")}.`;
  return [h("p", {}, h("b", {}, summary)), h("ol", { class: "hops" }, ...items)];
}
