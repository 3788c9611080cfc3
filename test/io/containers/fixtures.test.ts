import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture, planted, readWhole, SETTINGS } from '../../support/planted.js';

/** The containers that hold one array, and so HH alone, with what they lack. */
const LONE = {
  'numpy-c.npy': SETTINGS,
  'numpy-fortran.npy': SETTINGS,
  'numpy.txt': SETTINGS,
  'octave.csv': SETTINGS,
  'raw-int16be.bin': { ...SETTINGS, rawType: 'int16be', rawShape: ['auto', 5] },
  'sigmf.sigmf-data': { rangeStartM: 500, rangeStepM: 1.5 },
  'sigmf.sigmf-meta': { rangeStartM: 500, rangeStepM: 1.5 },
};

test.each(readdirSync(fixture('containers')))('%s gives the planted samples and settings', async (name) => {
  const { samples, ...metadata } = await readWhole(fixture(`containers/${name}`), LONE[name]);
  expect(metadata).toMatchObject({ ...SETTINGS, pulses: 24, cells: 5, sampleType: 'complex', warnings: [] });
  expect(samples).toEqual(LONE[name] ? { unknown: planted('HH') } : { HH: planted('HH'), VV: planted('VV') });
});
