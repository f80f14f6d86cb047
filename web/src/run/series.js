/**
 * Unpacks a run's totals over time (packSeries in wasm/internal/api).
 * @param {Snapshot | undefined} snapshot
 */
export function seriesOf(snapshot) {
  const numbers = new Float64Array(snapshot?.series.buffer ?? new ArrayBuffer(0));
  return Array.from({ length: numbers.length / 4 }, (_, i) => {
    const [round, bias, active, reached] = numbers.subarray(4 * i, 4 * i + 4);
    return { round, bias, active, reached };
  });
}
