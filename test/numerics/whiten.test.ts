import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dot, whitener } from '../../src/numerics/whiten.js';

test('undoes the Cholesky factor of a textbook matrix', () => {
  // L = [[2, 0, 0], [6, 1, 0], [-8, 5, 3]], and L (1, 2, 3) = (2, 8, 11).
  const whiten = whitener([
    [4, 12, -16],
    [12, 37, -43],
    [-16, -43, 98],
  ]);
  expect(whiten([2, 8, 11])).toEqual([1, 2, 3]);
});

test('gives C x the squared length xᵀ C x', () => {
  const vector = fc.array(fc.double({ min: -3, max: 3, noNaN: true }), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(vector, { minLength: 4, maxLength: 4 }), vector, (rows, x) => {
      const covariance = rows.map((a, i) => rows.map((b, j) => dot(a, b) + Number(i === j)));
      const product = covariance.map((row) => dot(row, x));
      const white = whitener(covariance)(product);
      expect(dot(white, white)).toBeCloseTo(dot(x, product), 8);
    }),
  );
});
