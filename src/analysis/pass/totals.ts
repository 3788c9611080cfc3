import { type RecordingMetadata, valuesPerPulse } from '../../recording/recording.js';
import type { Chunk } from './plan.js';
import { SUM, sumIndex, type Tray } from './reducer.js';

/** Sums over the finite samples of one cell, or of all cells. For intensity, `ii` is the summed power. */
export type Sums = Record<'finite' | 'i' | 'q' | 'ii' | 'qq' | 'iq' | 'lagRe' | 'lagIm', number>;

/** The two most extreme values at one end of I or Q, times `sign`, and how often each occurs. */
export interface Rail {
  component: number;
  sign: number;
  outermost: number;
  outermostCount: number;
  next: number;
  nextCount: number;
}

export interface ChannelTotals {
  all: Sums;
  cells: Sums[];
  /** Per cell: whether its samples ever change. */
  varies: boolean[];
  rails: Rail[];
}

const noSums = (): Sums => ({ finite: 0, i: 0, q: 0, ii: 0, qq: 0, iq: 0, lagRe: 0, lagIm: 0 });
const SUM_NAMES = Object.keys(noSums()) as (keyof Sums)[];

function countOnRail(rail: Rail, samples: Float32Array, first: number, end: number, step: number): void {
  for (let at = first; at < end; at += step) {
    const value = rail.sign * samples[at];
    if (!(value >= rail.next && Number.isFinite(value))) continue;
    if (value === rail.outermost) rail.outermostCount++;
    else if (value === rail.next) rail.nextCount++;
    else if (value < rail.outermost) {
      rail.next = value;
      rail.nextCount = 1;
    } else {
      rail.next = rail.outermost;
      rail.nextCount = rail.outermostCount;
      rail.outermost = value;
      rail.outermostCount = 1;
    }
  }
}

export interface TotalsCollector {
  add(tray: Tray, chunk: Chunk): void;
  finish(): ChannelTotals;
}

/** Adds up one channel's chunks in double precision. */
export function totalsCollector(metadata: RecordingMetadata): TotalsCollector {
  const { cells } = metadata;
  const width = valuesPerPulse(metadata);
  const components = width / cells;
  const totals = new Float64Array(sumIndex(cells + 4, 0));
  // In the order of the kernel's extremes: highest I, lowest I, highest Q, lowest Q.
  const rails: Rail[] = Array.from({ length: 2 * components }, (_, end) => ({
    component: end >> 1,
    sign: end % 2 === 0 ? 1 : -1,
    outermost: -Infinity,
    outermostCount: 0,
    next: -Infinity,
    nextCount: 0,
  }));
  const extremes = rails.map(() => new Float32Array(cells).fill(-Infinity));
  return {
    add({ sums, samples }, { ownPulses }) {
      for (let at = Math.min(sums.length, totals.length) - 1; at >= 0; at--) totals[at] += sums[at];
      rails.forEach((rail, end) => {
        for (let cell = 0; cell < cells; cell++) {
          const extreme = rail.sign * sums[sumIndex(cell, SUM.maxI + end)];
          if (extreme > extremes[end][cell]) extremes[end][cell] = extreme;
          // Only a cell that comes near the rail is searched, which is rare unless the receiver clips.
          if (extreme < rail.next) continue;
          countOnRail(rail, samples, cell * components + rail.component, ownPulses * width, width);
        }
      });
    },
    finish() {
      const all = noSums();
      const perCell = Array.from({ length: cells }, (_, cell) => {
        const sums = noSums();
        for (const name of SUM_NAMES) {
          sums[name] = totals[sumIndex(cell, SUM[name])];
          all[name] += sums[name];
        }
        return sums;
      });
      const varies = perCell.map((_, cell) =>
        rails.some((_rail, end) => extremes[end][cell] > -extremes[end ^ 1][cell]),
      );
      return { all, cells: perCell, varies, rails };
    },
  };
}
