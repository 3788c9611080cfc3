import { CHANNELS, type Channel } from '../../recording/recording.js';
import type { Diagrams } from '../diagrams/diagrams.js';
import { blackShadowOf } from './black-shadow.js';

export interface Quantity {
  /** Its key in the outputs, as in `powerHH`. */
  name: string;
  kind: 'power' | 'ratio' | 'velocity' | 'spikeVelocity' | 'spikeWavelength';
  channel?: Channel;
  /** In words, without the unit. */
  label: string;
  unit: string;
  binWidth: number;
  /** A diagram, or one value for each spike. */
  values: Float32Array | Float64Array;
}

/** The thesis's bins: every width in its Tables 7.2 to 7.5 is a multiple of one of these over √(2 ln 2). */
const DECIBELS = { unit: 'dB', binWidth: 0.5 };
const METRES_PER_SECOND = { unit: 'm/s', binWidth: 0.05 };
const METRES = { unit: 'm', binWidth: 0.1 };

function ofChannel(
  kind: 'power' | 'velocity',
  channel: Channel,
): Pick<Quantity, 'name' | 'kind' | 'channel' | 'label'> {
  if (channel !== 'unknown') return { name: kind + channel, kind, channel, label: `${channel} ${kind}` };
  return { name: `${kind}Unknown`, kind, channel, label: kind === 'power' ? 'Power' : 'Velocity' };
}

/** Power, ratio and velocity, as far as the diagrams have them. They are blank in black shadow. */
export function diagramQuantities(diagrams: Diagrams, shadow = blackShadowOf(diagrams)): Quantity[] {
  const { channels, ratioDb } = diagrams;
  const powers: Quantity[] = [];
  const velocities: Quantity[] = [];
  for (const channel of CHANNELS) {
    const { powerDb, velocityMps } = channels[channel] ?? {};
    if (powerDb) powers.push({ ...ofChannel('power', channel), ...DECIBELS, values: powerDb });
    if (velocityMps) velocities.push({ ...ofChannel('velocity', channel), ...METRES_PER_SECOND, values: velocityMps });
  }
  if (ratioDb) powers.push({ name: 'ratio', kind: 'ratio', label: 'HH/VV ratio', ...DECIBELS, values: ratioDb });
  if (!shadow) return [...powers, ...velocities];
  const lit = (value: number, pixel: number): number => (shadow.powerDb[pixel] < shadow.belowDb ? Number.NaN : value);
  return [...powers, ...velocities].map((quantity) => ({ ...quantity, values: quantity.values.map(lit) }));
}

export interface SpikeValues {
  intrinsicVelocityMps: Float64Array;
  wavelengthM: Float64Array;
}

/** The two quantities of the thesis's Table 7.4. */
export function spikeQuantities(events: SpikeValues): Quantity[] {
  return [
    {
      name: 'spikeVelocity',
      kind: 'spikeVelocity',
      label: 'Intrinsic spike velocity',
      ...METRES_PER_SECOND,
      values: events.intrinsicVelocityMps,
    },
    {
      name: 'spikeWavelength',
      kind: 'spikeWavelength',
      label: 'Breaker wavelength',
      ...METRES,
      values: events.wavelengthM,
    },
  ];
}
