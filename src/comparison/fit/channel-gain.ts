// The model has one receiver for both channels. Where their noise differs, so presumably does their gain.
import type { PassResult } from '../../analysis/pass/stream.js';
import { type Recording, valuesPerPulse } from '../../recording/recording.js';
import { noisePowerDbIn } from './measure.js';

/** Floors are measured to a few tenths of a decibel, and less well under strong clutter. */
const LEAST_DIFFERENCE_DB = 2;

/** What to add to HH for its noise to equal that of VV. Zero if they are about equal, or either is hidden. */
export function levellingGainDb(pass: PassResult): number {
  const differenceDb = Number(noisePowerDbIn(pass, ['VV'])) - Number(noisePowerDbIn(pass, ['HH']));
  return Math.abs(differenceDb) > LEAST_DIFFERENCE_DB ? Number(differenceDb.toFixed(1)) : 0;
}

/** For complex samples, the only ones that show a floor. */
export function withGainOnHH(recording: Recording, gainDb: number): Recording {
  const { metadata } = recording;
  const factor = 10 ** (gainDb / 20);
  return {
    metadata,
    async read(channel, first, count, into) {
      await recording.read(channel, first, count, into);
      const end = channel === 'HH' && gainDb !== 0 ? count * valuesPerPulse(metadata) : 0;
      for (let at = 0; at < end; at++) into[at] *= factor;
    },
    close: () => recording.close(),
  };
}
