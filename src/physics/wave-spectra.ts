// Equilibrium spectra of wind waves (Melief 2006, section 2.3.2), with the constants of their original authors.
import { GRAVITY_MPS2 } from './constants.js';

export interface WindSea {
  /** Romeiser-Alpers-Wismann or Donelan-Banner-Jähne. */
  spectrum: 'raw' | 'dbj';
  /** At 10 m. */
  windMps: number;
  peakRadPerM: number;
}

/** Peak wavenumber of a fully developed sea, in rad/m (eq. 2.45). */
export function developedPeak(windMps: number): number {
  return GRAVITY_MPS2 / (Math.SQRT2 * windMps ** 2);
}

/** Eqs. 2.54 and 2.55. */
function rawRollOff(k: number, windMps: number): number {
  const exponent =
    (1 - Math.exp(-((k / 183) ** 2))) * Math.exp(-k / 3333) +
    (1 - Math.exp(-k / 33)) * Math.exp(-(((k - 140) / 220) ** 2));
  const shape = Math.sqrt(1 + (k / 280) ** 7.2) / ((1 + (k / 75) ** 2.2) * (1 + (k / 1300) ** 3.2) ** 2);
  return windMps ** exponent * shape * Math.exp(-((k / 8885) ** 2));
}

/** Eqs. 2.48 to 2.53. */
function dbjRollOff(k: number, windMps: number): number {
  const saturation = 10 ** (-4.95 + 3.45 * (1 - Math.exp(-windMps / 4.7)));
  const resonance = (0.8 * k) / Math.cosh((k - 400) / 450);
  return (1 / (1 + (k / 100) ** 2) + saturation * resonance) * Math.exp(-((k / 6283) ** 2));
}

/** The `q` of the angular factor `exp(−q φ²)`. */
function narrowness({ spectrum, windMps, peakRadPerM }: WindSea, k: number): number {
  if (spectrum === 'dbj') return 0.14 + 5 * (peakRadPerM / k) ** 1.3;
  const longWaves = 5 * Math.exp(2.5 - 2.6 * Math.log(windMps) - 1.3 * Math.log(k));
  return 0.14 + 0.5 * (1 - Math.exp((-k * windMps) / 400)) + longWaves;
}

/** Ψ in m⁴ (eqs. 2.42 to 2.47) of waves that travel at an angle within ±π of the wind. */
export function directionalDensity(sea: WindSea, k: number, angleRad: number): number {
  const peak = sea.peakRadPerM;
  const enhancement = 0.53 * Math.exp(-((Math.sqrt(k) - Math.sqrt(peak)) ** 2) / (0.32 * peak));
  const rollOff = (sea.spectrum === 'raw' ? rawRollOff : dbjRollOff)(k, sea.windMps);
  return (0.00195 * rollOff * Math.exp(enhancement - (peak / k) ** 2 - narrowness(sea, k) * angleRad ** 2)) / k ** 4;
}

/** The integral of `exp(−q φ²)` over the circle. */
function angularWidth(q: number): number {
  if (q > 1.5) return Math.sqrt(Math.PI / q);
  const steps = 32;
  let sum = 0;
  for (let step = 0.5; step < steps; step++) sum += Math.exp(-q * ((Math.PI * step) / steps) ** 2);
  return (2 * Math.PI * sum) / steps;
}

/** `S(k) = k ∫ Ψ dφ` in m³, whose integral over k is the variance of the height. */
export function heightDensity(sea: WindSea, k: number): number {
  return k * directionalDensity(sea, k, 0) * angularWidth(narrowness(sea, k));
}

/** Four times the standard deviation of the height, in metres. */
export function significantHeightM(sea: WindSea): number {
  const logStep = 0.04;
  let variance = 0;
  for (let step = -40; step < 160; step++) {
    const k = sea.peakRadPerM * Math.exp(step * logStep);
    variance += heightDensity(sea, k) * k * logStep;
  }
  return 4 * Math.sqrt(variance);
}
