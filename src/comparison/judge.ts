import { student95 } from '../numerics/bootstrap.js';
import { type BlockedValues, type Blocks, countUpTo, type Weightings, weighted } from './blocks.js';
import { type Distances, type Lattice, latticeOver, lowered, quantileOf, sizeOfGap } from './distances.js';
import { type Chance, type DistributionComparison, eachSide, type Pair, type Verdict } from './result.js';

export interface Sample extends BlockedValues {
  blocks: Blocks;
  /** Where the offset comes from a median: that median under each weighting, so that its scatter counts too. */
  levels?: Weightings<number>;
}

export type Judgement = Omit<DistributionComparison, 'a' | 'b' | 'thesisChiSquared'>;

const FEWEST_VALUES = 10;
/** Shares of the spread. */
const CLOSE = 0.1;
const TOO_VAGUE = 0.5;
const IQR_OVER_SIGMA = 1.349;

/** The median of a sample under each of its weightings; NaN for one that holds no value. */
export function mediansOf(sample: Sample): Weightings<number> {
  const lattice = latticeOver([sample]);
  const counts = countUpTo(sample, lattice);
  const median = (weights: Float64Array): number => {
    const cumulative = weighted(counts, weights);
    return cumulative ? quantileOf(cumulative, lattice, 0.5) : Number.NaN;
  };
  const { whole, halves, resamples } = sample.blocks;
  return { whole: median(whole), halves: halves.map(median), resamples: resamples.map(median) };
}

interface Scatter {
  whole: Float64Array;
  values: number;
  halves?: Distances;
  /** How far resample n strays from the whole, widened for the fewness of the blocks as Student's interval is. */
  stray(n: number): Float64Array | undefined;
}

function scatterOf(sample: Sample, lattice: Lattice): Scatter {
  const { blocks, levels } = sample;
  const counts = countUpTo(sample, lattice);
  const whole = weighted(counts, blocks.whole) as Float64Array;
  const aligned = (kind: 'halves' | 'resamples', n: number): Float64Array | undefined => {
    const cumulative = weighted(counts, blocks[kind][n]);
    const drift = levels ? levels[kind][n] - levels.whole : 0;
    return cumulative && !Number.isNaN(drift) ? lowered(cumulative, drift / lattice.step) : undefined;
  };
  const [first, second] = [aligned('halves', 0), aligned('halves', 1)];
  const stretch = (student95(blocks.count - 1) / student95(Infinity)) * Math.sqrt(blocks.count / (blocks.count - 1));
  return {
    whole,
    values: counts.reduce((sum, block) => sum + block[block.length - 1], 0),
    halves: first && second && sizeOfGap(first, second, lattice.step),
    stray: (n) => aligned('resamples', n)?.map((share, point) => stretch * (share - whole[point])),
  };
}

/**
 * By the triangle inequality, a measured distance is off the true one by no more than the size of the two sampling
 * errors together. That gives an interval that holds down to a true distance of zero, where percentiles do not.
 */
function chanceOf(name: keyof Distances, distance: number, errors: Distances[], scatter: Pair<Scatter>): Chance {
  const halves = eachSide((side) => scatter[side].halves?.[name] ?? null);
  if (errors.length === 0) return { interval: null, sameSea: null, halves };
  const resampled = Float64Array.from(errors, (error) => error[name]).sort()[Math.floor(0.95 * errors.length)];
  // The halves see slow changes that blocks miss. Whole records would differ by half this, and 95 % is twice that.
  const sameSea = Math.max(resampled, Math.hypot(halves.a ?? 0, halves.b ?? 0));
  const most = name === 'wasserstein' ? Infinity : 1;
  return { interval: [Math.max(0, distance - sameSea), Math.min(most, distance + sameSea)], sameSea, halves };
}

function verdictOf(distance: number, sameSea: number | null, spread: number): Verdict {
  if (distance === 0) return 'agree';
  if (sameSea === null) return 'undecided';
  if (distance <= sameSea) return sameSea > TOO_VAGUE * spread ? 'undecided' : 'agree';
  return distance < CLOSE * spread ? 'close' : 'different';
}

/** The distances between two samples, and whether chance explains them. Each must hold a value. */
export function judge(samples: Pair<Sample>): Judgement {
  const lattice = latticeOver([samples.a, samples.b]);
  const scatter = eachSide((side) => scatterOf(samples[side], lattice));
  const quantiles = (share: number): Pair<number> =>
    eachSide((side) => quantileOf(scatter[side].whole, lattice, share));
  const [lower, median, upper] = [0.25, 0.5, 0.75].map(quantiles);
  const spread = eachSide((side) => (upper[side] - lower[side]) / IQR_OVER_SIGMA);
  const enough = (['a', 'b'] as const).every(
    (side) => samples[side].blocks.longEnough && scatter[side].values >= FEWEST_VALUES && scatter[side].halves,
  );
  const errors = (enough ? samples.a.blocks.resamples : []).flatMap((_, n) => {
    const { a, b } = eachSide((side) => scatter[side].stray(n));
    return a && b ? [sizeOfGap(a, b, lattice.step)] : [];
  });
  const distances = sizeOfGap(scatter.a.whole, scatter.b.whole, lattice.step);
  const chance = {
    wasserstein: chanceOf('wasserstein', distances.wasserstein, errors, scatter),
    kolmogorovSmirnov: chanceOf('kolmogorovSmirnov', distances.kolmogorovSmirnov, errors, scatter),
  };
  return {
    verdict: verdictOf(distances.wasserstein, chance.wasserstein.sameSea, (spread.a + spread.b) / 2),
    medianShift: median.b - median.a,
    spread,
    ...distances,
    chance,
  };
}
