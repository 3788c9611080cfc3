// The receiver correction of McMaster's IPIX loader, but pooled over cells and left at the scale of Q, so that the
// range profile and the ratio between channels survive it.
import { adjustSamples } from './adjust.js';
import { clippedOn, countOnRail, emptyRails } from './clipping.js';
import type { Channel, Recording } from './recording.js';
import { checkpoint, type RunControl } from './run-control.js';

interface Imbalance {
  meanI: number;
  meanQ: number;
  /** The deviation of Q over that of I. */
  gain: number;
  /** The correlation of I and Q: the sine of the error in their 90 degrees. */
  sine: number;
}

const BLOCK_VALUES = 1 << 18;
/** A correlation beyond this is no receiver's fault: I and Q are then one signal, and cannot be pulled apart. */
const GREATEST_SINE = 0.99;

/** Adds the count and the sums of I, Q, I², Q² and IQ over the finite samples. */
function accumulate(block: Float32Array, sums: Float64Array): void {
  let [count, sumI, sumQ, sumII, sumQQ, sumIQ] = sums;
  for (let n = 0; n < block.length; n += 2) {
    const i = block[n];
    const q = block[n + 1];
    if (!Number.isFinite(i + q)) continue;
    count++;
    sumI += i;
    sumQ += q;
    sumII += i * i;
    sumQQ += q * q;
    sumIQ += i * q;
  }
  sums.set([count, sumI, sumQ, sumII, sumQQ, sumIQ]);
}

function imbalanceOf(sums: Float64Array): Imbalance {
  const [, meanI, meanQ, meanII, meanQQ, meanIQ] = sums.map((sum) => sum / (sums[0] || 1));
  const [deviationI, deviationQ] = [Math.sqrt(meanII - meanI ** 2), Math.sqrt(meanQQ - meanQ ** 2)];
  const sine = (meanIQ - meanI * meanQ) / (deviationI * deviationQ);
  return Math.abs(sine) < GREATEST_SINE
    ? { meanI, meanQ, gain: deviationQ / deviationI, sine }
    : { meanI, meanQ, gain: 1, sine: 0 };
}

async function measure(
  recording: Recording,
  control: RunControl,
): Promise<{ imbalances: Map<Channel, Imbalance>; warnings: string[] }> {
  const { channels, pulses, cells } = recording.metadata;
  const blockPulses = Math.min(pulses, Math.ceil(BLOCK_VALUES / (2 * cells)));
  const block = new Float32Array(blockPulses * 2 * cells);
  const sums = channels.map(() => new Float64Array(6));
  // The correction mixes Q into I, after which only Q would show its clipping.
  const railsOfI = channels.map(() => emptyRails(1));
  for (let first = 0; first < pulses; first += blockPulses) {
    await checkpoint(control, 'Measuring the I/Q imbalance', first / pulses);
    const count = Math.min(blockPulses, pulses - first);
    for (const [n, channel] of channels.entries()) {
      await recording.read(channel, first, count, block);
      accumulate(block.subarray(0, count * 2 * cells), sums[n]);
      for (const rail of railsOfI[n]) countOnRail(rail, block, 0, count * 2 * cells, 2);
    }
  }
  const warnings = channels.flatMap((channel, n) => {
    const clipped = clippedOn(railsOfI[n]);
    if (clipped === 0) return [];
    return `Channel ${channel}: clipping: ${clipped} of the file's ${pulses * cells} values of I sat at the limit before the I/Q correction, so the strongest echoes read too low.`;
  });
  return { imbalances: new Map(channels.map((channel, n) => [channel, imbalanceOf(sums[n])])), warnings };
}

function describe([channel, { meanI, meanQ, gain, sine }]: [Channel, Imbalance]): string {
  const [i, q] = [meanI, meanQ].map((mean) => Number(mean.toPrecision(4)));
  const [gainDb, phaseDeg] = [-20 * Math.log10(gain), (Math.asin(sine) * 180) / Math.PI];
  return `${channel} offset (${i}, ${q}), I/Q gain ${gainDb.toFixed(2)} dB, phase ${phaseDeg.toFixed(1)}°`;
}

function correct(block: Float32Array, { meanI, meanQ, gain, sine }: Imbalance): void {
  const secant = 1 / Math.sqrt(1 - sine ** 2);
  for (let n = 0; n < block.length; n += 2) {
    const q = block[n + 1] - meanQ;
    block[n] = ((block[n] - meanI) * gain - sine * q) * secant;
    block[n + 1] = q;
  }
}

/** Takes off each channel's DC offset and makes its I as strong as, and orthogonal to, its Q. It reads the recording once. */
export async function correctIq(recording: Recording, control: RunControl = {}): Promise<Recording> {
  const { imbalances, warnings } = await measure(recording, control);
  const note = `The receiver's errors, pooled over all cells, were taken out: ${[...imbalances].map(describe).join('; ')}.`;
  const corrected = adjustSamples(recording, note, (block, channel) => {
    const imbalance = imbalances.get(channel);
    if (imbalance) correct(block, imbalance);
  });
  corrected.metadata.warnings = [...recording.metadata.warnings, ...warnings];
  return corrected;
}
