import { describe, expect, it } from 'vitest';
import { braggGains, braggWavenumber } from '../../src/physics/bragg.js';
import { phaseSpeed } from '../../src/physics/dispersion.js';
import { developedPeak, directionalDensity } from '../../src/physics/wave-spectra.js';

const radians = (degrees) => (degrees * Math.PI) / 180;

describe('Bragg scattering at 9.75 GHz', () => {
  // Computed with NumPy for ε = 55 − 38j and 7 m/s, with the same density of ripples in both directions.
  it.each([
    [30, -3.86, -6.92],
    [50, -9.94, -16.1],
    [70, -19.54, -21.69],
    [80, -27.46, -26.24],
    [87, -36.51, -38.09],
  ])('has the reference ratio and level at %d°', (degrees, ratioDb, verticalDb) => {
    const { HH, VV } = braggGains(9.75e9, radians(degrees), { re: 55, im: -38 });
    const sea = { spectrum: 'raw', windMps: 7, peakRadPerM: developedPeak(7) };
    const density = directionalDensity(sea, braggWavenumber(9.75e9, radians(degrees)), 0);
    expect(10 * Math.log10(HH / VV)).toBeCloseTo(ratioDb, 1.8);
    expect(10 * Math.log10(2 * density * VV)).toBeCloseTo(verticalDb, 1.8);
  });

  it('comes from ripples that move at 0.233 m/s', () => {
    expect(phaseSpeed(braggWavenumber(9.75e9, Math.PI / 2))).toBeCloseTo(0.233, 3);
  });
});
