import { h, openDialog, table } from "../dom.js";
import { count, digits, percent, phaseName } from "../format.js";
import { runName } from "../grid/grids.js";

const ROWS = 20;

/**
 * Opens the chart's numbers as tables: one by phase, and one by round.
 * @param {import("./player.js").Player} player
 */
export function openChartTable({ snapshots, runs }) {
  const tables = snapshots.flatMap(({ series, state }, run) => {
    const { outlook } = runs.setups[run];
    const title = `${runs.versus ? `${runName(runs, run)}: ` : ""}${state.approximate ? "an approximation, " : ""}`;
    /** @type {(active: number, correct: number) => string[]} */
    const cells = (active, correct) => [percent(active / state.params.n), digits(correct / active - 0.5)];
    const byPhase = state.phases.map((phase, i) => {
      const expected = outlook.course[i + 1];
      const bias = expected?.bias ?? outlook.settles;
      return [
        phaseName(phase),
        ...cells(phase.active, phase.correct),
        expected ? percent(expected.active) : "",
        bias === null ? "" : digits(bias),
      ];
    });
    const points = series.length / 4;
    const shown = new Set(Array.from({ length: ROWS + 1 }, (_, row) => 4 * Math.round((row * (points - 1)) / ROWS)));
    const byRound = [...shown].map((i) => [count(series[i]), ...cells(series[i + 1], series[i + 2])]);
    return [
      byPhase.length > 0 &&
        table(
          `${title}After each phase`,
          ["Phase", "Active", "Bias", "Active in theory (approx.)", "Bias in theory (approx.)"],
          byPhase,
        ),
      table(`${title}So far, by round`, ["Round", "Active", "Bias"], byRound),
      h("p", {}, `The direct bound is ${count(outlook.direct)} rounds.`),
    ];
  });
  openDialog(
    "The chart as a table",
    h("div", { class: "tables", tabindex: 0, role: "group", "aria-label": "Tables" }, ...tables),
  );
}
