/**
 * The x in `[low, high]` where `f` changes sign, by Ridders' method; NaN if it has the same sign at both ends.
 * `tolerance` is absolute, in x.
 */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance = 1e-12): number {
  let [a, fa, b, fb] = [low, f(low), high, f(high)];
  if (!(Math.sign(fa) * Math.sign(fb) <= 0)) return Number.NaN;
  const narrow = (x: number, fx: number): void => {
    if (Math.sign(fx) === Math.sign(fa)) [a, fa] = [x, fx];
    else [b, fb] = [x, fx];
  };
  for (let step = 0; step < 200 && fa !== 0 && fb !== 0 && Math.abs(b - a) > tolerance; step++) {
    const middle = (a + b) / 2;
    if (middle === a || middle === b) break;
    const fm = f(middle);
    const x = middle + ((middle - a) * Math.sign(fa) * Math.sign(fm)) / Math.sqrt(1 - (fa / fm) * (fb / fm));
    narrow(middle, fm);
    if ((x - a) * (x - b) < 0) narrow(x, f(x));
  }
  return Math.abs(fa) < Math.abs(fb) ? a : b;
}
