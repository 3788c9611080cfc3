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

/** VV first: its Bragg echo follows the slope of the waves most closely. */
const PREFERRED: Channel[] = ['VV', 'HH', 'unknown', 'VH', 'HV'];
const MOST_CHANNELS = 2;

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
