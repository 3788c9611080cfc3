const EULER_GAMMA = 0.5772156649015329;
/** Here the series has lost, and the asymptotic expansion has gained, all but 1e-11. */
const SERIES_LIMIT = 12;
const TABLE_START = 2;
const TABLE_STEP = 1 / 16;

/** Writes `J₀, Y₀, J₁, Y₁` of a positive argument. The Hankel functions are `J ± jY`. */
export type CylinderFunctions = (x: number, values: Float64Array) => void;

function bySeries(x: number, values: Float64Array): void {
  let j0 = 0;
  let j1 = 0;
  let sum0 = 0;
  let sum1 = 0;
  let harmonic = 0;
  for (let m = 1, term = 1; Math.abs(term) > 1e-17; m++) {
    j0 += term;
    j1 += term / m;
    sum0 += term * harmonic;
    sum1 += (term / m) * (harmonic + 0.5 / m);
    harmonic += 1 / m;
    term *= (-x * x) / (4 * m * m);
  }
  const logarithm = Math.log(x / 2) + EULER_GAMMA;
  values[0] = j0;
  values[1] = (2 / Math.PI) * (logarithm * j0 - sum0);
  values[2] = (x / 2) * j1;
  values[3] = (x * (logarithm * j1 - sum1) - 2 / x) / Math.PI;
}

function byExpansion(x: number, values: Float64Array): void {
  const amplitude = Math.sqrt(2 / (Math.PI * x));
  for (let order = 0; order < 2; order++) {
    let p = 0;
    let q = 0;
    for (let m = 1, term = 1; m < 2 * x && Math.abs(term) > 1e-17; m += 2) {
      p += term;
      term *= (4 * order - (2 * m - 1) ** 2) / (8 * m * x);
      q += term;
      term *= -(4 * order - (2 * m + 1) ** 2) / (8 * (m + 1) * x);
    }
    const phase = x - ((2 * order + 1) * Math.PI) / 4;
    values[2 * order] = amplitude * (p * Math.cos(phase) - q * Math.sin(phase));
    values[2 * order + 1] = amplitude * (p * Math.sin(phase) + q * Math.cos(phase));
  }
}

/** Good to 1e-10. */
export const cylinderFunctions: CylinderFunctions = (x, values) =>
  x < SERIES_LIMIT ? bySeries(x, values) : byExpansion(x, values);

/** Good to 1e-7 and many times faster up to `largest`: cubic Hermite interpolation, with `C₀′ = −C₁`, `C₁′ = C₀ − C₁/x`. */
export function tabulateCylinderFunctions(largest: number): CylinderFunctions {
  const count = Math.ceil(largest / TABLE_STEP) + 2;
  const table = new Float64Array(8 * count);
  for (let i = TABLE_START / TABLE_STEP; i < count; i++) {
    const row = table.subarray(8 * i);
    cylinderFunctions(i * TABLE_STEP, row);
    for (let kind = 0; kind < 2; kind++) {
      row[4 + kind] = -row[2 + kind] * TABLE_STEP;
      row[6 + kind] = row[kind] * TABLE_STEP - row[2 + kind] / i;
    }
  }
  return (x, values) => {
    if (x < TABLE_START || x > largest) {
      cylinderFunctions(x, values);
      return;
    }
    const index = (x / TABLE_STEP) | 0;
    const t = x / TABLE_STEP - index;
    const rise = t * t * (3 - 2 * t);
    const leaving = t * (1 - t) * (1 - t);
    const arriving = t * t * (t - 1);
    for (let n = 0, at = 8 * index; n < 4; n++, at++) {
      values[n] = table[at] + rise * (table[at + 8] - table[at]) + leaving * table[at + 4] + arriving * table[at + 12];
    }
  };
}
