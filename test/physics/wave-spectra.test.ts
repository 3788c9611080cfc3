import { describe, expect, it } from 'vitest';
import { developedPeak, directionalDensity, significantHeightM } from '../../src/physics/wave-spectra.js';

// Expected values were computed with NumPy and SciPy from the published formulas.
const sea = (spectrum, windMps) => ({ spectrum, windMps, peakRadPerM: developedPeak(windMps) });

describe('the equilibrium spectra', () => {
  it.each([
    [1, 2.0322e-3],
    [100, 1.00297e-2],
    [400, 2.28958e-3],
  ])('RAW has the reference curvature at %d rad/m', (k, expected) => {
    expect((directionalDensity(sea('raw', 10), k, 0) * k ** 4) / expected).toBeCloseTo(1, 4);
  });

  it.each([
    [100, 1.29773],
    [400, 3.97096],
    [1000, 4.72959],
  ])('DBJ has the reference roll-off at %d rad/m', (k, expected) => {
    expect((directionalDensity(sea('dbj', 10), k, 0) * k ** 4) / 0.00195).toBeCloseTo(expected, 4);
  });

  it.each([
    [5, 0.545],
    [7, 1.065],
    [10, 2.169],
    [15, 4.873],
  ])('RAW has the reference wave height at %d m/s', (windMps, expected) => {
    expect(significantHeightM(sea('raw', windMps)) / expected).toBeCloseTo(1, 2.7);
  });
});
