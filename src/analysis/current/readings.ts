import { intrinsicFrequency } from '../../physics/dispersion.js';
import type { RidgePoint } from './ridge-points.js';
import type { WaveSpectrum } from './spectra.js';

export type Axes = Pick<WaveSpectrum, 'wavenumber' | 'frequency'>;

/** One wave that a ridge point could be: `frequency = sense * intrinsic frequency + wavenumber * current`. */
export interface Reading {
  point: RidgePoint;
  /** Both with any aliasing undone. */
  wavenumber: number;
  frequency: number;
  /** 1 for a wave that approaches through the water, -1 for one that recedes. */
  sense: number;
  /** The point's weight, less for an aliased reading. */
  weight: number;
}

/** Currents are tried up to this, well past any that is reported, so that a fast one is not taken for something else. */
export const SEARCH_MPS = 12;
const FOLDED_IN_TIME = 0.85;
const MOST_FOLDS = 3;

/** Every way to read the points: each direction, and each alias in range and time. */
export function readingsOf(points: RidgePoint[], { wavenumber, frequency }: Axes, foldsInTime: boolean): Reading[] {
  const nyquist = (wavenumber.count - 1) * wavenumber.step;
  const period = frequency.count * frequency.step;
  const readings: Reading[] = [];
  for (const point of points) {
    for (const shift of [0, -2 * nyquist, 2 * nyquist]) {
      const k = Math.abs(point.wavenumber + shift);
      const seen = Math.sign(point.wavenumber + shift) * point.frequency;
      // A cell averages over the waves that are too short for it.
      const weight = point.weight * Math.min(1, nyquist / k);
      const reach = Math.min(intrinsicFrequency(k) + k * SEARCH_MPS, (foldsInTime ? MOST_FOLDS + 0.5 : 1) * period);
      for (let folds = -MOST_FOLDS; folds <= MOST_FOLDS; folds++) {
        const unfolded = seen + folds * period;
        if (Math.abs(unfolded) > reach) continue;
        const share = (foldsInTime ? FOLDED_IN_TIME : 0.5) ** Math.abs(folds);
        for (const sense of [1, -1]) {
          readings.push({ point, wavenumber: k, frequency: unfolded, sense, weight: weight * share });
        }
      }
    }
  }
  return readings;
}

/** The current, toward the radar, that puts this wave on the dispersion relation (Melief 2006, eq. 2.58). */
export function impliedCurrent({ wavenumber, frequency, sense }: Reading, depthM: number): number {
  return (frequency - sense * intrinsicFrequency(wavenumber, depthM)) / wavenumber;
}

/** The error in `impliedCurrent` of a point that is off by one resolution, on water that flows at `currentMps`. */
export function currentResolution(reading: Reading, axes: Axes, depthM: number, currentMps: number): number {
  const k = reading.wavenumber;
  const groupSpeed = (intrinsicFrequency(1.01 * k, depthM) - intrinsicFrequency(0.99 * k, depthM)) / (0.02 * k);
  const slope = reading.sense * groupSpeed + currentMps;
  return Math.sqrt(axes.frequency.resolution ** 2 + (slope * axes.wavenumber.resolution) ** 2) / k;
}

/** How far from a current a wave's own may lie and still count for it: real waves stray a little from theory. */
export function tolerance(resolutionMps: number, { point, wavenumber }: Reading): number {
  const strayMps = (0.02 * intrinsicFrequency(wavenumber)) / wavenumber;
  return Math.sqrt(resolutionMps ** 2 * (0.1 + 2 * point.noiseVariance) + strayMps ** 2);
}
