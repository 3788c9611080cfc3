import { jackknifeError, leaveEachOut } from '../../numerics/jackknife.js';
import type { Diagrams } from '../diagrams/diagrams.js';
import { type Correlated, decayOf } from './decay.js';

const MOST_PIXELS = 2 ** 19;
const MOST_CELLS = 512;
/** How many pixels each lag's product is taken at, at most. */
const MOST_ORIGINS = 2 ** 15;
const BLOCKS = 8;
/** Lags reach this share of the extent: further out, taking off the mean has bent the curve. */
const REACH = 1 / 5;

/** The middle of a power diagram, `[row][cell]`: each pixel over its cell's mean, less one. Unusable pixels are zero. */
export interface Texture {
  rows: number;
  cells: number;
  values: Float32Array;
}

export function textureOf(powerDb: Float32Array, diagrams: Diagrams): Texture {
  const cells = Math.min(diagrams.cells, MOST_CELLS);
  const rows = Math.min(diagrams.rows, Math.floor(MOST_PIXELS / cells));
  const corner = ((diagrams.rows - rows) >> 1) * diagrams.cells + ((diagrams.cells - cells) >> 1);
  const values = new Float32Array(rows * cells);
  for (let cell = 0; cell < cells; cell++) {
    fillCell(powerDb.subarray(corner + cell), diagrams.cells, values.subarray(cell), cells, rows);
  }
  return { rows, cells, values };
}

/** Both arrays start at the cell's first row, and go from row to row by their step. */
function fillCell(powerDb: Float32Array, step: number, into: Float32Array, intoStep: number, rows: number): void {
  let sum = 0;
  let count = 0;
  for (let row = 0; row < rows; row++) {
    into[row * intoStep] = Math.exp((Math.LN10 / 10) * powerDb[row * step]) || 0;
    sum += into[row * intoStep];
    if (into[row * intoStep] > 0) count++;
  }
  for (let at = 0; at < rows * intoStep; at += intoStep) if (into[at] > 0) into[at] = (into[at] * count) / sum - 1;
}

/**
 * The correlation of the texture along one axis, with lags times `step`. Below `clear` lags two pixels share speckle
 * or noise, so those are not used: the texture's own variance is extrapolated back from the lags beyond.
 */
export function textureAlong(texture: Texture, axis: 'rows' | 'cells', clear: number, step: number): Correlated {
  const reach = Math.floor(REACH * texture[axis]);
  if (reach < 4 * clear)
    return { decay: { value: null, reason: axis === 'rows' ? 'too short a recording' : 'too few cells' } };
  const lags = [0, clear, 2 * clear, 3 * clear];
  for (let lag = clear + 1; lag <= reach; lag += Math.ceil(lag / 12)) if (!lags.includes(lag)) lags.push(lag);
  lags.sort((a, b) => a - b);
  const { total, without } = leaveEachOut(laggedProducts(texture, axis, lags));
  const covariance = (sums: Float64Array): Float64Array =>
    Float64Array.from(lags, (_, i) => sums[2 * i] / sums[2 * i + 1]);
  const [measured, replicates] = [covariance(total), without.map(covariance)];
  const [second, third] = [lags.indexOf(2 * clear), lags.indexOf(3 * clear)];
  // Taken against lag zero, so that the presence of texture is judged apart from its very uncertain strength.
  const error = jackknifeError(replicates.map((one) => one[1] / one[0])) ?? Infinity;
  if (!(measured[1] / measured[0] > Math.max(0.02, 3 * error))) {
    return {
      decay: {
        value: null,
        reason: `no texture is shared by ${axis === 'rows' ? 'separate dwells' : 'neighbouring cells'}`,
      },
    };
  }
  const correlation = (values: Float64Array): Float64Array => {
    const variance = Math.min(values[0], extrapolateToZero(values[1], values[second], values[third]));
    return values.map((value, i) => (i === 0 ? 1 : value / variance));
  };
  return decayOf(
    Float64Array.from(lags, (lag) => lag * step),
    correlation(measured),
    replicates.map(correlation),
  );
}

/** From lags 1, 2 and 3, by a parabola in the logarithm, kept between what a Gaussian and an exponential curve give. */
function extrapolateToZero(first: number, second: number, third: number): number {
  if (!(second > 0)) return Infinity;
  const fall = Math.max(1, first / second);
  return Math.min(first * fall, Math.max(first * Math.cbrt(fall), third * fall ** 3));
}

/** For each stretch of time, the sum of products and the number of usable pairs at each lag. */
function laggedProducts({ rows, cells, values }: Texture, axis: 'rows' | 'cells', lags: number[]): Float64Array[] {
  const blocks = Array.from({ length: Math.min(BLOCKS, rows) }, () => new Float64Array(2 * lags.length));
  const stride = Math.ceil((rows * cells) / MOST_ORIGINS);
  for (const [block, sums] of blocks.entries()) {
    const firstRow = Math.ceil((block * rows) / blocks.length);
    for (const [i, lag] of lags.entries()) {
      const endRow = Math.min(Math.ceil(((block + 1) * rows) / blocks.length), axis === 'rows' ? rows - lag : rows);
      const [shift, width] = axis === 'rows' ? [lag * cells, cells] : [lag, cells - lag];
      for (let row = firstRow; row < endRow; row += stride) addPairs(values, row * cells, width, shift, sums, 2 * i);
    }
  }
  return blocks;
}

function addPairs(
  values: Float32Array,
  first: number,
  count: number,
  shift: number,
  sums: Float64Array,
  into: number,
): void {
  let sum = 0;
  let pairs = 0;
  for (let at = first; at < first + count; at++) {
    const product = values[at] * values[at + shift];
    sum += product;
    if (product !== 0) pairs++;
  }
  sums[into] += sum;
  sums[into + 1] += pairs;
}
