import { expect, it } from 'vitest';
import { nrlReflectivityDb } from '../../src/physics/nrl.js';

it('gives the reflectivity that MathWorks publishes for the NRL model', () => {
  expect(10 ** (nrlReflectivityDb('HH', 30e9, 10, 2) / 10) / 2.1555e-4).toBeCloseTo(1, 3);
});

it('gives the NRL reflectivities computed with NumPy at 3° grazing', () => {
  expect(nrlReflectivityDb('HH', 9.75e9, 3, 3)).toBeCloseTo(-40.625, 2);
  expect(nrlReflectivityDb('VV', 9.75e9, 3, 3)).toBeCloseTo(-37.485, 2);
});
