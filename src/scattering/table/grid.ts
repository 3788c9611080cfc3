import { radarWavelengthM } from '../../physics/doppler-shift.js';

/** Raise it whenever the profiles, the solver or the grid change the table, so that no cached one is used again. */
export const TABLE_VERSION = 1;

export const TABLE_WAVELENGTHS_M = { shortest: 0.2, longest: 5 };

export const SHIPPED_CARRIER_HZ = 9.75e9;

/** Carriers that the shipped table serves, by scaling all lengths with the radar wavelength. */
export const SHIPPED_BAND_HZ = { lowest: 8e9, highest: 10.5e9 };

const steps = (from: number, end: number, step: number): number[] =>
  Array.from({ length: (end - from) / step }, (_, i) => from + i * step);

/** Positive where the breaker runs toward the radar, negative where it is seen from behind. */
export const TABLE_INCIDENCES_DEG = [...steps(-100, 20, 5), ...steps(20, 70, 2), ...steps(70, 101, 1)];

/**
 * Breaker wavelengths between two ends. Echoes from parts of a crest interfere, so the step is two radar wavelengths
 * where it can be. It grows for long waves, whose cost goes as the cube of their length.
 */
export function tableWavelengthsM(carrierFrequencyHz: number, shortestM: number, longestM: number): number[] {
  const radarM = radarWavelengthM(carrierFrequencyHz);
  const lengths = [];
  for (let length = longestM; length > 1.05 * shortestM; ) {
    lengths.push(length);
    length -= Math.min(0.2 * length, Math.max(2 * radarM, length ** 2 / (1000 * radarM)));
  }
  return [shortestM, ...lengths.reverse()].map((length) => Number(length.toPrecision(4)));
}

/** Cross sections of one breaker wavelength, `[frame][incidence]`, in tenths of a dB over 1 m. */
export interface TableRow {
  wavelengthM: number;
  HH: number[];
  VV: number[];
}

/** A table as it is stored. Crest speeds are in units of `√(g/k)`. */
export interface StoredTable {
  version: number;
  carrierFrequencyHz: number;
  incidencesDeg: number[];
  crestSpeeds: number[];
  rows: TableRow[];
}
