import { RADIANS_PER_DEGREE } from './geometry.js';

const COEFFICIENTS = {
  HH: [-73.0, 20.781, 7.351, 25.65, 0.0054],
  VV: [-50.796, 25.93, 0.7093, 21.588, 0.00211],
};

/**
 * Mean σ₀ in dB of the empirical NRL model (report NRL/MR/5310--12-9346, 2012), an average over look directions.
 * It holds for 0.5 to 35 GHz, grazing angles of 0.1° to 60° and sea states 0 to 6.
 */
export function nrlReflectivityDb(
  polarisation: 'HH' | 'VV',
  carrierFrequencyHz: number,
  grazingDeg: number,
  seaState: number,
): number {
  const [c1, c2, c3, c4, c5] = COEFFICIENTS[polarisation];
  return (
    c1 +
    c2 * Math.log10(Math.sin(grazingDeg * RADIANS_PER_DEGREE)) +
    ((27.5 + c3 * grazingDeg) * Math.log10(carrierFrequencyHz / 1e9)) / (1 + 0.95 * grazingDeg) +
    c4 * (1 + seaState) ** (1 / (2 + 0.085 * grazingDeg + 0.033 * seaState)) +
    c5 * grazingDeg ** 2
  );
}
