// Expected values were computed with SciPy and h5py from the same files.
import { describe, expect, test } from 'vitest';
import { measuredFile, noMeasuredData, noPython, python } from '../support/outside.js';
import { readWhole } from '../support/planted.js';

const read = (name, options) => readWhole(measuredFile(name), options, 8192);

function moments({ samples, cells, prfHz }, channel) {
  const z = samples[channel];
  let [power, real, imaginary] = [0, 0, 0];
  for (let n = 0, next = 2 * cells; n < z.length; n += 2, next += 2) {
    power += z[n] ** 2 + z[n + 1] ** 2;
    if (next >= z.length) continue;
    real += z[next] * z[n] + z[next + 1] * z[n + 1];
    imaginary += z[next + 1] * z[n] - z[next] * z[n + 1];
  }
  return [(prfHz * Math.atan2(imaginary, real)) / (2 * Math.PI), 10 * Math.log10((2 * power) / z.length)];
}

const GRIMSBY = { HH: [174.43, 27.7], HV: [171.31, 33.3], VH: [170.27, 18.99], VV: [146.94, 15.61] };
const IPIX = { prfHz: 1000, carrierFrequencyHz: 9.39e9 };

describe.skipIf(noMeasuredData)('measured files', () => {
  test.each([
    ['19980223_191919_antstep.mat', {}, { ...IPIX, pulses: 60000, cells: 1, rangeStartM: 3399 }, GRIMSBY],
    ['rebuilt_grimsby.cdf', {}, { ...IPIX, pulses: 60000, cells: 1 }, GRIMSBY],
    ['rebuilt_dartmouth.cdf', {}, { ...IPIX, pulses: 131072, cells: 2 }, { HH: [32.12, 26.39] }],
    ['hi.dat', IPIX, { pulses: 131072, cells: 1 }, { unknown: [100.49] }],
    ['20210106155330_01_staring_T2_range800.mat', {}, { prfHz: 1697, cells: 1 }, { unknown: [66.47] }],
  ])('%s has its mean Doppler and power', async (name, options, metadata, channels) => {
    const { samples, ...found } = await read(name, options);
    expect(found).toMatchObject(metadata);
    for (const [channel, expected] of Object.entries(channels)) {
      const values = moments({ samples, ...found }, channel);
      for (const [n, value] of expected.entries()) expect(Math.abs(values[n] - value)).toBeLessThan(0.01);
    }
  });

  const FRAME = 'sessions/session_0/group_0/entry_0/result/frame';
  test.skipIf(noPython).each([
    [
      '19980205_185421_IPIX.mat',
      { prfHz: 1000 },
      [60000, 28],
      "z = scipy.io.loadmat(f)['sig'].astype('c8').ravel().view('f4')",
    ],
    [
      'surface_velocity_default.h5',
      { axes: ['frame', 'pulse', 'range'] },
      [5632, 4, 3000],
      `z = h5py.File(f)['${FRAME}'][...].ravel().view('i2')`,
    ],
    ['shore_camera_timestack.npy', { prfHz: 1.875, intensity: true }, [300, 70], 'z = np.load(f).ravel()'],
  ])('%s has the samples that Python reads', async (name, options, shape, code) => {
    const script = `import sys, h5py, scipy.io, numpy as np; f = sys.argv[1]; ${code}; print([z.size, *z[::997].tolist()])`;
    const { samples, pulses, cells, prfHz } = await read(name, options);
    const values = samples.unknown;
    expect([values.length, ...values.filter((_, n) => n % 997 === 0)]).toEqual(
      JSON.parse(python('-c', script, measuredFile(name))),
    );
    expect([pulses, cells, prfHz].slice(0, shape.length)).toEqual(shape);
  });
});
