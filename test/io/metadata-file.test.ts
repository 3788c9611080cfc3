import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { fixture, planted, readWhole, SETTINGS } from '../support/planted.js';

const metadataFile = join(scratchFolder(), 'run.json');

function read(metadata, options = {}, encoding = 'utf8') {
  writeFileSync(metadataFile, `\ufeff${JSON.stringify(metadata)}`, encoding);
  return readWhole(fixture('containers/numpy-c.npy'), { metadataFile, ...options });
}

test.each([
  SETTINGS,
  { prf: 1250, carrier: '9.39GHz', 'range-start': 500, 'range-step': '1.5' },
  { fs: 5e4, radar: { PRI: { value: 800, unit: 'µs' }, fc_MHz: 9390 }, r0_km: 0.5, dr: '1,5 m' },
])('settings are taken from %j', async (metadata) => {
  expect(await read(metadata, {}, 'utf16le')).toMatchObject({ ...SETTINGS, warnings: [] });
});

test('other options are taken too, flags win, and unknown keys are named', async () => {
  const found = await read(
    { prf: 2, height: 20, channels: { VV: 'array' }, axes: 'pulse, range', pfr: 3 },
    { prfHz: 9 },
  );
  expect(found).toMatchObject({ prfHz: 9, radarHeightM: 20, samples: { VV: planted('HH') } });
  expect(found.warnings).toEqual([expect.stringMatching(/ignored: pfr/)]);
});

test.each([
  [{ prf: 2 }, /run\.json: prf is 2 with no unit/],
  [{ fs: 60e6 }, /no pulse repetition frequency/],
  [{ a: { prf: 1000 }, b: { PRF: 2000 } }, /disagree/],
  [{ prfHz: 1000, carrierFrequencyHz: 9.39 }, /must be in hertz/],
  [{ prfHz: 1000, conjugate: 'no' }, /true or false/],
  [[1000], /must hold a JSON object/],
])('%j is refused', async (metadata, cause) => {
  await expect(read(metadata)).rejects.toThrow(cause);
});
