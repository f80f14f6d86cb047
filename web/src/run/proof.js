import { byId, fill, h, iconButton, table } from "../dom.js";
import { count, digits } from "../format.js";
import { runName } from "../grid/grids.js";
import { setOptions } from "../store/runs.js";

/**
 * The paper's claims, filled in as the phases end.
 * @param {import("../app.js").App} app
 */
export function mountProof(app) {
  const { player } = app;
  const [panel, toggle, body] = [byId("proof"), byId("proof-toggle"), h("div")];
  const close = () => {
    app.ask(setOptions({ proof: "0" }));
    toggle.focus();
  };
  panel.append(
    h("div", { class: "heading" }, h("h2", {}, "The proof, live"), iconButton("close", "Close the proof", close)),
    body,
  );
  toggle.onclick = async () => {
    await app.ask(setOptions({ proof: panel.hidden ? "1" : "0" }));
    panel.scrollIntoView({ block: "nearest" }); // on a phone it is below the chart
  };

  let shownFor = "";
  const refresh = async () => {
    const { snapshots, runs } = player;
    const moment = snapshots.map(({ state }) => state.phases.length).join();
    if (panel.hidden || !snapshots.length || moment === shownFor) return;
    shownFor = moment;
    const proofs = await player.engine.call("proof", {}).catch(() => []);
    if (runs !== player.runs || proofs.length !== snapshots.length) return;
    const parts = proofs.flatMap((proof, run) => [
      runs.versus && h("h3", {}, runName(runs, run)),
      ...sections(proof, snapshots[run].state),
    ]);
    fill(body, ...parts);
  };
  app.store.watch(["options"], ({ options }) => {
    panel.hidden = options.proof !== "1";
    toggle.ariaPressed = String(!panel.hidden);
    refresh();
  });
  player.addEventListener("runs", () => {
    shownFor = "";
  });
  player.addEventListener("snapshots", refresh);
}

/**
 * @param {Proof | null} proof
 * @param {State} state
 */
function sections(proof, { approximate }) {
  if (!proof) return [h("p", {}, "The paper's claims are about its own protocol, breathe. This run is of a rival.")];
  const claims = proof.claims.map(({ number, statement, bound, value, verdict }) => [
    h("span", {}, h("b", {}, number), " ", statement),
    h("span", {}, ...withScripts(bound)),
    value,
    h("span", { class: `verdict ${verdict.split(" ")[0]}` }, verdict),
  ]);
  const layers = proof.layers.map(({ phase, size, bias, expected }) => [
    String(phase),
    count(size),
    size ? digits(bias) : "",
    digits(expected),
  ]);
  return [
    h(
      "p",
      { class: "hint" },
      approximate && "These values are from the counts engine, an approximation. ",
      "The paper proves these for huge constants, so with practical ones some can miss. ",
      "Bias is the correct share minus ½. Where a constant is unstated, you see the ratio.",
    ),
    table("Claims", ["Claim", "The paper's bound", "This run", "Verdict"], claims),
    layers.length > 0 && table("Layers of Stage I", ["Layer", "Size", "Bias", "Expected: 2ε × its senders'"], layers),
    h(
      "p",
      {},
      "One agent needs ",
      h("b", {}, `${proof.bits} bits`),
      " of memory: a clock, two counters and its opinion.",
    ),
  ];
}

/**
 * Sets the "_i" and "^(i+1)" of the engine's plain-text formulas as subscripts and superscripts.
 * @param {string} formula
 */
function withScripts(formula) {
  return formula.split(/([_^](?:\(.*?\)|\w))/).map((part, i) => {
    if (i % 2 === 0) return part;
    return h(part[0] === "_" ? "sub" : "sup", {}, part.slice(1).replace(/[()]/g, ""));
  });
}
