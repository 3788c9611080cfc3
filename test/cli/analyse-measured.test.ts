// Expected values were computed with SciPy from the same files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, seaclutter } from '../support/command.js';
import { measuredFile, noMeasuredData } from '../support/outside.js';

const folder = scratchFolder();

function analysed(name, ...flags) {
  const { status, stderr } = seaclutter(['analyse', measuredFile(name), '-o', join(folder, name), ...flags]);
  expect(status, stderr).toBe(0);
  return JSON.parse(readFileSync(join(folder, name, 'summary.json'), 'utf8'));
}

function expectChannel(summary, channel, meanHz, peakHz, shape) {
  expect(summary.doppler.channels[channel].meanHz).toBeCloseTo(meanHz, 1);
  expect(summary.doppler.channels[channel].peakHz).toBeCloseTo(peakHz, 1);
  expect(summary.distributions.channels[channel].zLogZShape / shape).toBeCloseTo(1, 2);
}

describe.skipIf(noMeasuredData)('analyse on measured recordings', () => {
  test('one IPIX Grimsby cell in four channels', () => {
    const name = '19980223_191919_antstep.mat';
    const summary = analysed(name);
    expectChannel(summary, 'HH', 174.43, 175.78, 0.606);
    expectChannel(summary, 'HV', 171.31, 164.06, 2.324);
    expectChannel(summary, 'VH', 170.27, 164.06, 3.47);
    expectChannel(summary, 'VV', 146.94, 125, 1.417);
    expect(summary.current).toEqual({ status: 'unavailable', reason: expect.stringMatching(/one range cell/) });
    expect(readFileSync(join(folder, name, 'report.html'), 'utf8')).toMatch(/HH is 0\.44 m\/s faster than VV/);
  });

  test('IPIX Dartmouth as two columns of text', () => {
    const summary = analysed('hi.dat', '--prf', '1000', '--carrier', '9.39e9');
    expectChannel(summary, 'unknown', 100.49, 62.5, 1.942);
    expect(summary.doppler.channels.unknown.meanVelocityMps).toBeCloseTo((100.49 * 299_792_458) / 9.39e9 / 2, 3);
  });

  test('a camera timestack has approaching waves, little current and no Doppler', () => {
    const flags = ['--intensity', '--prf', '1.875', '--range-step', '2.5', '--depth', '3.85'];
    const { current, doppler } = analysed('shore_camera_timestack.npy', ...flags);
    expect(current.wavesApproach).toBe(true);
    expect(Math.abs(current.velocityMps)).toBeLessThan(0.5);
    expect(doppler.status).toBe('unavailable');
  });

  test('receiver noise has no current and no spikes, and its Doppler comes with a warning', () => {
    const flags = ['--prf', '1000', '--carrier', '9.39GHz', '--range-step', '30', '--no-report'];
    const { current, spikes, warnings } = analysed('19980205_185421_IPIX.mat', ...flags);
    expect(current.status).toBe('unavailable');
    expect(spikes.count).toBe(0);
    expect(warnings).toContainEqual(expect.stringMatching(/receiver noise/));
  });
});
