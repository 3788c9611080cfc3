import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gammaExceedance, logGamma, normalExceedance } from '../../src/numerics/gamma.js';

// The tables were computed with SciPy: gammaln, gammaincc and norm.sf.
it.each([
  [0.001, 6.907178885383853],
  [0.5, 0.5723649429247],
  [7.3, 7.147892523022249],
  [1234.5, 7550.550901077894],
])('gives ln gamma at %f', (x, expected) => expect(logGamma(x) / expected).toBeCloseTo(1, 12));

it.each([
  [0.3, 0.1, 0.45408715040820347],
  [0.3, 9, 8.273696002345564e-6],
  [20, 15, 0.8752187849674751],
  [500, 600, 1.2255942330622893e-5],
])('gives Q(%f, %f)', (a, x, expected) => expect(gammaExceedance(a, x) / expected).toBeCloseTo(1, 10));

it.each([
  [-1, 0.8413447460685429],
  [0.2, 0.42074029056089696],
  [8, 6.22096057427174e-16],
])('gives the normal tail at %f', (x, expected) => expect(normalExceedance(x) / expected).toBeCloseTo(1, 11));

it('has the closed form of Q for shape 2', () => {
  fc.assert(
    fc.property(fc.double({ min: 0, max: 300, noNaN: true }), (x) => {
      expect(gammaExceedance(2, x) / ((1 + x) * Math.exp(-x))).toBeCloseTo(1, 11);
    }),
  );
});
