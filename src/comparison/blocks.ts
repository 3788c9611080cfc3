// Neighbouring pixels are far from independent, so what is resampled is whole stretches of time.
import type { Diagrams } from '../analysis/diagrams/diagrams.js';
import { resampleWeights } from '../numerics/bootstrap.js';
import type { Random } from '../numerics/random.js';
import type { Lattice } from './distances.js';

/** How often each block counts: in the recording itself, in its two halves, and in each resample. */
export interface Weightings<Each = Float64Array> {
  whole: Each;
  halves: Each[];
  resamples: Each[];
}

export interface Blocks extends Weightings {
  count: number;
  /** Whether a block is long enough to be nearly independent of the next. */
  longEnough: boolean;
}

/** Values in order of time, and where in them each block ends. */
export interface BlockedValues {
  values: Float32Array | Float64Array;
  ends: number[];
  offset: number;
  /** Values whose mark is not zero are left out. */
  marks?: Uint8Array;
}

/** About one period of the waves that a fine radar resolves. */
const SHORTEST_BLOCK_S = 2;
const BLOCKS = { fewest: 4, most: 12 };
const RESAMPLES = 199;

export function planBlocks({ rows, timeStepS, dwellPulses, hopPulses }: Diagrams, random: Random): Blocks {
  const durationS = (rows - 1 + dwellPulses / hopPulses) * timeStepS;
  const fitting = Math.min(rows, 1.05 * (durationS / SHORTEST_BLOCK_S));
  const count = Math.max(BLOCKS.fewest, Math.min(BLOCKS.most, 2 * Math.floor(fitting / 2)));
  const whole = new Float64Array(count).fill(1);
  return {
    count,
    longEnough: fitting >= count,
    whole,
    halves: [0, 1].map((half) => whole.map((_, block) => Number(Math.floor((2 * block) / count) === half))),
    resamples: Array.from({ length: RESAMPLES }, () => resampleWeights(count, random)),
  };
}

/** For each block, how many of its values lie at or below each point. */
export function countUpTo({ values, ends, offset, marks }: BlockedValues, lattice: Lattice): Float64Array[] {
  const perStep = 1 / lattice.step;
  return ends.map((end, block) => {
    const counts = new Float64Array(lattice.count);
    for (let at = block > 0 ? ends[block - 1] : 0; at < end; at++) {
      const point = Math.round((values[at] + offset - lattice.start) * perStep);
      if (point >= 0 && point < counts.length && !marks?.[at]) counts[point]++;
    }
    for (let point = 1; point < counts.length; point++) counts[point] += counts[point - 1];
    return counts;
  });
}

/** The cumulative distribution of the blocks so weighted; none if they hold no value. */
export function weighted(counts: Float64Array[], weights: Float64Array): Float64Array | undefined {
  const total = counts.reduce((sum, block, n) => sum + weights[n] * block[block.length - 1], 0);
  if (total === 0) return undefined;
  const cumulative = new Float64Array(counts[0].length);
  for (const [n, block] of counts.entries()) {
    const share = weights[n] / total;
    if (share > 0) for (let point = 0; point < block.length; point++) cumulative[point] += share * block[point];
  }
  return cumulative;
}
