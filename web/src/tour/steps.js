// The tour, as data. A test plays every `scene` and `experiment`, and checks that `holds` is true of the result.

/**
 * @typedef {object} Scene
 * @property {Settings} settings
 * @property {Settings} [versus]
 * @property {number} [from] the round that it starts at
 * @property {number} [until] the round that it stops at
 * @property {string} [speed]
 * @property {string} outcome what the reader is told afterwards
 * @property {(state: PageState) => boolean} holds whether that is true
 * @property {number} [failures] the share of seeds that it says fail
 *
 * @typedef {object} Step
 * @property {string} title
 * @property {string} text
 * @property {string} [meanwhile] stands above the grid, where the usual sentence would give the answer away
 * @property {string} question
 * @property {string[]} choices
 * @property {number} answer
 * @property {Scene} scene
 * @property {Scene & {label: string}} experiment
 */

/** @type {(state: PageState | undefined, low: number, high: number) => boolean} */
const rightShare = (state, low, high) =>
  !!state && state.correct >= low * state.active && state.correct <= high * state.active;

/** @type {Step[]} */
export const STEPS = [
  {
    title: "A noisy channel",
    text:
      "Each cell is an agent. One of them, the source, knows a bit that the others must learn. In each round it tells one " +
      "agent, chosen at random. But the channel is noisy: one message in five arrives flipped, and the receiver cannot tell which.",
    meanwhile: "The source sends one message a round. An arrow with a diamond was flipped on its way.",
    question: "The source sends 50 messages. How many of the agents who hear it will be wrong?",
    choices: ["None", "About a fifth", "About half"],
    answer: 1,
    scene: {
      settings: { protocol: "wait", n: "300", rounds: "50", seed: "3" },
      speed: "4",
      outcome: "About a fifth are wrong (orange), although they heard the source itself. One message is never proof.",
      holds: (state) => rightShare(state, 0.74, 0.86),
    },
    experiment: {
      label: "Flip 45% of the messages",
      settings: { protocol: "wait", n: "300", rounds: "50", seed: "3", eps: "0.05" },
      speed: "10",
      outcome:
        "Now a message is barely better than a coin. The margin by which it beats a coin is called ε: here 0.05, before 0.3.",
      holds: (state) => rightShare(state, 0.42, 0.66),
    },
  },
  {
    title: "Why not pass it on at once?",
    text:
      "Now there are 10,000 agents, and each repeats the first bit that it hears, to a random agent in every round. " +
      "That is how rumours spread, and it is fast. The grid puts agents nearer the centre the earlier they heard.",
    meanwhile: "Each agent repeats the first bit that it hears, at once.",
    question: "Everyone will have heard within 30 rounds. How many will be right?",
    choices: ["Nearly all", "About four in five", "About half"],
    answer: 2,
    scene: {
      settings: { protocol: "forward", rounds: "30" },
      speed: "4",
      outcome:
        "About half: no better than guessing. A typical agent is about seven hops from the source, and each hop loses 40% of what " +
        "signal is left. Click an agent near the edge and trace its opinion.",
      holds: (state) => state.active === 10000 && rightShare(state, 0.45, 0.55),
    },
    experiment: {
      label: "Turn the noise off",
      settings: { protocol: "forward", rounds: "30", eps: "0.5" },
      speed: "6",
      outcome: "Without noise, forwarding is perfect. It is the long chains that noise destroys.",
      holds: (state) => state.success,
    },
  },
  {
    title: "Why not wait for the source?",
    text:
      "If hops do the damage, allow only one. Here nobody but the source speaks, and each agent goes with the majority " +
      "of what it has heard. Given time, everyone will be right.",
    meanwhile: "Only the source speaks, and the others keep the majority of what they hear.",
    question: "How many of the 10,000 will have heard anything after 1,000 rounds?",
    choices: ["About a tenth", "About half", "Nearly all"],
    answer: 0,
    scene: {
      settings: { protocol: "wait", rounds: "1000" },
      speed: "200",
      outcome:
        "About a tenth. The source sends one message a round, and each agent needs dozens. So others must help, but with care.",
      holds: (state) => state.active > 900 && state.active < 1050,
    },
    experiment: {
      label: "Wait for a million rounds",
      settings: { protocol: "wait", rounds: "1000000" },
      speed: "150000",
      outcome: "It works in the end. The paper's protocol will need a thousandth of this time.",
      holds: (state) => state.success,
    },
  },
  {
    title: "Breathe, then speak",
    text:
      "The paper's idea: on hearing your first message, breathe. Stay silent until the phase ends, and only then speak. " +
      "Meanwhile the earlier speakers reach many more agents directly, so the news spreads in a few wide layers, not in long chains.",
    question: "When everyone has heard, which grid will have more agents right?",
    choices: ["The one that breathes", "The one that forwards at once", "They will tie"],
    answer: 0,
    scene: {
      settings: {},
      versus: { protocol: "forward" },
      until: 467,
      outcome:
        "Breathing keeps over 60% right, against about half. Nobody is more than three hops from the source. " +
        "Each layer is noisier than the one before, but a clear lead survives.",
      holds: (state) =>
        state.active === 10000 &&
        state.phases.length === 3 &&
        rightShare(state, 0.6, 0.68) &&
        rightShare(state.versus, 0.45, 0.55),
    },
    experiment: {
      label: "Cut each breath to one round",
      settings: { beta_s: "1", beta: "1", layers: "28", beta_f: "1", seed: "9" },
      outcome:
        "Without breaths it is just forwarding, and the tiny lead that is left is the luck of the first few messages. " +
        "Here it points the wrong way, and the votes that follow make everyone wrong. About one run in five fails.",
      holds: (state) => state.done && state.correct === 0 && Math.abs(state.phases[29].correct - 5000) < 400,
      failures: 0.2,
    },
  },
  {
    title: "Boost the lead by voting",
    text:
      "Everyone now has an opinion, and about 63% are right. In Stage II all agents speak, and at the end of each phase each " +
      "adopts the majority of 25 messages that it heard. A spot of the other colour inside a cell shows that its vote is leaning that way.",
    question: "The messages are as noisy as ever. What will repeated votes do to the 63%?",
    choices: ["Wear it down to half", "Leave it about the same", "Raise it to everyone"],
    answer: 2,
    scene: {
      settings: {},
      from: 467,
      outcome:
        "Every agent ends up right. Each vote multiplies the lead, and one long last vote catches the stragglers.",
      holds: (state) => state.success && Math.round(state.phases[2].correct / 100) === 63,
    },
    experiment: {
      label: "Vote with only 3 messages",
      settings: { gamma: "3", gamma_last: "3", boosts: "15" },
      from: 467,
      speed: "20",
      outcome:
        "Votes this small let in more noise than they remove, and the lead fades. A vote needs about 1/ε² messages.",
      holds: (state) => rightShare(state, 0.45, 0.58),
    },
  },
  {
    title: "Doing without a clock",
    text:
      "So far everyone knew when each phase ends. Now agents sleep until a message wakes them, and each counts rounds for " +
      "itself. The clocks differ a little, so agents keep a guard silence around each phase, which stops phases from mixing.",
    question: "With one clock it took 1,015 rounds. How long will it take now?",
    choices: ["Less than twice as long", "About ten times as long", "It will fail"],
    answer: 0,
    scene: {
      settings: { clock: "local" },
      speed: "80",
      outcome: "It succeeds in less than twice the rounds. The extra cost grows only like log² n, whatever the noise.",
      holds: (state) => state.success && state.rounds < 2030,
    },
    experiment: {
      label: "Spread the clocks, drop the guards",
      settings: { clock: "skewed", skew: "600", guard: "0" },
      speed: "120",
      outcome: "The phases overlap, so agents vote on a mix of early and late opinions, and some of them end up wrong.",
      holds: (state) => state.done && !state.success,
    },
  },
  {
    title: "How near the limit is this?",
    text:
      "Suppose that every agent could hear the source itself in every round. Even then, all 10,000 would need 51 rounds to be " +
      "sure: the dotted line on the chart. That direct bound grows like log n/ε². This run has its phases trimmed to the shortest found.",
    question: "With anonymous gossip in place of that luxury, how many more rounds are needed?",
    choices: ["About 8 times", "About 100 times", "About 10,000 times"],
    answer: 0,
    scene: {
      settings: { beta_s: "34", beta: "14", layers: "2", beta_f: "2", gamma: "21", boosts: "4", gamma_last: "83" },
      speed: "35",
      outcome:
        "398 rounds, about 8 times the bound. The theorem says that this factor stays bounded as n grows. " +
        "So: breathe to keep the chains short, then vote to make the lead total.",
      holds: (state) => state.success && state.rounds === 398,
    },
    experiment: {
      label: "Use a trillion agents",
      settings: {
        engine: "counts",
        n: "1e12",
        beta_s: "45",
        beta: "11",
        layers: "9",
        beta_f: "5",
        gamma: "9",
        boosts: "16",
        gamma_last: "369",
      },
      speed: "120",
      outcome:
        "A hundred million times the agents need about three times the rounds. (This run is an approximation, from counts alone.)",
      holds: (state) => state.success && Math.round(state.rounds / 398) === 3,
    },
  },
];
