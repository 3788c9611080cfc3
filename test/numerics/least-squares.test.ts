import fc from 'fast-check';
import { expect, it } from 'vitest';
import { leastSquares } from '../../src/numerics/least-squares.js';

const valley = { count: 2, residuals: ([x, y], into) => into.set([10 * (y - x * x), 1 - x]), tolerance: 1e-14 };
const anywhere = fc.double({ min: -3, max: 3, noNaN: true });

it("finds the bottom of Rosenbrock's valley, or its lowest point inside a bound", () => {
  fc.assert(
    fc.property(anywhere, anywhere, fc.constantFrom(0.5, 5), (x, y, bound) => {
      const { parameters } = leastSquares({ ...valley, start: [x, y], low: [-5, -5], high: [bound, 5] });
      expect(parameters[0]).toBeCloseTo(Math.min(1, bound), 4);
      expect(parameters[1]).toBeCloseTo(Math.min(1, bound) ** 2, 4);
    }),
  );
});

it('leaves alone a parameter that has no effect', () => {
  const { parameters } = leastSquares({ ...valley, start: [0, 0, 0.7], low: [-5, -5, -5], high: [5, 5, 5] });
  expect([...parameters]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4), 0.7]);
});
