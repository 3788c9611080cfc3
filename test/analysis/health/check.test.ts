// Every fault here is planted in Gaussian noise.
import { expect, test } from 'vitest';
import { checkHealth } from '../../../src/analysis/health/check.js';
import { seededRandom } from '../../../src/numerics/random.js';
import { recordingFromArrays } from '../../../src/recording/from-arrays.js';

const CELLS = 9;

function healthWith(spoil, { pulses = 9000, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const HH = new Float32Array(2 * pulses * CELLS);
  for (let at = 0; at < pulses * CELLS; at++) HH.set(spoil(random.normal(), random.normal(), at % CELLS, at), 2 * at);
  return checkHealth(recordingFromArrays({ prfHz: 1000, cells: CELLS, samples: { HH } }));
}

test('clean noise raises no warning, however short or coarsely quantised', async () => {
  for (let seed = 0; seed < 30; seed++) {
    const step = [1e-9, 0.05, 1][seed % 3];
    const quantise = (i, q) => [Math.round(i / step), Math.round(q / step)];
    expect((await healthWith(quantise, { pulses: [20, 500][seed % 2], seed })).warnings).toEqual([]);
  }
});

test('clipped values are counted exactly', async () => {
  let planted = 0;
  const clip = (value) => {
    const count = Math.max(-127, Math.min(127, Math.round(40 * value)));
    if (Math.abs(count) === 127) planted++;
    return count;
  };
  const { channels, warnings } = await healthWith((i, q) => [clip(i), clip(q)]);
  expect(channels.HH.clippedValues).toBe(planted);
  expect(warnings).toEqual([expect.stringMatching(/HH: clipping/)]);
});

test('a DC offset and an imbalance are measured', async () => {
  const offset = await healthWith((i, q) => [i + 1, q - 1]);
  expect(offset.channels.HH.dcOffsetDb).toBeCloseTo(-3.01, 1);
  expect(offset.warnings).toEqual([expect.stringMatching(/DC offset/)]);

  const angle = (-8 * Math.PI) / 180;
  const skew = await healthWith((i, q) => [2 * (i * Math.cos(angle) + q * Math.sin(angle)), q]);
  expect(skew.channels.HH.gainImbalanceDb).toBeCloseTo(6.02, 1);
  expect(skew.channels.HH.phaseImbalanceDeg).toBeCloseTo(-8, 0);
  expect(skew.warnings).toEqual([expect.stringMatching(/imbalance/)]);
});

test('dead cells are named and non-finite samples counted', async () => {
  const { channels } = await healthWith((i, q, cell, at) => {
    if (at === 100 || at === 50_005) return [Number.NaN, q];
    return { 0: [0, 0], 4: [i / 100, q / 100], 8: [0.1, 0.1] }[cell] ?? [i, q];
  });
  expect(channels.HH).toMatchObject({ deadCells: [0, 4, 8], nonFiniteSamples: 2, clippedValues: 0 });
});
