import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findRoot } from '../../src/numerics/root.js';

it('finds a logarithm as the root of an exponential, rising or falling', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-6, max: 1e6, noNaN: true }), fc.constantFrom(1, -1e-200), (y, scale) => {
      expect(findRoot((x) => scale * (Math.exp(x) - y), -20, 20)).toBeCloseTo(Math.log(y), 10);
    }),
  );
});

it('finds a jump and a root at the end, and gives NaN without a change of sign', () => {
  expect(findRoot((x) => (x < 0.3 ? -1 : 5), 0, 1)).toBeCloseTo(0.3, 10);
  expect(findRoot((x) => x, 0, 1)).toBe(0);
  expect(findRoot((x) => x * x + 1, -1, 1)).toBeNaN();
});
