import { selectQuantile } from '../../numerics/select.js';
import type { WaveSpectrum } from './spectra.js';

/** What an omega-k spectrum would hold without waves: a median level of `byWavenumber[k] * byFrequency[bin]`. */
export interface Background {
  byWavenumber: Float32Array;
  byFrequency: Float32Array;
  /** The median of `byFrequency`. */
  typical: number;
  /** Shape of the gamma distribution of the pixels about that level: the number of independent spectra averaged. */
  looks: number;
}

const SAMPLES = 128;
const MOST_OVER_MEDIANS = 300;
const LOOKS_SAMPLES = 4000;
/** Half-sizes of the patch about a peak, in resolutions. */
const PATCH_WAVENUMBERS = 6;
const PATCH_FREQUENCIES = 20;
const scratch = new Float32Array(LOOKS_SAMPLES);

/**
 * Medians along each axis. They absorb whatever is spread over all wavenumbers (slow patterns, a flickering cell)
 * or over all frequencies (sweeps of interference). Waves are a thin curve, and hardly move a median.
 */
export function estimateBackground(spectrum: WaveSpectrum): Background {
  const byFrequency = frequencyMedians(spectrum);
  const byWavenumber = wavenumberMedians(spectrum, byFrequency);
  const typical = selectQuantile(byFrequency.slice(), byFrequency.length, 0.5);
  return { byWavenumber, byFrequency, typical, looks: countLooks(spectrum, byWavenumber, byFrequency) };
}

/**
 * The level at one pixel. Where there is next to no noise the medians are a peak's own sidelobes, and their product
 * is the peak itself; so the level may stand only so far above the median of its row or column.
 */
export function levelAt({ byWavenumber, byFrequency, typical }: Background, k: number, bin: number): number {
  const highestMedian = Math.max(byFrequency[bin], byWavenumber[k] * typical);
  return Math.min(byWavenumber[k] * byFrequency[bin], MOST_OVER_MEDIANS * highestMedian);
}

/** Each over both signs of the frequency: waves fill one at most, even where a current holds them to one frequency. */
function frequencyMedians({ omegaK, wavenumber, frequency }: WaveSpectrum): Float32Array {
  const { count } = frequency;
  const stride = Math.ceil((2 * wavenumber.count) / SAMPLES);
  const medians = new Float32Array(count);
  for (let bin = 0; bin <= count / 2; bin++) {
    const mirror = (count - bin) % count;
    let taken = 0;
    for (let k = 1; k < wavenumber.count; k += stride) {
      scratch[taken++] = omegaK[k * count + bin];
      scratch[taken++] = omegaK[k * count + mirror];
    }
    medians[bin] = medians[mirror] = selectQuantile(scratch, taken, 0.5);
  }
  return medians;
}

function wavenumberMedians({ omegaK, wavenumber, frequency }: WaveSpectrum, byFrequency: Float32Array): Float32Array {
  const { count } = frequency;
  const stride = Math.ceil(count / SAMPLES);
  const medians = new Float32Array(wavenumber.count);
  for (let k = 0; k < medians.length; k++) {
    let taken = 0;
    for (let bin = 0; bin < count; bin += stride) scratch[taken++] = omegaK[k * count + bin] / byFrequency[bin] || 0;
    medians[k] = selectQuantile(scratch, taken, 0.5);
  }
  return medians;
}

/** From the spread below the median, which waves leave alone. The cube root of a gamma variate is nearly normal. */
function countLooks({ omegaK, pieces }: WaveSpectrum, byWavenumber: Float32Array, byFrequency: Float32Array): number {
  if (pieces === 1) return 1;
  const stride = Math.ceil(omegaK.length / LOOKS_SAMPLES) | 1;
  const count = byFrequency.length;
  let taken = 0;
  for (let at = 0; at < omegaK.length; at += stride) {
    scratch[taken++] = omegaK[at] / (byWavenumber[Math.floor(at / count)] * byFrequency[at % count]) || 0;
  }
  const spread = 1 - Math.cbrt(selectQuantile(scratch, taken, 0.1587) / selectQuantile(scratch, taken, 0.5));
  return Math.max(1, Math.min(pieces, (1 + 2 * spread ** 2) / (9 * spread ** 2) || 1));
}

/** The median of a patch about one pixel: it follows broad humps, such as the group line and the smear of spikes. */
export function patchMedian({ omegaK, wavenumber, frequency }: WaveSpectrum, k: number, bin: number): number {
  const { count } = frequency;
  const across = Math.max(1, Math.round((PATCH_WAVENUMBERS * wavenumber.resolution) / wavenumber.step / 2));
  const along = Math.max(1, Math.round((PATCH_FREQUENCIES * frequency.resolution) / frequency.step / 8));
  let taken = 0;
  for (let column = k - 2 * across; column <= k + 2 * across; column += across) {
    if (column < 1 || column >= wavenumber.count) continue;
    for (let n = -8; n <= 8; n++) scratch[taken++] = omegaK[column * count + ((bin + n * along) & (count - 1))];
  }
  return selectQuantile(scratch, taken, 0.5);
}

/** How many times its median a pixel of noise is at `deviations` on the normal scale (Wilson and Hilferty, 1931). */
export function ratioAtDeviations(deviations: number, looks: number): number {
  const variance = 1 / (9 * looks);
  return (1 + (deviations * Math.sqrt(variance)) / (1 - variance)) ** 3;
}
