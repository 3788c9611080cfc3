export interface LeastSquaresProblem {
  /** How many residuals there are. */
  count: number;
  residuals(parameters: Float64Array, into: Float64Array): void;
  /** Parameters should be scaled so that a change of 1 is a large one: no step is longer than that. */
  start: ArrayLike<number>;
  low: ArrayLike<number>;
  high: ArrayLike<number>;
  /** The search ends once a step lowers the sum of squares by less than this. */
  tolerance: number;
  /** A share of the sum of squares that is added to `tolerance`. */
  relativeTolerance?: number;
}

export interface LeastSquaresFit {
  parameters: Float64Array;
  sumOfSquares: number;
}

const MOST_STEPS = 80;
const DIFFERENCE = 1e-6;

/** Minimises a sum of squares inside a box, by Levenberg-Marquardt steps on a finite-difference Jacobian. */
export function leastSquares(problem: LeastSquaresProblem): LeastSquaresFit {
  const { count, low, high, tolerance, relativeTolerance = 0 } = problem;
  let parameters: Float64Array = Float64Array.from(problem.start, (x, i) => Math.min(high[i], Math.max(low[i], x)));
  const residuals = new Float64Array(count);
  const columns = Array.from(parameters, () => new Float64Array(count));
  problem.residuals(parameters, residuals);
  let sumOfSquares = dot(residuals, residuals);
  let damping = 1e-7;
  for (
    let step = 0, gain = Infinity;
    step < MOST_STEPS && gain > tolerance + relativeTolerance * sumOfSquares;
    step++
  ) {
    differentiate(problem, parameters, residuals, columns);
    const normal = columns.map((a) => columns.map((b) => dot(a, b)));
    const downhill = columns.map((column) => -dot(column, residuals));
    for (gain = 0; gain === 0 && damping < 1e4; damping *= gain > 0 ? 0.1 : 20) {
      const trial = boundedStep(problem, parameters, normal, downhill, damping);
      problem.residuals(trial, residuals);
      const sum = dot(residuals, residuals);
      if (sum < sumOfSquares) [gain, parameters, sumOfSquares] = [sumOfSquares - sum, trial, sum];
      else if (sum - sumOfSquares < 0.01 * tolerance) break;
    }
  }
  return { parameters, sumOfSquares };
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function differentiate(problem: LeastSquaresProblem, at: Float64Array, base: Float64Array, into: Float64Array[]): void {
  for (let i = 0; i < at.length; i++) {
    const [kept, column] = [at[i], into[i]];
    const change = kept + DIFFERENCE > problem.high[i] ? -DIFFERENCE : DIFFERENCE;
    at[i] += change;
    problem.residuals(at, column);
    at[i] = kept;
    for (let row = 0; row < column.length; row++) column[row] = (column[row] - base[row]) / change;
  }
}

/** Solves for the step, pins the parameter that leaves its box soonest, and solves again for the others. */
function boundedStep(
  { low, high }: LeastSquaresProblem,
  from: Float64Array,
  normal: number[][],
  downhill: number[],
  damping: number,
): Float64Array {
  const rows = normal.map((row, i) => [...row.with(i, row[i] * (1 + damping) + 1e-100), downhill[i]]);
  for (;;) {
    const step = solve(rows);
    const allowed = step.map((x, i) => Math.min(1, high[i] - from[i], Math.max(-1, low[i] - from[i], x)));
    const shares = step.map((x, i) => (x === allowed[i] ? 1 : allowed[i] / x));
    const first = shares.indexOf(Math.min(...shares));
    if (first < 0 || shares[first] === 1) return from.map((x, i) => Math.min(high[i], Math.max(low[i], x + step[i])));
    rows[first].fill(0);
    rows[first][first] = 1;
    rows[first][from.length] = allowed[first];
  }
}

/** Gauss-Jordan elimination of rows that end in their right-hand side. Damped normal equations need no pivoting. */
function solve(augmented: number[][]): number[] {
  const rows = augmented.map((row) => row.slice());
  const size = rows.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = 0; row < size; row++) {
      const factor = row === pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (let column = pivot; column <= size; column++) rows[row][column] -= factor * rows[pivot][column];
    }
  }
  return rows.map((row, i) => row[size] / row[i]);
}
