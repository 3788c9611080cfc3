import { selectQuantile } from '../../numerics/select.js';
import type { Channel } from '../../recording/recording.js';
import type { Diagrams } from '../diagrams/diagrams.js';

/** One range-time diagram in which waves may show. */
export interface WaveImage {
  channel: Channel;
  quantity: 'power' | 'velocity';
  values: Float32Array;
  cells: number;
  /** Values wrap at plus and minus this; Infinity for power. */
  wrap: number;
}

/** Per cell: what is taken off, where the rest is cut off, and what it is then multiplied by. */
export interface CellLevels {
  centre: Float32Array;
  limit: Float32Array;
  gain: Float32Array;
}

/** VV first: its Bragg echo follows the slope of the waves most closely. */
const PREFERRED: Channel[] = ['VV', 'HH', 'unknown', 'VH', 'HV'];
const MOST_CHANNELS = 2;
const SAMPLED_ROWS = 96;
/** In mean absolute deviations: 2.8 standard deviations of a Gaussian, and above the crest of a sinusoid. */
const CLIP = 3.5;
/** A cell that varies more than this many times as much as the quieter cells is turned down to that level. */
const LOUDEST = 1.7;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** The diagrams to look for waves in, the most promising first. */
export function waveImages({ channels, cells, nyquistMps }: Diagrams): WaveImage[] {
  const present = PREFERRED.filter((channel) => channels[channel]).slice(0, MOST_CHANNELS);
  return present.flatMap((channel) => {
    const { powerDb, velocityMps } = channels[channel] ?? {};
    const images: WaveImage[] = [];
    if (powerDb) images.push({ channel, quantity: 'power', values: powerDb, cells, wrap: Infinity });
    if (velocityMps) {
      images.push({ channel, quantity: 'velocity', values: velocityMps, cells, wrap: nyquistMps ?? Infinity });
    }
    return images;
  });
}

/**
 * Levels that take out the range trend and fixed echoes, cut spikes short and quieten cells full of noise.
 * They hold from `firstRow` for `rowCount` rows.
 */
export function cellLevels(image: WaveImage, firstRow: number, rowCount: number): CellLevels {
  // Steps of the golden ratio cannot fall in with the period of a wave.
  const offsets = Array.from(
    { length: SAMPLED_ROWS },
    (_, n) => (firstRow + Math.floor(((n * GOLDEN_RATIO) % 1) * rowCount)) * image.cells,
  );
  const start = new Float32Array(image.cells).fill(circularMean(image, offsets));
  const centre = meanOffset(image, offsets, start, false).map((offset, cell) => offset + start[cell]);
  const deviation = meanOffset(image, offsets, centre, true);
  const alive = deviation.filter((value) => value > 0);
  const loudest = LOUDEST * selectQuantile(alive, alive.length, 0.3);
  return {
    centre,
    limit: deviation.map((value) => CLIP * value),
    gain: deviation.map((value) => (value > 0 ? Math.min(1, loudest / value) : 0)),
  };
}

/** Where wrapped values gather, so that a sea moving near the Nyquist velocity is not torn in two. */
function circularMean({ values, cells, wrap }: WaveImage, offsets: number[]): number {
  if (wrap === Infinity) return 0;
  let sine = 0;
  let cosine = 0;
  for (let n = 0; n < 8 * offsets.length; n++) {
    const angle = (Math.PI * values[offsets[n >> 3] + ((n * 7919) % cells)]) / wrap;
    sine += Math.sin(angle) || 0;
    cosine += Math.cos(angle) || 0;
  }
  return (wrap * Math.atan2(sine, cosine)) / Math.PI;
}

/** Each cell's mean distance from `centre`, signed or absolute; zero where it has no pixel. */
function meanOffset(image: WaveImage, offsets: number[], centre: Float32Array, absolute: boolean): Float32Array {
  const { values, cells, wrap } = image;
  const sum = new Float64Array(cells);
  const count = new Int32Array(cells);
  for (let n = 0; n < offsets.length; n++) {
    const offset = offsets[n];
    for (let cell = 0; cell < cells; cell++) {
      const value = unwrapped(values[offset + cell] - centre[cell], wrap);
      if (Number.isNaN(value)) continue;
      sum[cell] += absolute ? Math.abs(value) : value;
      count[cell]++;
    }
  }
  return centre.map((_, cell) => sum[cell] / count[cell] || 0);
}

function unwrapped(difference: number, wrap: number): number {
  return Math.abs(difference) > wrap ? difference - 2 * wrap * Math.sign(difference) : difference;
}

/** Adds the levelled pixels of one row, from `firstCell` on, to `sum`. A missing pixel adds nothing. */
export function addRow(image: WaveImage, levels: CellLevels, row: number, firstCell: number, sum: Float64Array): void {
  const { values, wrap } = image;
  const { centre, limit } = levels;
  const offset = row * image.cells;
  for (let n = 0, cell = firstCell; n < sum.length; n++, cell++) {
    const value = values[offset + cell] - centre[cell];
    const most = limit[cell];
    if (Math.abs(value) <= most) sum[n] += value;
    else if (!Number.isNaN(value)) sum[n] += Math.max(-most, Math.min(most, unwrapped(value, wrap)));
  }
}
