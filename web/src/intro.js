import { byId, setText } from "./dom.js";
import { brief, percent } from "./format.js";
import { showTab } from "./store/tabs.js";

/**
 * Says what the question is, what a square is and what a round does, for the settings on show.
 * @param {import("./app.js").App} app
 */
export function mountIntro(app) {
  byId("tour-open").onclick = () => app.ask(showTab("tour"));
  app.store.watch(["runs"], ({ runs }) => {
    const { params } = runs.setups[0];
    setText(byId("question"), question(params));
    setText(byId("premise"), premise(params));
  });
}

/** @param {Params} params */
const question = ({ problem, n }) =>
  problem === "majority"
    ? `Most of the informed agents know a bit. Can all ${brief(n)} learn it?`
    : `One agent knows a bit. Can all ${brief(n)} learn it?`;

/** @type {Record<string, {anyone: string, neighbours: string}>} */
const ROUNDS = {
  push: {
    anyone: "In a round, each agent that speaks calls one other, at random, and sends one bit (0 or 1).",
    neighbours:
      "In a round, each agent that speaks calls one of its neighbours, at random, and sends one bit (0 or 1).",
  },
  pull: {
    anyone: "In a round, each agent looks at one other, at random, and hears its bit, or a coin if it is silent.",
    neighbours: "In a round, each agent looks at a neighbour, at random, and hears its bit, or a coin if it is silent.",
  },
};

/** @param {Params} params */
function premise({ engine, eps, network, model }) {
  const square = engine === "counts" ? "The squares stand for the agents." : "Each square is an agent.";
  const round = ROUNDS[model][network === "complete" ? "anyone" : "neighbours"];
  const noise = eps < 0.5 ? `Noise flips ${percent(0.5 - eps)} of the bits.` : "Here no bit is flipped.";
  return [square, round, noise].join(" ");
}
