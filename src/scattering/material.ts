import { seaWaterPermittivity } from '../physics/permittivity.js';

export const MATERIALS = ['pec', 'seawater'] as const;

/** A perfect conductor, or sea water by an impedance boundary. */
export type Material = (typeof MATERIALS)[number];

export const STANDARD_WATER = { temperatureC: 15, salinityPsu: 35 };

/** The Leontovich surface impedance over that of free space: `1/√ε`, and zero for a perfect conductor. */
export function surfaceImpedance(
  material: Material,
  carrierFrequencyHz: number,
  { temperatureC, salinityPsu } = STANDARD_WATER,
): { re: number; im: number } {
  if (material === 'pec') return { re: 0, im: 0 };
  const { re, im } = seaWaterPermittivity(carrierFrequencyHz, temperatureC, salinityPsu);
  const [size, phase] = [Math.hypot(re, im) ** -0.5, -Math.atan2(im, re) / 2];
  return { re: size * Math.cos(phase), im: size * Math.sin(phase) };
}
