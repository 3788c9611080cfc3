import { expect, it } from 'vitest';
import { nelderMead } from '../../src/numerics/nelder-mead.js';

it("finds the bottom of Rosenbrock's valley", () => {
  const { point } = nelderMead(([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2, [-1.2, 1], [0.5, 0.5]);
  for (const x of point) expect(x).toBeCloseTo(1, 4);
});

it('stays out of where the function is NaN', () => {
  expect(nelderMead(([x]) => Math.sqrt(x - 2), [5], [1]).point[0]).toBeCloseTo(2, 4);
});
