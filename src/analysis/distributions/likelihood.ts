import { leastSquares } from '../../numerics/least-squares.js';
import { weightedSum } from './blocks.js';
import {
  BINS_PER_OCTAVE,
  binOf,
  binWithCountAbove,
  countsFrom,
  type Histogram,
  lowerEdge,
  mergeHistograms,
  sampleCount,
} from './histogram.js';
import type { Family, Law } from './laws.js';

/** Added to the chance of every class, so that one wild sample has a bounded pull on a fit. */
const LEAST_CHANCE = 1e-14;

/** Samples counted in classes of intensity: below the first level, between levels, and above the last. */
export interface Classes {
  /** In units of the typical intensity. */
  levels: Float64Array;
  byBlock: Float64Array[];
  counts: Float64Array;
}

export interface Fit {
  family: Family;
  parameters: Float64Array;
  law: Law;
  /** Twice the log-likelihood lost against the counts themselves. */
  deviance: number;
}

/** Close to the mean for Rayleigh samples, and unmoved by a few wild ones. */
export function typicalIntensity(all: Histogram): number {
  return lowerEdge(binWithCountAbove(all, sampleCount(all) / Math.E));
}

/** Classes are finest just above the typical intensity, where laws differ most. All below `smoothFromBin` is one. */
export function classify(blocks: Histogram[], unit: number, smoothFromBin = 0): Classes {
  const all = mergeHistograms(blocks);
  const samples = sampleCount(all);
  const centre = binOf(unit);
  const censored = Math.min(smoothFromBin, binWithCountAbove(all, samples / 2));
  const first = Math.max(censored, centre - 14 * BINS_PER_OCTAVE, binWithCountAbove(all, 0.99 * samples));
  const last = Math.min(centre + 24 * BINS_PER_OCTAVE, binWithCountAbove(all, 1) + 4);
  const bins: number[] = [];
  for (let bin = first; bin <= last; ) {
    bins.push(bin);
    const octaves = (bin - centre) / BINS_PER_OCTAVE;
    bin += octaves < -3 || octaves > 8 ? 8 : octaves < 0 || octaves > 4 ? 4 : 2;
  }
  const byBlock = blocks.map((block) =>
    countsFrom(block, [0, ...bins]).map((from, i, above) => from - (above[i + 1] ?? 0)),
  );
  return { levels: Float64Array.from(bins, (bin) => lowerEdge(bin) / unit), byBlock, counts: weightedSum(byBlock) };
}

/** Fills `into`, which is one longer than the levels, with the chance of each class. */
function classChances(law: Law, levels: Float64Array, into: Float64Array): void {
  law.exceedance(levels, into);
  into[levels.length] = 0;
  for (let i = levels.length; i >= 0; i--) into[i] = Math.max(0, (i > 0 ? into[i - 1] : 1) - into[i]) + LEAST_CHANCE;
}

/** The squares of the deviance residuals sum to the deviance, so least squares finds the maximum likelihood. */
function maximise(
  family: Family,
  levels: Float64Array,
  counts: Float64Array,
  start: ArrayLike<number>,
  tolerance: number,
): Fit {
  const samples = counts.reduce((sum, count) => sum + count, 0);
  const residuals = (parameters: Float64Array, into: Float64Array): void => {
    classChances(family.law(parameters), levels, into);
    for (let i = 0; i < into.length; i++) {
      const excess = samples * into[i] - counts[i];
      const half = counts[i] > 0 ? excess - counts[i] * Math.log1p(excess / counts[i]) : excess;
      into[i] = Math.sign(excess) * Math.sqrt(2 * Math.max(0, half));
    }
  };
  const { low, high } = family;
  const { parameters, sumOfSquares } = leastSquares({ count: counts.length, residuals, start, low, high, tolerance });
  return { family, parameters, law: family.law(parameters), deviance: sumOfSquares };
}

export function fitFamily(family: Family, { levels, counts }: Classes, start: ArrayLike<number> = family.start): Fit {
  return maximise(family, levels, counts, start, 1e-4);
}

/** The same fit on a resample of the blocks. It needs far less precision than the spread of the resamples. */
export function refit(fit: Fit, { levels, byBlock }: Classes, weights: Float64Array, family = fit.family): Fit {
  return maximise(family, levels, weightedSum(byBlock, weights), fit.parameters, 0.1 + 1e-4 * fit.deviance);
}

/** The share of the resamples in which `a` is likelier than `b` by more than `marginNats`. */
export function shareFavouring(a: Law, b: Law, classes: Classes, resamples: Float64Array[], marginNats = 0): number {
  const [chancesA, chancesB] = [a, b].map((law) => {
    const chances = new Float64Array(classes.counts.length);
    classChances(law, classes.levels, chances);
    return chances;
  });
  const logRatios = chancesA.map((chance, i) => Math.log(chance / chancesB[i]));
  const gains = classes.byBlock.map((counts) => counts.reduce((sum, count, i) => sum + count * logRatios[i], 0));
  const favours = (weights: Float64Array): boolean =>
    gains.reduce((sum, gain, block) => sum + gain * weights[block], 0) > marginNats;
  return resamples.filter(favours).length / resamples.length;
}
