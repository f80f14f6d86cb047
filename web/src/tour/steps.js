// The tour, as data. tests/tour.spec.js checks each outcome, and tests/causes.spec.js each cause that is given.

/**
 * @typedef {object} Scene
 * @property {Settings} settings
 * @property {string} [example] the program that it runs, from sim/programs
 * @property {Settings} [versus]
 * @property {string[]} [names] of the two runs
 * @property {number} [from] the round that it starts at
 * @property {number} [until] the round that it stops at
 * @property {string} [speed]
 * @property {string} [view]
 * @property {import("../figures/figures.js").FigureName[]} [figures] these take the chart's place
 * @property {number} [voter] the agent whose vote is shown up close
 * @property {string} [meanwhile] stands above the grid, where the usual sentence would give the answer away
 * @property {string} outcome what the reader is told afterwards
 *
 * @typedef {object} Step
 * @property {string} title
 * @property {string} text
 * @property {string} question
 * @property {string[]} choices
 * @property {number} answer
 * @property {Scene} scene
 * @property {(Scene & {label: string})[]} tries
 */

const FEW = { protocol: "forward", n: "40", rounds: "14", seed: "46" };
const FORWARD = { protocol: "forward", rounds: "30" };

// Whoever skips a breath spends the rounds saved on more votes, so each pair takes exactly as long.
const NOISY = { n: "2000", eps: "0.15" };
const NO_BREATH = { beta_s: "1", beta: "1", layers: "23", beta_f: "1", boosts: "11", gamma_last: "571" };
const FIRST_BREATH = { beta: "1", layers: "12", beta_f: "1", boosts: "9", gamma_last: "515" };
const BILLION = { engine: "counts", n: "1e9", eps: "0.05" };
const BILLION_FIRST_BREATH = { beta: "1", layers: "43", beta_f: "1", boosts: "28", gamma_last: "12283" };

const LATTICE = { n: "2500", network: "lattice", layers: "10", boosts: "20" };

/** The shortest schedule that the search finds for 99% at the defaults. */
export const SHORTEST = {
  beta_s: "34",
  beta: "14",
  layers: "2",
  beta_f: "2",
  gamma: "21",
  boosts: "4",
  gamma_last: "83",
};

/** @type {Step[]} */
export const STEPS = [
  {
    title: "A noisy channel",
    text:
      "Each square is an agent. One, the source, knows a bit that all must learn. In each round, every agent that has heard it " +
      "calls one other, picked at random from everyone, and passes it on. Noise flips one message in five, and the receiver cannot " +
      "tell. If two messages collide at one agent, it takes only one.",
    question: "Nobody lies. When all 40 have heard, who will be right?",
    choices: ["All of them", "Most, but far from all", "Only the source"],
    answer: 1,
    scene: {
      settings: FEW,
      from: 4,
      speed: "1",
      view: "agent",
      meanwhile:
        "Each arrow is one message in this round. It may go to any agent, near or far. An agent keeps the first bit that it hears.",
      outcome: "A quarter end up wrong (orange). Whoever hears a flipped bit believes it, and passes the mistake on.",
    },
    tries: [
      {
        label: "Turn the noise off",
        settings: { ...FEW, eps: "0.5" },
        speed: "2",
        view: "agent",
        outcome: "Now all are right. Collisions still lose messages, but only noise makes mistakes.",
      },
      {
        label: "Flip 45% of the messages",
        settings: { ...FEW, eps: "0.05" },
        speed: "2",
        view: "agent",
        outcome:
          "Now a message is barely better than a coin. The margin by which it beats a coin is called ε: here 0.05, before 0.3.",
      },
    ],
  },
  {
    title: "Why not pass it on at once?",
    text:
      "Now 10,000 agents do the same: each forwards the first bit that it hears. That is how rumours spread, and it is fast. " +
      "To show who heard when, the grid is now sorted, with those who heard first in the middle. Calls still go to anyone.",
    question: "All will have heard within 30 rounds. How many will be right?",
    choices: ["Nearly all", "About four in five", "About half"],
    answer: 2,
    scene: {
      settings: FORWARD,
      speed: "4",
      meanwhile: "Each agent repeats the first bit that it hears, at once.",
      outcome:
        "About half: no better than guessing. The bit reaches a typical agent through a chain of about seven messages, " +
        "and each shrinks the lead of right over wrong to 60% (80% intact, less 20% flipped). Long chains lose the signal.",
    },
    tries: [
      {
        label: "See who heard it from whom",
        settings: { ...FORWARD, seed: "9" },
        speed: "5",
        view: "descent",
        meanwhile: "An agent takes the colour of the source's receiver that its chain of messages goes back to.",
        outcome:
          "Half of all agents descend from the source's very first message, and a quarter from its second. So the lead hangs on a few " +
          "unreliable messages. Here the first was flipped, and most agents end up wrong.",
      },
      {
        label: "Turn the noise off",
        settings: { ...FORWARD, eps: "0.5" },
        speed: "6",
        meanwhile: "Each agent repeats the first bit that it hears, at once.",
        outcome: "Without noise, the same chains lose nothing, and forwarding is perfect.",
      },
    ],
  },
  {
    title: "Why not wait for the source?",
    text:
      "If chains do the damage, allow none. Here nobody but the source speaks, still to one agent picked at random in each round. " +
      "Each agent goes with the majority of what it has heard.",
    question: "How many of the 10,000 will have heard anything after 1,000 rounds?",
    choices: ["About a tenth", "About half", "Nearly all"],
    answer: 0,
    scene: {
      settings: { protocol: "wait", rounds: "1000" },
      speed: "200",
      view: "agent",
      meanwhile: "Only the source speaks, and the others keep the majority of what they hear.",
      outcome: "About a tenth. One speaker sends only one message a round, so others must help, but with care.",
    },
    tries: [
      {
        label: "Wait for a million rounds",
        settings: { protocol: "wait", rounds: "1000000" },
        speed: "150000",
        view: "agent",
        outcome: "It works in the end. The paper's protocol will need a thousandth of this time.",
      },
    ],
  },
  {
    title: "Breathe, then speak",
    text:
      "The paper's idea: time is cut into phases, and an agent that first hears the bit breathes. It stays silent until the " +
      "phase ends. So hundreds hear the source first-hand before anyone passes it on, and chains stay short. Then votes enlarge " +
      "whatever lead is left. Here 35% of messages are flipped.",
    question:
      "One side never breathes, and spends the time saved on more votes. Of 100 such runs, how many will succeed?",
    choices: ["Nearly all", "About half", "None"],
    answer: 1,
    scene: {
      settings: NOISY,
      versus: NO_BREATH,
      names: ["Breathes", "Never breathes"],
      speed: "300",
      figures: ["hundredRuns"],
      meanwhile:
        "Both sides get 3,169 rounds. Once all have heard, votes spread whichever opinion is ahead, right or wrong.",
      outcome:
        "With breathing, every run succeeds. Without it, about half do (the run on show is one that does not): the lead hangs on the source's first few messages, " +
        "and if it points the wrong way, the votes make everyone wrong, even the source.",
    },
    tries: [
      {
        label: "Breathe only in the first phase",
        settings: { ...NOISY, ...FIRST_BREATH },
        versus: NO_BREATH,
        names: ["Breathes once", "Never breathes"],
        speed: "500",
        figures: ["hundredRuns"],
        meanwhile: "On the left, only the source's own receivers breathe. After that, both sides forward at once.",
        outcome:
          "That is the first reason to breathe: with hundreds of first-hand receivers, no single message matters. " +
          "Among 2,000 agents one breath is enough, since the chains after it are short.",
      },
      {
        label: "The same, with a billion agents",
        settings: { ...BILLION, seed: "2" },
        versus: BILLION_FIRST_BREATH,
        names: ["Breathes in every phase", "Breathes once"],
        speed: "12000",
        figures: ["hundredRuns", "invariant"],
        meanwhile: "A billion agents, and 45% of messages flipped. These runs are an approximation, from counts alone.",
        outcome:
          "That is the second reason: among a billion, the chains after one breath are long, and lose the lead. " +
          "Breathing in every phase keeps them to three messages.",
      },
    ],
  },
  {
    title: "Boost the lead by voting",
    text:
      "Back to 10,000 agents, after breathing. All have an opinion, and 63% are right. Now come votes: for 50 rounds every agent " +
      "calls others at random, and then each adopts the majority of 25 of the messages that it took. One last vote is longer.",
    question: "The messages are as noisy as ever. What will repeated votes do to the 63%?",
    choices: ["Wear it down to half", "Leave it about the same", "Raise it to everyone"],
    answer: 2,
    scene: {
      settings: {},
      from: 467,
      view: "agent",
      figures: ["oneVote", "votesCurve"],
      voter: 5041,
      outcome: "Every agent ends up right. Each vote enlarges the lead, and one long last vote catches the stragglers.",
    },
    tries: [
      {
        label: "Vote with only 3 messages",
        settings: { gamma: "3", gamma_last: "3", boosts: "15" },
        from: 467,
        speed: "20",
        view: "agent",
        figures: ["oneVote", "votesCurve"],
        outcome:
          "Votes this small let in more noise than they remove, and the lead fades. A vote needs about 1/ε² messages.",
      },
    ],
  },
  {
    title: "Doing without a clock",
    text:
      "So far everyone knew when each phase ends. Now agents sleep until a message wakes them, and each counts rounds for itself. " +
      "Their clocks differ, so each adds a guard before and after every phase: some rounds in which it is silent, but still listens.",
    question: "With one clock it took 1,015 rounds. How long will it take now?",
    choices: ["Less than twice as long", "About ten times as long", "It will fail"],
    answer: 0,
    scene: {
      settings: { clock: "local" },
      speed: "120",
      outcome:
        "It succeeds in less than twice the rounds. Most of the extra time goes on guards, which clocks this close (some twenty rounds apart) hardly need.",
    },
    tries: [
      {
        label: "Clocks 600 rounds apart, no guards",
        settings: { clock: "skewed", skew: "600", guard: "0" },
        speed: "200",
        outcome:
          "This run fails narrowly, and most fail worse. Agents with the latest clocks hear too little to take the last vote, since the others have stopped speaking.",
      },
      {
        label: "The same clocks, with guards",
        settings: { clock: "skewed", skew: "600" },
        speed: "1500",
        outcome:
          "With guards, every agent is listening whenever a phase is spoken, and it succeeds. The price is twelve times the rounds.",
      },
    ],
  },
  {
    title: "How near the limit is this?",
    text:
      "Suppose that every agent could hear the source itself in every round. Even then, a 99% chance that all 10,000 are right " +
      "takes 51 rounds. That is the direct bound, and with n agents it grows like log n/ε². This run has its phases trimmed to the shortest found for 99%.",
    question: "With random messages in place of that luxury, how many times the rounds are needed?",
    choices: ["About 8 times", "About 100 times", "About 10,000 times"],
    answer: 0,
    scene: {
      settings: SHORTEST,
      speed: "35",
      outcome:
        "398 rounds, about 8 times the bound, and the paper proves that this factor stays bounded as n grows. This schedule cuts a corner: " +
        "1,597 agents are still dormant when voting starts, and join by voting, which the paper does not rely on.",
    },
    tries: [
      {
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
      },
    ],
  },
  {
    title: "Fewer neighbours",
    text:
      "The paper assumes that anyone can call anyone. Suppose that they cannot. Here, for the first time, a square's place is real: " +
      "an agent can call only those within three squares of it. We add phases, so that the news has time to cross the grid.",
    question: "The rules and the noise are the same. Will everyone end up right?",
    choices: ["Yes, only later", "No, some regions will stay wrong", "The news will not get across"],
    answer: 1,
    scene: {
      settings: LATTICE,
      speed: "100",
      meanwhile: "Each agent can call only those near it, so the news travels as a wave.",
      outcome:
        "Crossing the grid takes long chains, so hardly any lead is left. And a vote counts only neighbours, " +
        "so a region that leans the wrong way confirms its own mistake.",
    },
    tries: [
      {
        label: "Let 3 calls in 10 go to anyone",
        settings: { ...LATTICE, far: "0.3" },
        speed: "150",
        outcome: "Far calls keep the chains short, and bring outside voices into every vote. It succeeds.",
      },
      {
        label: "20 neighbours each, picked at random",
        settings: { n: "2000", network: "random" },
        speed: "80",
        outcome:
          "However long it speaks, the source can reach only its own neighbours, and they only theirs. " +
          "So the usual phases end with most agents still dormant, and too few speak for a vote.",
      },
    ],
  },
  {
    title: "Pull: why silence is the trick",
    text:
      "So far, that a message came at all was news that noise could not fake. Now turn it round: in each round every agent " +
      "looks at one other, at random. If that one is silent, noise fills the gap, and the look sounds like a fair coin.",
    question: "Both sides follow the same rules. Of 100 runs in which agents look, how many will succeed?",
    choices: ["Nearly all", "Half or fewer", "None"],
    answer: 1,
    scene: {
      settings: { n: "1000" },
      versus: { model: "pull" },
      names: ["Push (agents call)", "Pull (agents look)"],
      view: "agent",
      speed: "60",
      figures: ["hundredRuns"],
      meanwhile: "On the right, every agent hears something in every round, whether or not anyone spoke.",
      outcome:
        "Under pull, silence sounds like speech. Nearly everyone's first opinion is a coin, so the source is drowned out, " +
        "and the votes spread whichever side luck put ahead. Breathing works only if silence can be heard.",
    },
    tries: [
      {
        label: "Pull, with nobody silent",
        settings: { n: "1000", model: "pull", problem: "majority", informed: "1000", bias: "0.1" },
        view: "agent",
        speed: "60",
        figures: ["hundredRuns"],
        outcome: "If all start with an opinion, 60% of them right, no look meets silence, and pull succeeds.",
      },
    ],
  },
  {
    title: "Beat the paper",
    text:
      "For 10,000 agents the paper's protocol takes 1,015 rounds, or 398 when trimmed, and the direct bound is 51. " +
      "The paper is about how rounds grow with n, so there is room between. This run follows a program of a dozen lines, written for this n and ε alone.",
    question: "It too makes everyone right in 99% of runs. How many rounds does it take?",
    choices: ["About 390", "About 200", "About 40"],
    answer: 1,
    scene: {
      settings: {},
      example: "answer",
      speed: "25",
      meanwhile: "The agents breathe three times. Then each keeps a running count of what it hears, and follows it.",
      outcome:
        "200 rounds. Now it is your turn: write a protocol that reaches 99% in as few rounds as you can. " +
        "The editor opens on the paper's protocol, scores yours, and gives you a link to hand in.",
    },
    tries: [
      {
        label: "Cheat, with 49% of messages flipped",
        settings: { eps: "0.01" },
        example: "timing",
        speed: "12",
        meanwhile:
          "Agents speak in odd rounds to say 1, and in even rounds to say 0. They ignore the bit that arrives.",
        outcome:
          "Noise cannot flip a time, so this beats any noise. The paper forbids it: who speaks when must not depend on the bit. The scorecard checks that.",
      },
    ],
  },
];
