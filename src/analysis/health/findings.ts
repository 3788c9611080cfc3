import type { Channel, RecordingMetadata } from '../../recording/recording.js';
import type { ChannelTotals, Rail, Sums } from '../pass/totals.js';

export interface ChannelHealth {
  /** NaN or infinite, or too large to square in single precision. They are left out of every result. */
  nonFiniteSamples: number;
  /** Values of I or Q piled up on the largest or smallest value. */
  clippedValues: number;
  /** Cells, counted from 0, that never change or lie 30 dB below their neighbours. */
  deadCells: number[];
  /** Power of the mean sample, over the mean power. Null, like the next two, for intensity and for an empty channel. */
  dcOffsetDb: number | null;
  /** Deviation of I over that of Q. */
  gainImbalanceDb: number | null;
  /** How far I and Q are from quadrature. */
  phaseImbalanceDeg: number | null;
}

export interface Health {
  channels: Partial<Record<Channel, ChannelHealth>>;
  warnings: string[];
}

const LEAST_CLIPPED = 5;
const DEAD_BELOW_NEIGHBOURS = 1e-3;
const NEIGHBOURS_A_SIDE = 4;
/** A hundredth of the power. */
const DC_WORTH_A_WARNING = 0.01;
/** About 2° or 0.3 dB, which puts a mirror image 35 dB below the spectrum. */
const IMBALANCE_WORTH_A_WARNING = 0.035;

/** An unclipped distribution thins out toward its ends, so its outermost value is no more common than the next. */
function clippedOn({ outermostCount, nextCount }: Rail): number {
  const piled = nextCount > 0 && outermostCount >= LEAST_CLIPPED && outermostCount > 2 * nextCount + 2;
  return piled ? outermostCount : 0;
}

function deadCells({ cells, varies }: ChannelTotals, pulses: number): number[] {
  const power = cells.map(({ ii, qq, finite }) => (ii + qq) / finite || 0);
  const quietAmong = (cell: number, neighbours: number[]): boolean =>
    neighbours.filter((other) => power[cell] < DEAD_BELOW_NEIGHBOURS * other).length > neighbours.length / 2;
  return [...cells.keys()].filter((cell) => {
    if (cells[cell].finite === 0 || (!varies[cell] && pulses > 1)) return true;
    const before = power.slice(Math.max(0, cell - NEIGHBOURS_A_SIDE), cell);
    return quietAmong(cell, [...before, ...power.slice(cell + 1, cell + 1 + NEIGHBOURS_A_SIDE)]);
  });
}

interface ReceiverFaults {
  dcShare: number;
  gainDb: number;
  phaseDeg: number;
  /** `|⟨z²⟩| / ⟨|z|²⟩` about the mean: zero for a balanced receiver. */
  ellipticity: number;
  /** Roughly how many independent samples back these: correlated clutter mimics both faults in a short record. */
  independent: number;
}

function receiverFaults({ finite, i, q, ii, qq, iq, lagRe, lagIm }: Sums): ReceiverFaults {
  const power = ii + qq;
  const varianceI = ii - (i * i) / finite;
  const varianceQ = qq - (q * q) / finite;
  const covariance = iq - (i * q) / finite;
  const dc = (i * i + q * q) / finite;
  const coherence = Math.min(1, Math.hypot(lagRe - dc, lagIm) / (power - dc));
  return {
    dcShare: dc / power,
    gainDb: 10 * Math.log10(varianceI / varianceQ),
    phaseDeg: (Math.asin(Math.max(-1, Math.min(1, covariance / Math.sqrt(varianceI * varianceQ)))) * 180) / Math.PI,
    ellipticity: Math.hypot(varianceI - varianceQ, 2 * covariance) / (varianceI + varianceQ),
    independent: Math.max(Math.sqrt(finite), (finite * (1 - coherence)) / (1 + coherence)),
  };
}

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);
const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;

function listed(cells: number[]): string {
  return cells.length > 8 ? `${cells.slice(0, 8).join(', ')} and ${cells.length - 8} more` : cells.join(', ');
}

function examine(metadata: RecordingMetadata, totals: ChannelTotals): { health: ChannelHealth; faults: string[] } {
  const samples = metadata.pulses * metadata.cells;
  const nonFiniteSamples = samples - totals.all.finite;
  const clippedValues = totals.rails.reduce((sum, rail) => sum + clippedOn(rail), 0);
  const dead = deadCells(totals, metadata.pulses);
  const faults = [];
  if (nonFiniteSamples > 0) {
    faults.push(`${nonFiniteSamples} of ${samples} samples are not finite (NaN or infinite) and were left out.`);
  }
  if (clippedValues > 0) {
    const share = percent(clippedValues / ((samples * totals.rails.length) / 2));
    faults.push(`clipping: ${clippedValues} values (${share}) sit at the limit, so the strongest echoes read too low.`);
  }
  if (dead.length > 0) {
    faults.push(`dead cells, constant or 30 dB below their neighbours (counted from 0): ${listed(dead)}.`);
  }
  const health = { nonFiniteSamples, clippedValues, deadCells: dead };
  if (metadata.sampleType === 'intensity') {
    return { health: { ...health, dcOffsetDb: null, gainImbalanceDb: null, phaseImbalanceDeg: null }, faults };
  }

  const { dcShare, gainDb, phaseDeg, ellipticity, independent } = receiverFaults(totals.all);
  if (dcShare > Math.max(DC_WORTH_A_WARNING, 9 / independent)) {
    faults.push(
      `a DC offset or a fixed echo holds ${percent(dcShare)} of the power and pulls velocities toward zero. ` +
        'If it is the receiver, --correct-iq takes it off.',
    );
  }
  if (ellipticity > Math.max(IMBALANCE_WORTH_A_WARNING, 5 / Math.sqrt(independent))) {
    const size = Number.isFinite(gainDb)
      ? `of ${gainDb.toFixed(2)} dB and ${phaseDeg.toFixed(1)}°`
      : '(one is constant)';
    faults.push(`I/Q imbalance ${size} mirrors part of the Doppler spectrum. --correct-iq mends a small one.`);
  }
  const receiver = {
    dcOffsetDb: orNull(10 * Math.log10(dcShare)),
    gainImbalanceDb: orNull(gainDb),
    phaseImbalanceDeg: orNull(phaseDeg),
  };
  return { health: { ...health, ...receiver }, faults };
}

/** What the samples themselves give reason to distrust. */
export function healthOf(metadata: RecordingMetadata, totals: Partial<Record<Channel, ChannelTotals>>): Health {
  const result: Health = { channels: {}, warnings: [] };
  for (const channel of metadata.channels) {
    const channelTotals = totals[channel];
    if (!channelTotals) continue;
    const { health, faults } = examine(metadata, channelTotals);
    result.channels[channel] = health;
    result.warnings.push(...faults.map((fault) => `Channel ${channel}: ${fault}`));
  }
  return result;
}
