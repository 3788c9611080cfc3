/** Bins are centred on multiples of their width. */
export interface Histogram {
  binWidth: number;
  /** Centre of the first bin. */
  start: number;
  counts: Float64Array;
  /** Finite values counted. */
  total: number;
  /** Centre of the fullest bin; NaN, like the widths, when nothing was counted. */
  mode: number;
  /** Half width at half height over √(2 ln 2): the standard deviation, for a Gaussian (Melief 2006, section 7.4). */
  leftWidth: number;
  rightWidth: number;
}

const HALF_WIDTH_OVER_SIGMA = Math.sqrt(2 * Math.LN2);

/** Bins on each side of zero. What lies beyond them is counted in the outermost. */
const REACH = 2 ** 14;

/** Distance in bins from the peak to where the counts first fall below half of it, between bin centres. */
function halfWidth(counts: Float64Array, peak: number, direction: number): number {
  const half = counts[peak] / 2;
  let at = peak;
  while ((counts[at + direction] ?? 0) >= half) at += direction;
  return Math.abs(at - peak) + (counts[at] - half) / (counts[at] - (counts[at + direction] ?? 0));
}

/** A histogram of counts already made, the first of them in the bin centred on `firstBin * binWidth`. */
export function histogramOfCounts(allCounts: Float64Array, firstBin: number, binWidth: number): Histogram {
  let first = 0;
  let end = allCounts.length;
  while (first < end && allCounts[first] === 0) first++;
  while (end > first && allCounts[end - 1] === 0) end--;
  const counts = allCounts.slice(first, end);
  if (counts.length === 0) {
    return { binWidth, start: 0, counts, total: 0, mode: Number.NaN, leftWidth: Number.NaN, rightWidth: Number.NaN };
  }
  const peak = counts.reduce((best, count, bin) => (count > counts[best] ? bin : best), 0);
  const centre = (bin: number): number => Number(((firstBin + first + bin) * binWidth).toPrecision(12));
  const width = (direction: number): number => (halfWidth(counts, peak, direction) * binWidth) / HALF_WIDTH_OVER_SIGMA;
  const total = counts.reduce((sum, count) => sum + count, 0);
  return { binWidth, start: centre(0), counts, total, mode: centre(peak), leftWidth: width(-1), rightWidth: width(1) };
}

/** Counts of the unmarked values, then of the marked ones. */
function countBins(values: ArrayLike<number>, binWidth: number, marks: Uint8Array | undefined): Uint32Array {
  const counts = new Uint32Array(4 * REACH);
  const perUnit = 1 / binWidth;
  for (let at = 0; at < values.length; at++) {
    const position = values[at] * perUnit + (REACH + 0.5);
    const offset = marks !== undefined && marks[at] !== 0 ? 2 * REACH : 0;
    if (position >= 0 && position < 2 * REACH) counts[offset + (position | 0)]++;
    else if (Number.isFinite(position)) counts[offset + (position < 0 ? 0 : 2 * REACH - 1)]++;
  }
  return counts;
}

/** Histograms of all finite values, and of those whose mark is zero, from one pass. */
export function histogramPair(
  values: ArrayLike<number>,
  binWidth: number,
  marks?: Uint8Array,
): { all: Histogram; unmarked: Histogram } {
  const counts = countBins(values, binWidth, marks);
  const unmarked = new Float64Array(counts.subarray(0, 2 * REACH));
  const all = new Float64Array(counts.subarray(2 * REACH));
  for (let bin = 0; bin < all.length; bin++) all[bin] += unmarked[bin];
  return { all: histogramOfCounts(all, -REACH, binWidth), unmarked: histogramOfCounts(unmarked, -REACH, binWidth) };
}

/** Values that are not finite are left out. */
export function histogram(values: ArrayLike<number>, binWidth: number): Histogram {
  return histogramPair(values, binWidth).all;
}
