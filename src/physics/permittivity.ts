const VACUUM_PERMITTIVITY_F_PER_M = 8.8541878128e-12;
const HIGH_FREQUENCY_LIMIT = 4.9;

/**
 * Relative permittivity `re + j im` of sea water by the Klein-Swift model: a Debye relaxation plus conduction.
 * Fields go as `exp(+jωt)`, as in Melief 2006, so `im` is negative: 56.5 − 37.6j at 9.75 GHz, 20 °C and 35 psu.
 */
export function seaWaterPermittivity(
  frequencyHz: number,
  temperatureC: number,
  salinityPsu: number,
): { re: number; im: number } {
  const omega = 2 * Math.PI * frequencyHz;
  const omegaTau = omega * relaxationTimeS(temperatureC, salinityPsu);
  const relaxing = (staticPermittivity(temperatureC, salinityPsu) - HIGH_FREQUENCY_LIMIT) / (1 + omegaTau ** 2);
  const conducting = conductivitySPerM(temperatureC, salinityPsu) / (omega * VACUUM_PERMITTIVITY_F_PER_M);
  return { re: HIGH_FREQUENCY_LIMIT + relaxing, im: -(relaxing * omegaTau + conducting) };
}

function staticPermittivity(t: number, s: number): number {
  const fresh = 87.134 - 0.1949 * t - 0.01276 * t ** 2 + 2.491e-4 * t ** 3;
  return fresh * (1 + 1.613e-5 * s * t - 3.656e-3 * s + 3.21e-5 * s ** 2 - 4.232e-7 * s ** 3);
}

function relaxationTimeS(t: number, s: number): number {
  const fresh = 1.768e-11 - 6.086e-13 * t + 1.104e-14 * t ** 2 - 8.111e-17 * t ** 3;
  return fresh * (1 + 2.282e-5 * s * t - 7.638e-4 * s - 7.76e-6 * s ** 2 + 1.105e-8 * s ** 3);
}

function conductivitySPerM(t: number, s: number): number {
  const d = 25 - t;
  const at25C = s * (0.182521 - 1.46192e-3 * s + 2.09324e-5 * s ** 2 - 1.28205e-7 * s ** 3);
  const rate = 2.033e-2 + 1.266e-4 * d + 2.464e-6 * d ** 2 - s * (1.849e-5 - 2.551e-7 * d + 2.551e-8 * d ** 2);
  return at25C * Math.exp(-d * rate);
}
