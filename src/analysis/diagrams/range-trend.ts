import type { RadarSettings } from '../../recording/recording.js';

/** Cells per term of the trend, at least: with fewer, it would follow the cells themselves. */
const CELLS_PER_TERM = 4;
const MOST_TERMS = 3;

/** Mean over time of each cell; NaN for a cell with no usable pixel. */
function rangeProfile(diagram: Float32Array, cells: number): Float64Array {
  const sums = new Float64Array(cells);
  const counts = new Float64Array(cells);
  for (let start = 0; start < diagram.length; start += cells) {
    for (let cell = 0; cell < cells; cell++) {
      const value = diagram[start + cell];
      if (Number.isNaN(value)) continue;
      sums[cell] += value;
      counts[cell]++;
    }
  }
  return sums.map((sum, cell) => sum / counts[cell]);
}

/** Least-squares polynomial in `x` through the finite values of `y`, less its mean, by Gram-Schmidt. */
function polynomialTrend(x: Float64Array, y: Float64Array, terms: number): Float64Array {
  const dot = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, at) => (Number.isNaN(y[at]) ? sum : sum + value * b[at]), 0);
  const basis = [x.map(() => 1)];
  let trend = x.map(() => 0);
  for (let term = 1; term <= terms; term++) {
    let next = basis[term - 1].map((value, at) => value * x[at]);
    for (const earlier of basis) {
      const share = dot(next, earlier) / dot(earlier, earlier);
      next = next.map((value, at) => value - share * earlier[at]);
    }
    basis.push(next);
    const weight = dot(next, y) / dot(next, next);
    trend = trend.map((value, at) => value + weight * next[at]);
  }
  return trend;
}

/**
 * Takes a cubic in log range, fitted to the mean profile, out of a power diagram. The mean level stays.
 * The radar equation is a straight line in that variable; where the range is unknown the cell number stands in.
 */
export function removeRangeTrend(powerDb: Float32Array, cells: number, radar: RadarSettings): void {
  const { rangeStartM = 0, rangeStepM } = radar;
  const profile = rangeProfile(powerDb, cells);
  const usable = profile.filter(Number.isFinite).length;
  if (usable < 2) return;
  const x = profile.map((_, cell) =>
    rangeStepM && rangeStartM > 0 ? Math.log1p((cell * rangeStepM) / rangeStartM) : cell,
  );
  const trend = polynomialTrend(x, profile, Math.min(MOST_TERMS, Math.ceil(usable / CELLS_PER_TERM)));
  for (let start = 0; start < powerDb.length; start += cells) {
    for (let cell = 0; cell < cells; cell++) powerDb[start + cell] -= trend[cell];
  }
}
