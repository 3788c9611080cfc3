import fc from 'fast-check';
import { expect, test } from 'vitest';
import { intrinsicFrequency, phaseSpeed, wavelengthAtPhaseSpeed } from '../../src/physics/dispersion.js';

test('phase speeds match Table 6.2 of the thesis', () => {
  const speeds = [10, 12, 70].map((wavelengthM) => phaseSpeed((2 * Math.PI) / wavelengthM).toFixed(1));
  expect(speeds).toEqual(['4.0', '4.3', '10.5']);
});

test('long waves in shallow water move at √(gh), and the slowest wave at 0.23 m/s', () => {
  expect(phaseSpeed(1e-3, 4)).toBeCloseTo(Math.sqrt(9.81 * 4), 4);
  expect(phaseSpeed(363)).toBeCloseTo(0.232, 3);
  expect(intrinsicFrequency(0)).toBe(0);
});

test('wavelength from speed inverts speed from wavelength on the gravity branch', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.02, max: 300, noNaN: true }), (wavelengthM) => {
      expect(wavelengthAtPhaseSpeed(phaseSpeed((2 * Math.PI) / wavelengthM)) / wavelengthM).toBeCloseTo(1, 9);
    }),
  );
  expect(wavelengthAtPhaseSpeed(0.2)).toBeNaN();
});
