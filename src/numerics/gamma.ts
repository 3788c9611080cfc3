/** From here up, Stirling's series is exact to rounding; smaller arguments are raised to it by recurrence. */
const ASYMPTOTIC_FROM = 15;

/** `ln Γ(x)` for x > 0. */
export function logGamma(x: number): number {
  let product = 1;
  let y = x;
  for (; y < ASYMPTOTIC_FROM; y++) product *= y;
  const r = 1 / (y * y);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / y;
  return (y - 0.5) * Math.log(y) - y + 0.5 * Math.log(2 * Math.PI) + series - Math.log(product);
}

/** The regularised upper incomplete gamma function `Q(a, x)`: the chance that a unit-scale gamma variate exceeds x. */
export function gammaExceedance(shape: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  const front = Math.exp(shape * Math.log(x) - x - logGamma(shape));
  return x < shape + 1 ? 1 - front * lowerSeries(shape, x) : front * upperFraction(shape, x);
}

/** The chance that a standard normal variate exceeds x. */
export function normalExceedance(x: number): number {
  const tail = 0.5 * gammaExceedance(0.5, 0.5 * x * x);
  return x >= 0 ? tail : 1 - tail;
}

function lowerSeries(shape: number, x: number): number {
  let term = 1 / shape;
  let sum = term;
  for (let n = 1; term > sum * 1e-16; n++) {
    term *= x / (shape + n);
    sum += term;
  }
  return sum;
}

/** Legendre's continued fraction, evaluated forward by Lentz's method. */
function upperFraction(shape: number, x: number): number {
  let denominator = x + 1 - shape;
  let above = Infinity;
  let below = 1 / denominator;
  let value = below;
  for (let n = 1, change = 0; Math.abs(change - 1) > 1e-15; n++) {
    const numerator = n * (shape - n);
    denominator += 2;
    below = 1 / (denominator + numerator * below);
    above = denominator + numerator / above;
    change = above * below;
    value *= change;
  }
  return value;
}
