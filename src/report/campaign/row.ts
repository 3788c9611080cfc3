import type { Summary } from '../../analysis/summary.js';
import type { Channel } from '../../recording/recording.js';

type Known = number | null | undefined;

/** What the campaign's table and page keep of one recording: thousands of whole summaries would not fit. */
export interface CampaignRow {
  file: string;
  /** Its folder of results or, if it failed, why it has none. */
  folder?: string;
  error?: string;
  values: Partial<Record<(typeof VALUE_NAMES)[number], Known>>;
  channels: Partial<Record<Channel, ChannelValues>>;
  /** Why results are missing. */
  unavailable: string[];
  warnings: string[];
}

export type ChannelValues = Record<(typeof CHANNEL_VALUE_NAMES)[number], Known>;

export const VALUE_NAMES = [
  'simulated',
  'pulses',
  'cells',
  'durationS',
  'prfHz',
  'carrierFrequencyHz',
  'currentMps',
  'currentStandardErrorMps',
  'wavesApproach',
  'dominantWavelengthM',
  'spikeCount',
  'spikeRatePerSecond',
  'spikeDensityPerMetreSecond',
] as const;

export const CHANNEL_VALUE_NAMES = [
  'meanPowerDb',
  'meanHz',
  'peakHz',
  'meanVelocityMps',
  'zLogZShape',
  'zLogZShapeLow',
  'zLogZShapeHigh',
  'kNoiseShape',
] as const;

function channelValues({ doppler, distributions }: Summary, channel: Channel): ChannelValues {
  const spectrum = doppler.status === 'ok' ? doppler.channels[channel] : undefined;
  // A trend would not show the caution, so a Doppler that has one is left blank. The row's warnings say why.
  const shift = spectrum?.caution ? undefined : spectrum;
  const law = distributions.status === 'ok' ? distributions.channels[channel] : undefined;
  return {
    meanPowerDb: spectrum?.meanPowerDb ?? law?.meanPowerDb,
    meanHz: shift?.meanHz,
    peakHz: shift?.peakHz,
    meanVelocityMps: shift?.meanVelocityMps,
    zLogZShape: law?.zLogZShape,
    zLogZShapeLow: law?.zLogZShapeInterval[0],
    zLogZShapeHigh: law?.zLogZShapeInterval[1],
    kNoiseShape: law?.fits.kNoise.shape,
  };
}

export function campaignRow(file: string, folder: string, summary: Summary): CampaignRow {
  const { recording, current, spikes, doppler, distributions, warnings } = summary;
  const { pulses, cells, prfHz, carrierFrequencyHz } = recording;
  const values = {
    ...{ simulated: Number(recording.simulated), pulses, cells, durationS: pulses / prfHz, prfHz, carrierFrequencyHz },
    ...(current.status === 'ok' && {
      currentMps: current.velocityMps,
      currentStandardErrorMps: current.standardErrorMps,
      wavesApproach: Number(current.wavesApproach),
      dominantWavelengthM: current.dominantWavelengthM,
    }),
    ...(spikes.status === 'ok' && {
      spikeCount: spikes.count,
      spikeRatePerSecond: spikes.ratePerSecond,
      spikeDensityPerMetreSecond: spikes.densityPerMetreSecond,
    }),
  };
  const channels = Object.fromEntries(recording.channels.map((channel) => [channel, channelValues(summary, channel)]));
  const unavailable = Object.entries({ doppler, current, spikes, distributions }).flatMap(([name, outcome]) =>
    outcome.status === 'ok' ? [] : `${name}: ${outcome.reason}`,
  );
  return { file, folder, values, channels, unavailable, warnings };
}

/** Those that any recording has, in alphabetical order. */
export function channelsOf(rows: CampaignRow[]): Channel[] {
  return [...new Set(rows.flatMap(({ channels }) => Object.keys(channels) as Channel[]))].sort();
}
