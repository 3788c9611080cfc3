import { binAt, centreBin, peakBin, smoothed } from './circular.js';

const GROUPS = 8;
/** Chi-square that the groups of a true floor exceed once in a thousand times. */
const MOST_CHI_SQUARE = 22;
/** A floor further below the peak than this is the rounding of single-precision numbers. */
const DEEPEST = 1e-11;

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
 * The noise power per bin, where the side of the spectrum opposite the clutter is flat.
 * A Lorentzian line and the leakage of any step (a rectangular window, a jump in texture) fall as 1/sin² and level off
 * there too, so that skirt is fitted beside the floor, and a side that is mostly skirt shows no floor.
 */
export function noiseFloor(spectrum: Float64Array, segments: number): number | undefined {
  const peak = spectrum[peakBin(spectrum)];
  const sides = [1 / 2, 3 / 8, 1 / 4].map((share) => quietSide(spectrum, segments, share));
  const smooth = sides.find(({ ripple, scatter }) => GROUPS * ripple ** 2 < MOST_CHI_SQUARE * scatter ** 2);
  // A real receiver's floor has ripple that no averaging removes.
  const side = smooth ?? sides.find(({ ripple, skirt, median }) => ripple < 0.12 && Math.abs(skirt) < 0.1 * median);
  if (!side || !(side.median > DEEPEST * peak)) return undefined;
  const { median, level, skirt, skirtError } = side;
  if (skirt + 2 * skirtError > level) return undefined;
  if (!smooth || skirt < 2 * skirtError) return median;
  return peak > 4 * median || skirt < 0.1 * level ? level : undefined;
}

/** Groups of bins enter by their medians, which a receiver's spur or offset does not move. */
function quietSide(spectrum: Float64Array, segments: number, share: number): QuietSide {
  const bins = spectrum.length;
  const size = Math.floor((share * bins) / GROUPS);
  const centre = centreBin(spectrum);
  const first = Math.round(centre + (bins - GROUPS * size + 1) / 2);
  const meanOverMedian = size > 2 ? 1 / (1 - 1 / (3 * segments)) : 1;
  const groups = Array.from({ length: GROUPS }, (_, group) => {
    const start = first + group * size;
    const sorted = Float64Array.from({ length: size }, (_, i) => binAt(spectrum, start + i)).sort();
    return {
      x: Math.sin((Math.PI * (start + (size - 1) / 2 - centre)) / bins) ** -2,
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
