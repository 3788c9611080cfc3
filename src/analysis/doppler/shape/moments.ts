import { centreBin, smoothed, wrapBins } from './circular.js';

/** In bins. */
export interface Moments {
  centroid: number;
  variance: number;
  skewness: number;
  excessKurtosis: number;
}

/** A separate bump with less of the clutter's power than this is a spur. */
const LEAST_BUMP = 0.02;

/** 1 for the bins that stand clear of the floor. The scatter of the others, or a spur, would swamp the higher moments. */
export function clutterBins(spectrum: Float64Array, floor: number, segments: number): Float64Array {
  const bins = spectrum.length;
  const threshold = floor * (1.03 + 3.5 / Math.sqrt(segments) + 2 / segments);
  const used = smoothed(spectrum).map((power) => Number(power > threshold));
  const least = LEAST_BUMP * spectrum.reduce((sum, power, bin) => sum + used[bin] * (power - floor), 0);
  const gap = used.indexOf(0);
  for (let step = 1, start = 1, bump = 0; gap >= 0 && step <= bins; step++) {
    const bin = (gap + step) % bins;
    if (used[bin]) bump += spectrum[bin] - floor;
    else {
      for (; start < step; start++) if (bump < least) used[(gap + start) % bins] = 0;
      bump = 0;
    }
  }
  return used;
}

/** Moments of the power above the floor, over the band centred on it: a spectrum that wraps at Nyquist stays whole. */
export function spectralMoments(
  spectrum: Float64Array,
  floor: number,
  used: Float64Array,
  about = centreBin(spectrum),
): Moments {
  const sums = new Float64Array(5);
  for (let bin = 0; bin < spectrum.length; bin++) {
    const offset = wrapBins(bin - about, spectrum.length);
    for (let order = 0, term = used[bin] * (spectrum[bin] - floor); order < 5; order++, term *= offset)
      sums[order] += term;
  }
  const [, m1, m2, m3, m4] = sums.map((sum) => sum / sums[0]);
  const variance = m2 - m1 ** 2;
  return {
    centroid: about + m1,
    variance,
    skewness: (m3 - 3 * m1 * m2 + 2 * m1 ** 3) / variance ** 1.5,
    excessKurtosis: (m4 - 4 * m1 * m3 + 6 * m1 ** 2 * m2 - 3 * m1 ** 4) / variance ** 2 - 3,
  };
}

/** In squared bins: what a window adds to a spectrum's variance, and the variance of a Gaussian as wide as its main lobe. */
export function windowBroadening(window: Float64Array): { total: number; mainLobe: number } {
  let [sum, energy, lagged] = [0, 0, 0];
  for (let n = 0; n < window.length; n++) {
    sum += window[n];
    energy += window[n] ** 2;
    if (n > 0) lagged += window[n] * window[n - 1];
  }
  return {
    total: -2 * Math.log(lagged / energy) * (window.length / (2 * Math.PI)) ** 2,
    mainLobe: ((window.length * energy) / sum ** 2) ** 2 / (2 * Math.PI),
  };
}
