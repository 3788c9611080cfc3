import type { Channel, RecordingMetadata } from '../../recording/recording.js';
import type { NoiseByChannel } from '../doppler/shape/result.js';
import { type Outcome, unavailable } from '../outcome.js';
import type { Block, BlockObserver } from '../pass/block.js';
import { channelDistributions } from './channel.js';
import { IntensityGatherer } from './gather.js';
import type { DistributionsResult } from './result.js';
import { difference, type Resampled } from './z-log-z.js';

export interface DistributionsObserver extends BlockObserver {
  /** Call once every pulse has been observed. */
  finish(noise?: NoiseByChannel): Outcome<DistributionsResult>;
}

const UNKNOWN_LOOKS =
  'The recording holds intensities of an unknown number of looks. The Rayleigh, K and Pareto fits and z log z take them as single pulses of linear power: averaging raises their shapes.';

/** Gathers single-pulse intensities during the streaming pass, and fits amplitude distributions to them. */
export function distributionsObserver(metadata: RecordingMetadata): DistributionsObserver {
  const gatherers = metadata.channels.map((channel) => ({ channel, gatherer: new IntensityGatherer(metadata) }));
  return {
    observe({ samples, pulses }: Block): void {
      for (const { channel, gatherer } of gatherers) {
        if (samples[channel]) gatherer.add(samples[channel], pulses);
      }
    },
    finish(noise: NoiseByChannel = {}): Outcome<DistributionsResult> {
      const warnings = metadata.sampleType === 'intensity' ? [UNKNOWN_LOOKS] : [];
      const { summary, exceedance }: DistributionsResult = {
        summary: { channels: {}, skipped: {}, warnings },
        exceedance: {},
      };
      const spikiness: Partial<Record<Channel, Resampled>> = {};
      const channelsByWarning = new Map<string, Channel[]>();
      for (const { channel, gatherer } of gatherers) {
        const outcome = channelDistributions(gatherer.periods, metadata, noise[channel]);
        if (outcome.status !== 'ok') {
          summary.skipped[channel] =
            `No distribution is fitted to ${channel === 'unknown' ? 'the recording' : channel}: ${outcome.reason}`;
          continue;
        }
        summary.channels[channel] = outcome.summary;
        exceedance[channel] = outcome.curves;
        spikiness[channel] = outcome.spikiness;
        for (const text of outcome.warnings)
          channelsByWarning.set(text, [...(channelsByWarning.get(text) ?? []), channel]);
      }
      for (const [text, channels] of channelsByWarning) {
        const which = channels.length < gatherers.length ? ` of ${channels.join(', ')}` : '';
        warnings.push(`Distributions${which}: ${text}`);
      }
      if (spikiness.HH && spikiness.VV) summary.spikinessContrast = difference(spikiness.HH, spikiness.VV);
      if (Object.keys(exceedance).length === 0) return unavailable(Object.values(summary.skipped).join(' '));
      return { status: 'ok', summary, exceedance };
    },
  };
}
