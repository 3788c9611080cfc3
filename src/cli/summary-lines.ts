import type { Summary } from '../analysis/summary.js';
import { count, fixed, significant, withError } from '../report/format.js';
import { describeRecording } from '../report/sections/recording.js';

const INDENT = ' '.repeat(13);

function dopplerLine({ doppler }: Summary): string {
  if (doppler.status !== 'ok') return doppler.reason;
  const parts = Object.entries(doppler.channels).map(([channel, { meanHz, meanVelocityMps }]) => {
    const speed = meanVelocityMps === null ? '' : ` (${fixed(meanVelocityMps, 2)} m/s)`;
    return `${channel === 'unknown' ? 'mean' : channel} ${fixed(meanHz, 1)} Hz${speed}`;
  });
  return parts.join(', ');
}

function currentLine({ current }: Summary): string {
  if (current.status !== 'ok') return current.reason;
  const waves = `${fixed(current.dominantWavelengthM, 1)} m waves ${current.wavesApproach ? 'approach' : 'recede'}`;
  return `${withError(current.velocityMps, current.standardErrorMps)} m/s (positive toward the radar); ${waves}`;
}

function spikesLine({ spikes }: Summary): string {
  if (spikes.status !== 'ok') return spikes.reason;
  return [`${count(spikes.count, 'event')} (${spikes.detector} detector)`, ...spikes.warnings].join(`\n${INDENT}`);
}

function distributionsLine({ distributions }: Summary): string {
  if (distributions.status !== 'ok') return distributions.reason;
  const parts = Object.entries(distributions.channels).map(([channel, { best, fits, missesTail }]) => {
    const remarks = [
      fits[best].shape !== null &&
        `${fits[best].noisePowerDb ? 'clutter ' : ''}shape ${significant(fits[best].shape, 2)}`,
      missesTail.includes(best) && 'misses the tail',
    ].filter(Boolean);
    const shape = remarks.length > 0 ? ` (${remarks.join(', ')})` : '';
    return `${channel === 'unknown' ? '' : `${channel} `}${best}${shape}`;
  });
  return `best fitted law: ${parts.join(', ')}`;
}

/** The headline numbers of the analysers that were asked for. */
export function summaryLines(summary: Summary, only?: readonly string[]): string[] {
  const { recording } = summary;
  const lines = [
    ['doppler', 'Doppler', dopplerLine(summary)],
    ['current', 'Current', currentLine(summary)],
    ['spikes', 'Spikes', spikesLine(summary)],
    ['distributions', 'Amplitude', distributionsLine(summary)],
  ];
  return [
    `${recording.name}${recording.simulated ? ' (simulated)' : ''}: ${describeRecording(recording)}`,
    ...lines.filter(([name]) => only?.includes(name) ?? true).map(([, label, text]) => `  ${label.padEnd(10)} ${text}`),
  ];
}
