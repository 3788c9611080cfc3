import fc from 'fast-check';
import { expect, it } from 'vitest';
import { heightForIncidence, incidenceAtRange } from '../../src/physics/geometry.js';

it('gives the incidences of Melief 2006, section 7.2', () => {
  expect(incidenceAtRange(50, 1000)).toBeCloseTo(87.1, 1);
  expect(incidenceAtRange(50, 2000)).toBeCloseTo(88.6, 1);
});

it('grazes at the radar horizon, 4.12 km times the root of the height', () => {
  expect(incidenceAtRange(25, 4120 * 5)).toBeCloseTo(90, 3);
});

it('finds the height again from the incidence', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(20, 89.9), between(1, 1e5), (degrees, rangeM) => {
      expect(incidenceAtRange(heightForIncidence(degrees, rangeM), rangeM)).toBeCloseTo(degrees, 8);
    }),
  );
});
