// Expected values are planted: in simulated samples, or in spectra written out as sums of Gaussians.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { spectrumShape } from '../../../src/analysis/doppler/shape/shape.js';
import { compoundClutter, variates } from '../../support/compound-clutter.js';
import { statisticsOf } from '../../support/statistics.js';

const BINS = 256;
const BIN_HZ = 1000 / BINS;

async function shapeOf(sea) {
  const VV = compoundClutter({ cells: 20, pulses: 8192, shape: Infinity, ...sea });
  return (await statisticsOf({ VV }, 20)).shape.summary.channels.VV;
}

/** `lines` are `[centreHz, widthHz, power]` by channel. A Hann window adds a third of a squared bin to a variance. */
function shapeOfLines(lines, noise = 0.01) {
  const { normal } = variates(1);
  const spectrum = (own) =>
    Float64Array.from({ length: BINS }, (_, bin) => {
      const power = own.reduce((sum, [centreHz, widthHz, linePower]) => {
        const offsetHz = ((((bin - BINS / 2) * BIN_HZ - centreHz + 2500) % 1000) - 500) / BIN_HZ;
        const variance = (widthHz / BIN_HZ) ** 2 + 1 / 3;
        return sum + (linePower * Math.exp(-(offsetHz ** 2) / (2 * variance))) / Math.sqrt(2 * Math.PI * variance);
      }, noise / BINS);
      return power * (1 + 0.01 * normal());
    });
  const channels = Object.fromEntries(
    Object.entries(lines).map(([name, own]) => [name, { mean: spectrum(own), overTime: [], segments: 10_000 }]),
  );
  return spectrumShape({ bins: BINS, window: 'hann', channels }, { prfHz: 1000, channels: Object.keys(lines) }).summary;
}

describe('the noise floor', () => {
  test.each([
    ['gaussian', -5],
    ['gaussian', 30],
    ['lorentzian', 5],
  ])('under %s speckle at %d dB', async (speckle, clutterToNoiseDb) => {
    const shape = await shapeOf({ speckle, clutterToNoiseDb });
    expect(Math.abs(shape.noisePowerDb + clutterToNoiseDb)).toBeLessThan(0.2);
    expect(Math.abs(shape.clutterToNoiseDb - clutterToNoiseDb)).toBeLessThan(0.3);
  });

  test.each([
    ['white', /white/],
    ['lorentzian', /no flat floor/],
  ])('is not claimed for %s speckle without noise', async (speckle, reason) => {
    expect(await shapeOf({ speckle })).toMatchObject({ noisePowerDb: null, reason: expect.stringMatching(reason) });
  });
});

describe('spectral moments', () => {
  test.each([0.08, -0.49])('of Gaussian speckle in noise, at %f of the PRF', async (shift) => {
    const { moments } = await shapeOf({ speckle: 'gaussian', lagOne: 0.98, shift, clutterToNoiseDb: 10 });
    // The correlation at one pulse is exp(−2π²σ²/PRF²).
    const widthHz = (1000 * Math.sqrt(-Math.log(0.98) / 2)) / Math.PI;
    expect(Math.abs(moments.centroidHz - 1000 * shift)).toBeLessThan(Math.min(1, 4 * moments.centroidErrorHz));
    expect(moments.widthHz / widthHz).toBeCloseTo(1, 1.4);
    expect(moments.skewness).toBeCloseTo(0, 1);
    expect(moments.excessKurtosis).toBeCloseTo(0, 0.5);
  });

  test('of a lopsided pair of lines, wherever it lies in the band', () => {
    fc.assert(
      fc.property(fc.integer({ min: -480, max: 470 }), (centreHz) => {
        const VV = [
          [centreHz, 15, 0.8],
          [centreHz + 50, 15, 0.2],
        ];
        const { moments } = shapeOfLines({ VV }).channels.VV;
        // Variance 15² + 0.16 · 50² = 25², and third moment 0.16 · 0.6 · 50³.
        expect(moments.centroidHz).toBeCloseTo(centreHz + 10, 0);
        expect(moments.widthHz).toBeCloseTo(25, 0);
        expect(moments.skewness).toBeCloseTo(0.768, 1);
      }),
    );
  });
});

describe("Walker's lines", () => {
  const whitecap = [110, 40, 0.3];

  test.each([1, -1])('are all three recovered, with Doppler of sign %d', (sign) => {
    const signed = (...lines) => lines.map(([centreHz, ...rest]) => [sign * centreHz, ...rest]);
    const HH = signed([40, 20, 0.15], whitecap, [110, 10, 0.4]);
    const { lines, notes } = shapeOfLines({ HH, VV: signed([40, 20, 1], whitecap) }).walker;
    const near = (centreHz, widthHz, power) => ({
      centreHz: expect.closeTo(sign * centreHz, -0.3),
      widthHz: expect.closeTo(widthHz, -0.3),
      powerDb: { HH: expect.closeTo(10 * Math.log10(power), 0) },
    });
    expect(lines).toMatchObject({ bragg: near(40, 20, 0.15), whitecap: near(...whitecap), spike: near(110, 10, 0.4) });
    expect(lines.bragg.powerDb.VV).toBeCloseTo(0, 0);
    expect(lines.spike.powerDb.VV).toBeNull();
    expect(notes).toEqual([]);
  });

  test('are no more than the spectra hold', () => {
    const names = (HH, VV) => Object.keys(shapeOfLines({ HH, VV }).walker.lines);
    expect(names([[40, 20, 0.1]], [[40, 20, 1]])).toEqual(['bragg']);
    expect(names([[40, 20, 0.1], whitecap], [[40, 20, 1], whitecap])).toEqual(['bragg', 'whitecap']);
  });

  test('need both HH and VV', () => {
    expect(shapeOfLines({ VV: [whitecap] }).walker.reason).toMatch(/both HH and VV/);
  });
});
