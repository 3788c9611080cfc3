export interface Minimum {
  point: number[];
  value: number;
}

/**
 * A local minimum of `f` by the Nelder-Mead simplex, first spanned by `steps` from `start`. It ends when the simplex
 * has shrunk to `tolerance` times its first size. NaN counts as infinity, which is how `f` states a bound.
 */
export function nelderMead(
  f: (point: number[]) => number,
  start: number[],
  steps: number[],
  { tolerance = 1e-6, mostEvaluations = 400 * start.length } = {},
): Minimum {
  let evaluations = 0;
  const at = (point: number[]): Minimum => {
    evaluations++;
    const value = f(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  const between = (a: number[], b: number[], share: number): Minimum => at(a.map((x, i) => x + share * (b[i] - x)));
  let simplex = [at(start), ...steps.map((step, i) => at(start.with(i, start[i] + step)))];
  for (;;) {
    simplex.sort((a, b) => a.value - b.value);
    const [best, worst, others] = [simplex[0], simplex[start.length], simplex.slice(0, -1)];
    const isNear = (x: number, i: number): boolean => Math.abs(x - best.point[i]) <= tolerance * Math.abs(steps[i]);
    if (evaluations >= mostEvaluations || simplex.every(({ point }) => point.every(isNear))) return best;
    const centre = start.map((_, i) => others.reduce((sum, { point }) => sum + point[i], 0) / others.length);
    let next = between(centre, worst.point, -1);
    if (next.value < best.value) {
      const farther = between(centre, worst.point, -2);
      if (farther.value < next.value) next = farther;
    } else if (next.value >= others[others.length - 1].value) {
      const toBeat = Math.min(next.value, worst.value);
      next = between(centre, worst.point, next.value < worst.value ? -0.5 : 0.5);
      if (next.value >= toBeat) {
        simplex = [best, ...simplex.slice(1).map(({ point }) => between(best.point, point, 0.5))];
        continue;
      }
    }
    simplex[start.length] = next;
  }
}
