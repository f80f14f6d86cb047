import { h, table } from "../dom.js";

const NAMES = [
  ["phases", "Each phase's length in rounds, as in [30, 100]. Phases are numbered from 0."],
  ["memory", 'An agent\'s fields and their first values, as in {"heard": 0}: whole numbers, True, False or None.'],
  ["speak(me, phase)", "Returns what an agent sends in a round: 0, 1, or None for silence. Without it, me.opinion."],
  ["hear(me, bit, phase)", "Called for the one message that an agent takes in a round."],
  ["decide(me, phase)", "Called for every agent after a phase's last round."],
  ["me.opinion", "0, 1 or None. A run succeeds if it ends with the source's bit in all."],
  ["me.source", "True for the source. Nothing else keeps it from changing its mind."],
  ["chance(p)", "True with probability p, anew for each agent and call."],
  ["n, eps, math", "Given, as are beta_s, beta, layers, beta_f, gamma, boosts and gamma_last from the settings."],
];

/** All that a program can name, on one screen. */
export const reference = () =>
  h(
    "details",
    { class: "reference" },
    h("summary", {}, "Reference"),
    table(
      "The language is Starlark: Python without import, class or **. Only phases is required.",
      ["Name", "Is"],
      NAMES.map(([name, meaning]) => [h("code", {}, name), meaning]),
    ),
    h(
      "p",
      { class: "hint" },
      "To be fair, who speaks when must not depend on the bit, since noise cannot flip a time. Scores use both bits in turn.",
    ),
  );
