import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cylinderFunctions, tabulateCylinderFunctions } from '../../src/numerics/hankel.js';

const valuesOf = (functions, x) => {
  const values = new Float64Array(4);
  functions(x, values);
  return values;
};

// x, J₀, Y₀, J₁ and Y₁, computed with SciPy.
test.each([
  [1e-6, 0.9999999999997, -8.869031481659, 4.999999999999e-7, -636619.7723722],
  [0.3, 0.9776262465383, -0.8072735778045, 0.1483188162731, -2.293105138389],
  [2.5, -0.0483837764682, 0.4980703596152, 0.4970941024643, 0.1459181379668],
  [11.9, 0.02504944169959, -0.2298332139434, -0.2289832496619, -0.03471149833403],
  [12.1, 0.06966677360681, -0.2184383805509, -0.2157489733769, -0.0787369314514],
  [47.3, -0.09495934534498, 0.06664205220133, 0.06564208640415, 0.09566902997338],
  [1500.25, -0.01240045171574, -0.01644904956264, -0.01645318327082, 0.0123949703022],
])('Bessel functions of %d', (x, ...expected) => {
  for (const [i, value] of valuesOf(cylinderFunctions, x).entries()) {
    expect(Math.abs(value - expected[i])).toBeLessThan(1e-10 * Math.max(1, Math.abs(value)));
  }
});

test('they satisfy the Wronskian, and the table agrees with them inside and beyond its range', () => {
  const tabulated = tabulateCylinderFunctions(30);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40_000 }), (thousandths) => {
      const x = thousandths / 1000;
      const exact = valuesOf(cylinderFunctions, x);
      expect((Math.PI * x * (exact[2] * exact[1] - exact[0] * exact[3])) / 2).toBeCloseTo(1, 9);
      for (const [i, value] of valuesOf(tabulated, x).entries()) expect(Math.abs(value - exact[i])).toBeLessThan(1e-7);
    }),
    { numRuns: 500 },
  );
});
