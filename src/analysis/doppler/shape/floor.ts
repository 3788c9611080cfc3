import { binAt, centreBin, peakBin, smoothed } from './circular.js';

const GROUPS = 8;
/** Chi-square that the groups of a true floor exceed once in a thousand times. */
const MOST_CHI_SQUARE = 22;
/** A floor further below the peak than this is the rounding of single-precision numbers. */
const DEEPEST = 1e-11;

export interface Floor {
  /** Per bin. */
  power: number;
  /** As a share of `power`: the scatter, and the skirt that might hide in it. */
  error: number;
}

/** A straight line through the quiet side of a spectrum: `level + skirt / sin²`, of half the angle from the clutter. */
interface QuietSide {
  median: number;
  level: number;
  skirt: number;
  skirtError: number;
  /** The rms of what the line leaves, and what averaging alone would leave, as shares of the power. */
  ripple: number;
  scatter: number;
}

/** How many times the highest part of a spectrum exceeds its lowest quarter, or 1 if chance explains it. */
export function contrast(spectrum: Float64Array, segments: number): number {
  const smooth = smoothed(spectrum);
  const ratio = smooth[peakBin(smooth)] / smooth.toSorted()[Math.floor(smooth.length / 4)];
  return ratio > 1.3 + 5 / Math.sqrt(segments) + 8 / segments ? ratio : 1;
}

/**
 * The noise power per bin, where the spectrum is flat away from the clutter.
 * A Lorentzian line and the leakage of any step (a rectangular window, a jump in texture) fall as 1/sin² and level off
 * there too, so that skirt is fitted beside the floor, and a side that is mostly skirt shows no floor.
 */
export function noiseFloor(spectrum: Float64Array, segments: number): Floor | undefined {
  const peak = spectrum[peakBin(spectrum)];
  const clutter = centreBin(spectrum);
  const opposite = (share: number): QuietSide =>
    quietSide(spectrum, segments, clutter, clutter + spectrum.length / 2, share);
  const { median, level, skirt, skirtError, ripple, scatter } = opposite(1 / 2);
  if (!(median > DEEPEST * peak)) return undefined;
  if (GROUPS * ripple ** 2 > MOST_CHI_SQUARE * scatter ** 2) return flatQuarter(spectrum, segments, peak);
  if (skirt + 2 * skirtError > level) return undefined;
  const error = (1.3 * skirtError) / median;
  if (skirt < 2 * skirtError) return { power: median, error };
  // The foot of a Gaussian line passes for a skirt, but steepens toward the line.
  if (opposite(3 / 4).skirt > 1.2 * skirt + skirtError) return flatQuarter(spectrum, segments, peak);
  // Speckle that is nearly white fits this form too, with no noise at all.
  return peak > 4 * median || skirt < 0.1 * level ? { power: level, error } : undefined;
}

/** For clutter that is broad or lopsided, and a receiver whose floor has a ripple that no averaging removes. */
function flatQuarter(spectrum: Float64Array, segments: number, peak: number): Floor | undefined {
  const middle = quietestBin(spectrum);
  const { median, skirt, skirtError, ripple, scatter } = quietSide(
    spectrum,
    segments,
    middle + spectrum.length / 2,
    middle,
    1 / 4,
  );
  const isFlat = ripple < 0.08 + 2 * scatter && skirt < 0.3 * median && skirt + 2 * skirtError < 0.8 * median;
  return isFlat && median > DEEPEST * peak
    ? { power: median, error: Math.hypot(ripple, Math.max(0, skirt) / median) }
    : undefined;
}

/** The middle of the quarter of the band with the least mean log power. */
function quietestBin(spectrum: Float64Array): number {
  const logs = spectrum.map((power) => Math.log(power + Number.MIN_VALUE));
  const width = Math.floor(spectrum.length / 4);
  let [change, least, first] = [0, 0, 0];
  for (let bin = 0; bin < spectrum.length; bin++) {
    change += binAt(logs, bin + width) - logs[bin];
    if (change < least) [least, first] = [change, bin + 1];
  }
  return first + (width - 1) / 2;
}

/** A share of the band about `middle`. Groups of bins enter by their medians, which a receiver's spur does not move. */
function quietSide(
  spectrum: Float64Array,
  segments: number,
  clutter: number,
  middle: number,
  share: number,
): QuietSide {
  const bins = spectrum.length;
  const size = Math.floor((share * bins) / GROUPS);
  const first = Math.round(middle - (GROUPS * size - 1) / 2);
  const meanOverMedian = size > 2 ? 1 / (1 - 1 / (3 * segments)) : 1;
  const groups = Array.from({ length: GROUPS }, (_, group) => {
    const start = first + group * size;
    const sorted = Float64Array.from({ length: size }, (_, i) => binAt(spectrum, start + i)).sort();
    return {
      x: Math.sin((Math.PI * (start + (size - 1) / 2 - clutter)) / bins) ** -2,
      y: (meanOverMedian * (sorted[(size - 1) >> 1] + sorted[size >> 1])) / 2,
    };
  });
  const mean = (value: (group: { x: number; y: number }) => number): number =>
    groups.reduce((sum, group) => sum + value(group), 0) / GROUPS;
  const [meanX, median] = [mean(({ x }) => x), mean(({ y }) => y)];
  const spread = mean(({ x }) => (x - meanX) ** 2);
  const skirt = mean(({ x, y }) => (x - meanX) * y) / spread;
  const level = median - skirt * meanX;
  const ripple = Math.sqrt(mean(({ x, y }) => (y - level - skirt * x) ** 2)) / median;
  // Under a tapered window about every second bin is independent, and a median scatters a quarter more than a mean.
  const scatter = Math.hypot(1.25 * Math.sqrt(2 / (segments * size)), 0.002);
  const skirtError = (median * Math.max(scatter, ripple)) / Math.sqrt(GROUPS * spread);
  return { median, level, skirt, skirtError, ripple, scatter };
}
