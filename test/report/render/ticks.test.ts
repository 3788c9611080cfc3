import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ticksWithin } from '../../../src/report/render/ticks.js';

const labels = (...args) => ticksWithin(...args).flatMap(({ label }) => label ?? []);

it('chooses round values', () => {
  expect(labels([-0.25, 0.61], 5)).toEqual(['−0.2', '0.0', '0.2', '0.4', '0.6']);
  expect(labels([0.9, 3.1], 8, { whole: true })).toEqual(['1', '2', '3']);
  expect(labels([1e-7, 1], 4, { log: true })).toEqual(['10⁻⁶', '10⁻⁴', '10⁻²', '10⁰']);
  expect(labels([0.15, 6], 8, { log: true })).toEqual(['0.2', '0.5', '1', '2', '5']);
});

it('gives at least two labels, each of which reads as its own value', () => {
  const read = (label) =>
    Number(
      label
        .replace(/^10(?=[⁻⁰¹²³⁴-⁹])/, '1×10')
        .replace('×10', 'e')
        .normalize('NFKD')
        .replaceAll('−', '-'),
    );
  const size = fc.integer({ min: -1200, max: 1200 }).map((n) => 10 ** (n / 100));
  fc.assert(
    fc.property(
      size,
      fc.integer({ min: -600, max: 900 }),
      fc.boolean(),
      fc.integer({ min: 2, max: 8 }),
      (low, spread, log, most) => {
        const high = low * (1 + 10 ** (spread / 100));
        const ticks = ticksWithin([low, high], most, { log }).filter(({ label }) => label);
        expect(ticks.length).toBeGreaterThanOrEqual(2);
        for (const { value, label } of ticks) expect(Math.abs(read(label) - value)).toBeLessThanOrEqual(1e-9 * value);
      },
    ),
    { numRuns: 1000 },
  );
});
