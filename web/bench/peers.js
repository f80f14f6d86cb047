// One Stage II phase in each peer, written as its users would: everyone speaks, a collision keeps a uniform
// message, the bit may flip, and a successful agent votes on a uniform subset. Each returns the correct share after it.
import { Model } from "agentscript";
import { Agent, Environment } from "flocc";
import { FLIP, SAMPLES, START } from "./phase.js";
import { tuned } from "./tuned.js";

const ROUNDS = 2 * SAMPLES;

/**
 * The same shortcut as the engine's: discard samples only until the vote is safe.
 * @param {number} opinion
 * @param {number} accepted
 * @param {number} ones
 */
function vote(opinion, accepted, ones) {
  if (accepted < SAMPLES) return opinion;
  let zeros = accepted - ones;
  while (Math.min(ones, zeros) > SAMPLES / 2) {
    if (Math.random() * (ones + zeros) < ones) ones--;
    else zeros--;
  }
  return ones > zeros ? 1 : 0;
}

/** @type {(i: number, n: number) => number} */
function other(i, n) {
  const to = Math.floor(Math.random() * (n - 1));
  return to >= i ? to + 1 : to;
}

/** @type {Record<string, (n: number) => () => number>} Each sets up n agents, and returns the phase to time. */
export const PEERS = {
  "plain JS": (n) => {
    const opinion = Uint8Array.from({ length: n }, (_, i) => Number(i < START * n));
    const [arrivals, kept, accepted, ones] = [0, 1, 2, 3].map(() => new Uint8Array(n));
    function round() {
      for (let i = 0; i < n; i++) {
        const to = other(i, n);
        if (++arrivals[to] === 1 || Math.random() * arrivals[to] < 1) kept[to] = opinion[i];
      }
      for (let i = 0; i < n; i++) {
        if (!arrivals[i]) continue;
        arrivals[i] = 0;
        accepted[i]++;
        ones[i] += Math.random() < FLIP ? 1 - kept[i] : kept[i];
      }
    }
    return () => {
      for (let r = 0; r < ROUNDS; r++) round();
      let correct = 0;
      for (let i = 0; i < n; i++) correct += vote(opinion[i], accepted[i], ones[i]);
      return correct / n;
    };
  },

  "hand-tuned JS": tuned,

  agentscript: (n) => {
    const { turtles } = new Model({ minX: 0, maxX: 1, minY: 0, maxY: 1, minZ: 0, maxZ: 0 });
    turtles.create(n, (/** @type {any} */ t) =>
      Object.assign(t, { opinion: Number(t.id < START * n), arrivals: 0, kept: 0, accepted: 0, ones: 0 }),
    );
    /** @type {(t: any, i: number) => void} */
    const send = (t, i) => {
      const to = turtles[other(i, n)];
      if (++to.arrivals === 1 || Math.random() * to.arrivals < 1) to.kept = t.opinion;
    };
    const hear = (/** @type {any} */ t) => {
      if (!t.arrivals) return;
      t.arrivals = 0;
      t.accepted++;
      t.ones += Math.random() < FLIP ? 1 - t.kept : t.kept;
    };
    return () => {
      for (let r = 0; r < ROUNDS; r++) {
        turtles.ask(send);
        turtles.ask(hear);
      }
      let correct = 0;
      turtles.ask((/** @type {any} */ t) => {
        correct += vote(t.opinion, t.accepted, t.ones);
      });
      return correct / n;
    };
  },

  flocc: (n) => {
    const environment = new Environment();
    const agents = environment.getAgents();
    const hear = (/** @type {Agent} */ a) => {
      if (!a.get("arrivals")) return;
      a.set("arrivals", 0);
      a.increment("accepted");
      a.increment("ones", Math.random() < FLIP ? 1 - a.get("kept") : a.get("kept"));
    };
    const tick = (/** @type {Agent} */ a) => {
      const to = agents[other(a.get("index"), n)];
      to.increment("arrivals");
      if (Math.random() * to.get("arrivals") < 1) to.set("kept", a.get("opinion"));
    };
    for (let index = 0; index < n; index++) {
      environment.addAgent(
        new Agent({ index, opinion: Number(index < START * n), arrivals: 0, kept: 0, accepted: 0, ones: 0, tick }),
      );
    }
    return () => {
      for (let r = 0; r < ROUNDS; r++) {
        environment.tick({ randomizeOrder: false });
        agents.forEach(hear);
      }
      return agents.reduce((sum, a) => sum + vote(a.get("opinion"), a.get("accepted"), a.get("ones")), 0) / n;
    };
  },
};
