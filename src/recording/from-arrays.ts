import { InputError } from './errors.js';
import { refuseUnknownOptions } from './known-options.js';
import { CHANNELS, type Channel, type RadarSettings, type Recording, valuesPerPulse } from './recording.js';

export interface ArrayRecordingOptions extends RadarSettings {
  /** Per channel, `[pulse][cell]`: I then Q for each sample, or one linear power with `sampleType: 'intensity'`. */
  samples: Partial<Record<Channel, Float32Array | Float64Array>>;
  cells: number;
  sampleType?: 'complex' | 'intensity';
  name?: string;
  simulated?: boolean;
}

const POSITIVE = ['prfHz', 'carrierFrequencyHz', 'rangeStepM', 'radarHeightM', 'beamwidthDeg', 'depthM'] as const;
const OPTIONS = ['samples', 'cells', 'sampleType', 'name', 'simulated', 'rangeStartM', ...POSITIVE] as const;

/** A recording over arrays that the caller already holds. They are not copied. */
export function recordingFromArrays(options: ArrayRecordingOptions): Recording {
  const { samples = {}, cells, sampleType = 'complex', name = 'arrays', simulated = false, ...settings } = options;
  refuseUnknownOptions('recording', options, OPTIONS);
  const refuse = (cause: string): never => {
    throw new InputError(`${name}: ${cause}`);
  };
  const channels = CHANNELS.filter((channel) => samples[channel]);
  if (channels.length === 0 || channels.length !== Object.keys(samples).length) {
    refuse(`samples needs arrays named ${CHANNELS.join(', ')}, but has: ${Object.keys(samples).join(', ') || 'none'}.`);
  }
  if (sampleType !== 'complex' && sampleType !== 'intensity') {
    refuse(`sampleType must be complex or intensity, not ${sampleType}.`);
  }
  if (!channels.every((channel) => ArrayBuffer.isView(samples[channel]))) {
    refuse('each channel must be one flat typed array, such as Float32Array.from([i0, q0, i1, q1]).');
  }
  if (!Number.isFinite(settings.rangeStartM ?? 0)) refuse(`rangeStartM must be a number, not ${settings.rangeStartM}.`);
  if (!Number.isInteger(cells) || cells < 1) refuse(`cells must be a whole number from 1, not ${cells}.`);
  for (const key of POSITIVE) {
    const value = settings[key];
    if (value === undefined && key !== 'prfHz') continue;
    if (!(Number.isFinite(value) && Number(value) > 0)) refuse(`${key} must be a positive number, not ${value}.`);
  }
  const width = valuesPerPulse({ cells, sampleType });
  const lengths = channels.map((channel) => samples[channel]?.length ?? 0);
  const pulses = lengths[0] / width;
  if (pulses < 1 || !Number.isInteger(pulses) || lengths.some((length) => length !== lengths[0])) {
    refuse(`every channel needs the same whole number of pulses of ${width} values; the lengths are ${lengths}.`);
  }
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return {
    metadata: {
      ...settings,
      name,
      channels,
      pulses,
      cells,
      sampleType,
      startTimeS: 0,
      simulated,
      origins: Object.fromEntries(given.map(([key]) => [key, 'given'])),
      notes: [],
      warnings: [],
    },
    async read(channel, firstPulse, pulseCount, into) {
      const values = samples[channel];
      if (!values || firstPulse < 0 || firstPulse + pulseCount > pulses) {
        throw new RangeError(`${name} has no pulses ${firstPulse} to ${firstPulse + pulseCount - 1} of ${channel}.`);
      }
      into.set(values.subarray(firstPulse * width, (firstPulse + pulseCount) * width));
    },
    async close() {},
  };
}
