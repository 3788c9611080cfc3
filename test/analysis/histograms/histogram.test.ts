import fc from 'fast-check';
import { expect, test } from 'vitest';
import { histogram, histogramPair } from '../../../src/analysis/histograms/histogram.js';
import { seededRandom } from '../../../src/numerics/random.js';

test('a two-sided Gaussian gives back its planted mode and deviations', () => {
  const random = seededRandom(1);
  const values = Float32Array.from({ length: 2e6 }, () => {
    const size = Math.abs(random.normal());
    return random.uniform() < 1 / 3 ? -24 - 2 * size : -24 + 4 * size;
  });
  const { mode, leftWidth, rightWidth } = histogram(values, 0.5);
  expect(mode).toBe(-24);
  expect(leftWidth).toBeCloseTo(2, 1);
  expect(rightWidth).toBeCloseTo(4, 1);
});

test('every finite value is counted once, in the bin whose centre is nearest', () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.integer({ min: -400, max: 400 }), fc.constantFrom(Number.NaN, Infinity))),
      (tenths) => {
        const values = tenths.map((value) => value / 10);
        const marks = Uint8Array.from(values, (_, at) => at % 2);
        const { all, unmarked } = histogramPair(values, 0.5, marks);
        expect(all.total).toBe(values.filter(Number.isFinite).length);
        expect(unmarked.total).toBe(values.filter((value, at) => at % 2 === 0 && Number.isFinite(value)).length);
        all.counts.forEach((count, bin) => {
          expect(count).toBe(values.filter((value) => Math.abs(value - all.start - bin / 2) < 0.25).length);
        });
      },
    ),
    { numRuns: 20 },
  );
});

test('no values give no mode', () => {
  expect(histogram([Number.NaN], 0.5)).toMatchObject({ total: 0, mode: Number.NaN });
});
