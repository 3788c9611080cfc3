import { describe, expect, test } from 'vitest';
import { breakerFrames, breakerProfile, steepSinusoid } from '../../src/scattering/waves/breaker-frames.js';
import { breakerMotion, framesOfBreaker } from '../../src/scattering/waves/breaker-scaling.js';
import { createFlowSolver, surfaceEnergy } from '../../src/scattering/waves/free-surface.js';

const overhangs = ({ x }) => x.some((value, i) => value < x[i - 1]);

describe('potential flow', () => {
  test.each([0.1, 0.2])('carries a Stokes wave of ak = %d at the speed of Melief 2006, eq. 2.37', (ak) => {
    const { x } = steepSinusoid(0, 64);
    const y = x.map(
      (at) =>
        (ak - (3 * ak ** 3) / 8) * Math.cos(at) +
        (ak ** 2 / 2 + ak ** 4 / 3) * Math.cos(2 * at) +
        ((3 * ak ** 3) / 8) * Math.cos(3 * at) +
        (ak ** 4 / 3) * Math.cos(4 * at),
    );
    const potential = x.map(
      (at, i) =>
        (ak - ak ** 3 / 2) * Math.exp(y[i]) * Math.sin(at) + (ak ** 4 / 2) * Math.exp(2 * y[i]) * Math.sin(2 * at),
    );
    const solver = createFlowSolver(64);
    let surface = { x, y, potential };
    for (let step = 0; step < 250; step++) surface = solver.advance(surface, (4 * Math.PI) / 250);
    const { dx } = solver.flow(surface);
    const harmonic = (wave) => surface.y.reduce((sum, height, i) => sum + height * wave(surface.x[i]) * dx[i], 0);
    const speed = 1 + Math.atan2(harmonic(Math.sin), harmonic(Math.cos)) / (4 * Math.PI);
    expect(Math.abs(speed - Math.sqrt(1 + ak ** 2 + ak ** 4 / 2))).toBeLessThan(2e-4);
  });

  test('a small wave has the energy a²/2 per unit length', () => {
    const surface = steepSinusoid(0.01, 32);
    expect(surfaceEnergy(surface, createFlowSolver(32).flow(surface)) / (Math.PI * 0.01 ** 2)).toBeCloseTo(1, 3);
  });

  // The times are those of a separate vortex-sheet solver written with NumPy.
  test.each([
    [0.45, 3.73],
    [0.5, 3.38],
  ])('a sinusoid of ak = %d turns vertical at t = %d', (steepness, expected) => {
    const solver = createFlowSolver(128);
    let time = 0;
    for (let surface = steepSinusoid(steepness, 128); Math.min(...solver.flow(surface).dx) > 0; time += 0.02) {
      surface = solver.advance(surface, 0.02);
    }
    expect(Math.abs(time - expected)).toBeLessThan(0.03);
  });
});

describe('the frames of a breaker', () => {
  test('hold energy to 1e-3', () => {
    expect(breakerFrames().energyDrift).toBeLessThan(1e-3);
  });

  test('are 18, vertical in the 10th, with a jet that grows from there', () => {
    const { profiles } = breakerFrames();
    expect(profiles).toHaveLength(18);
    expect(profiles.map(overhangs)).toEqual(profiles.map((_, frame) => frame >= 9));
  });

  test('run from trough to trough over one wavelength, and keep their water', () => {
    for (const frame of [0, 9, 17]) {
      const { x, y } = breakerProfile(2.3, frame);
      expect(x.at(-1) - x[0]).toBeCloseTo(2.3, 9);
      expect([y[0], y.at(-1)]).toEqual([Math.min(...y), Math.min(...y)]);
      expect(
        y.reduce((area, height, i) => (i ? area + ((height + y[i - 1]) / 2) * (x[i] - x[i - 1]) : 0), 0),
      ).toBeCloseTo(0, 5);
    }
  });

  test("the crest velocity is that of the jet's tip from frame to frame", () => {
    const { timeS, crestVelocityMps } = breakerMotion(breakerFrames().crestSpeeds, 2.3);
    const tipM = (frame) => breakerProfile(2.3, frame).x.find((value, i, x) => x[i + 1] < value);
    expect((tipM(15) - tipM(13)) / (timeS[15] - timeS[13])).toBeCloseTo(crestVelocityMps[14], 2);
    expect(timeS[17]).toBeCloseTo(0.2, 9);
  });

  test('short waves lose their late frames as in Melief 2006, §5.6.1', () => {
    expect([5, 2.3, 2, 1.8, 1, 0.6, 0.2].map(framesOfBreaker)).toEqual([18, 18, 17, 16, 12, 10, 8]);
  });
});
