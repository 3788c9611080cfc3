import { expect, test } from 'vitest';
import { seaWaterPermittivity } from '../../src/physics/permittivity.js';

// Computed with NumPy from the Klein-Swift formulas.
test.each([
  [10, 50.115, -40.998],
  [20, 56.475, -37.553],
])('sea water at 9.75 GHz, 35 psu and %d °C', (temperatureC, re, im) => {
  const permittivity = seaWaterPermittivity(9.75e9, temperatureC, 35);
  expect(permittivity.re).toBeCloseTo(re, 2);
  expect(permittivity.im).toBeCloseTo(im, 2);
});

test('standard sea water conducts 4.29 S/m at 15 °C, the value that defines 35 psu', () => {
  const frequencyHz = 1e6;
  const conductivity = -seaWaterPermittivity(frequencyHz, 15, 35).im * 2 * Math.PI * frequencyHz * 8.854e-12;
  expect(conductivity).toBeCloseTo(4.29, 1);
});
