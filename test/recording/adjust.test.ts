import { expect, test } from 'vitest';
import { fixture, planted, readWhole } from '../support/planted.js';

const read = (options) => readWhole(fixture('containers/h5py.h5'), options);

test('conjugating negates Q, and a gain of 20 dB is ten times the amplitude', async () => {
  const { samples } = await read({ conjugate: true, gainsDb: { VV: 20 } });
  const conjugated = (channel, factor) => planted(channel).map((value, n) => (n % 2 ? -factor : factor) * value + 0);
  expect(samples).toEqual({ HH: conjugated('HH', 1), VV: conjugated('VV', 10) });
});

test('a selection keeps its samples, times and ranges', async () => {
  const found = await read({ timeS: { from: 0.004, to: 0.016 }, rangeM: { from: 501, to: 504.5 } });
  const kept = planted('VV').filter((_, n) => n >= 50 && n < 200 && n % 10 >= 2 && n % 10 < 8);
  expect(found).toMatchObject({ pulses: 15, cells: 3, startTimeS: 0.004, rangeStartM: 501.5, samples: { VV: kept } });
});

test.each([
  [{ timeS: { from: 5 } }, /runs from 0 to 0.0192 s/],
  [{ rangeM: { to: 100 } }, /cells from 500 to 506 m/],
  [{ gainsDb: { HV: 1 } }, /no channel HV/],
])('%j is refused', async (options, cause) => {
  await expect(read(options)).rejects.toThrow(cause);
});
