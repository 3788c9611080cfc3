// The eigenfunction series of a circular cylinder. Its Bessel functions share no method with those of the solver:
// J by Bessel's integral, Y₀ by Neumann's series, and higher orders of Y by recurrence.

function besselJ(order, x) {
  let sum = 0;
  for (let i = 0; i < 256; i++) sum += Math.cos((order * i * Math.PI) / 128 - x * Math.sin((i * Math.PI) / 128));
  return sum / 256;
}

const slopeOfJ = (order, x) => (besselJ(order - 1, x) - besselJ(order + 1, x)) / 2;

function besselYs(count, x) {
  const logarithm = Math.log(x / 2) + 0.5772156649015329;
  let [value, slope] = [logarithm * besselJ(0, x), logarithm * slopeOfJ(0, x) + besselJ(0, x) / x];
  for (let k = 1; k < 40; k++) {
    value -= (2 * (-1) ** k * besselJ(2 * k, x)) / k;
    slope -= (2 * (-1) ** k * slopeOfJ(2 * k, x)) / k;
  }
  const values = [(2 / Math.PI) * value, (-2 / Math.PI) * slope];
  for (let n = 1; n < count; n++) values.push(((2 * n) / x) * values[n] - values[n - 1]);
  return values;
}

/** `σ / πa` in dB, `angleDeg` away from backscatter, for a surface impedance over that of free space. ka up to 25. */
export function exactCylinderDb(ka, polarisation, impedance = { re: 0, im: 0 }, angleDeg = 0) {
  const count = Math.ceil(ka + 4 * Math.cbrt(ka) + 3);
  const ys = besselYs(count, ka);
  // The boundary condition is η u′ − j u = 0 for HH, and u′ − jη u = 0 for VV.
  const condition = (value, slope) =>
    polarisation === 'HH'
      ? [impedance.re * slope, impedance.im * slope - value]
      : [slope + impedance.im * value, -impedance.re * value];
  let [re, im] = [0, 0];
  for (let n = 0; n < count; n++) {
    const [jRe, jIm] = condition(besselJ(n, ka), slopeOfJ(n, ka));
    const [yRe, yIm] = condition(ys[n], (n / ka) * ys[n] - ys[n + 1]);
    const [hRe, hIm] = [jRe + yIm, jIm - yRe];
    const weight = ((n === 0 ? 1 : 2) * (-1) ** n * Math.cos((n * angleDeg * Math.PI) / 180)) / (hRe ** 2 + hIm ** 2);
    re += weight * (jRe * hRe + jIm * hIm);
    im += weight * (jIm * hRe - jRe * hIm);
  }
  return 10 * Math.log10((4 * (re ** 2 + im ** 2)) / (Math.PI * ka));
}

/** Zeros of J and of J′ (computed with SciPy), where the hollow cylinder resonates in HH and in VV. */
export const RESONANT_KA = [
  1.8411837813, 2.4048255577, 3.0542369282, 3.8317059702, 5.1356223018, 5.5200781103, 8.5363163663, 11.791534439,
  14.8635886339, 19.6158585105,
];

/** Points on a circle about the origin, from `fromDeg` round to `toDeg`. */
export function circle(radius, edges = 1000, fromDeg = 0, toDeg = 360) {
  const angles = Float64Array.from(
    { length: edges + 1 },
    (_, i) => ((fromDeg + ((toDeg - fromDeg) * i) / edges) * Math.PI) / 180,
  );
  return { x: angles.map((angle) => radius * Math.cos(angle)), y: angles.map((angle) => radius * Math.sin(angle)) };
}
