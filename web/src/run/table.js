import { h, openDialog, table } from "../dom.js";
import { count, digits, percent, phaseName } from "../format.js";
import { runName } from "../grid/grids.js";
import { seriesOf } from "./series.js";

const ROWS = 20;

/**
 * Opens the chart's numbers as tables: one by phase, and one by round.
 * @param {import("./player.js").Player} player
 */
export function openChartTable({ snapshots, runs }) {
  const tables = snapshots.flatMap((snapshot, run) => {
    const [{ state }, series] = [snapshot, seriesOf(snapshot)];
    const { outlook } = runs.setups[run];
    const title = `${runs.versus ? `${runName(runs, run)}: ` : ""}${state.approximate ? "an approximation, " : ""}`;
    /** @type {(point: (typeof series)[number]) => string[]} */
    const cells = ({ active, bias }) => [percent(active), digits(bias)];
    const byPhase = state.phases.map((phase, i) => {
      const expected = outlook.course[i + 1];
      const bias = expected?.bias ?? outlook.settles;
      return [
        phaseName(phase),
        percent(phase.active / state.params.n),
        digits(snapshot.biases[i]),
        expected ? percent(expected.active) : "",
        bias === null ? "" : digits(bias),
      ];
    });
    const shown = new Set(
      Array.from({ length: ROWS + 1 }, (_, row) => series[Math.round((row * (series.length - 1)) / ROWS)]),
    );
    const byRound = [...shown].map((point) => [count(point.round), ...cells(point)]);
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
