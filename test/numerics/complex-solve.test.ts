import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createComplexSystem } from '../../src/numerics/complex-solve.js';

/** Solves for sides made from a planted solution by a plain product, and returns the largest error. */
async function errorOfPlanted(size, sideCount, seed) {
  const system = createComplexSystem(size, sideCount);
  const scatter = (_, i) => (1e4 * Math.sin(seed + i * 0.7 + (i % 977) ** 2)) % 1;
  system.matrix.set(system.matrix.map(scatter));
  // Nothing on the diagonal, so it cannot be solved without pivoting.
  if (size > 1) for (let i = 0; i < size; i++) system.matrix.fill(0, 2 * i * (size + 1), 2 * i * (size + 1) + 2);
  const planted = system.sides.map((_, i) => Math.cos(i));
  for (let side = 0; side < sideCount; side++) {
    for (let column = 0; column < size; column++) {
      const [re, im] = planted.subarray(2 * (side * size + column));
      for (let row = 0; row < size; row++) {
        const at = 2 * (column * size + row);
        system.sides[2 * (side * size + row)] += system.matrix[at] * re - system.matrix[at + 1] * im;
        system.sides[2 * (side * size + row) + 1] += system.matrix[at] * im + system.matrix[at + 1] * re;
      }
    }
  }
  await system.solve();
  return planted.reduce((most, value, i) => Math.max(most, Math.abs(value - system.sides[i])), 0);
}

test('recovers planted solutions at any size', async () => {
  const sizes = fc.integer({ min: 1, max: 150 });
  await fc.assert(
    fc.asyncProperty(
      sizes,
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: 1, max: 999 }),
      async (size, sides, seed) => {
        expect(await errorOfPlanted(size, sides, seed)).toBeLessThan(1e-9);
      },
    ),
  );
});

test.each([128, 129, 256, 391])('recovers them across the panels of %d unknowns', async (size) => {
  expect(await errorOfPlanted(size, 5, 1)).toBeLessThan(1e-9);
});

test('a singular matrix gives no finite answer', async () => {
  const system = createComplexSystem(3, 1);
  system.sides.fill(1);
  await system.solve();
  expect(system.sides.some(Number.isFinite)).toBe(false);
});
