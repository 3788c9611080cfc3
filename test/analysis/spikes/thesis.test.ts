import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connectedClusters } from '../../../src/analysis/spikes/clusters.js';
import { seededRandom } from '../../../src/numerics/random.js';
import { scratchFolder } from '../../support/command.js';
import { noPython, python } from '../../support/outside.js';
import { drawnScene, seaScene } from '../../support/spike-scenes.js';

const detector = 'thesis';

describe("the thesis's detector", () => {
  const random = seededRandom(1);
  const gaussian = drawnScene(100, 4000, { powerDb: () => 40 + 3 * random.normal() });

  // scipy.stats.t.sf(n / sqrt(1 / peak + 1 / N), N - 1) for N background cells
  it.each([
    [{}, 0.035691],
    [{ backgroundCells: 4 }, 0.050663],
    [{ peakCells: 3, threshold: 1, guardCells: 0 }, 0.066406],
  ])("passes the fraction of Gaussian cells that Student's t predicts, with %o", (options, expected) => {
    const { summary, statistics } = gaussian.spikes({ detector, ...options });
    expect(summary.pixelFraction / expected).toBeCloseTo(1, 1.5);
    expect(statistics[0].passed).toBe(summary.pixelFraction);
  });

  it('gives a histogram of the statistic whose tail is the fraction that passed', () => {
    const [{ start, binWidth, fractions, passed }] = gaussian.spikes({ detector }).statistics;
    const sum = (values) => values.reduce((a, b) => a + b);
    expect(sum(fractions)).toBeCloseTo(1, 4);
    expect(sum(fractions.slice(Math.round((2 - start) / binWidth)))).toBeCloseTo(passed, 4);
  });

  it('runs along time in one cell, with guard cells as long as a spike', () => {
    const powerDb = (row) => (row >= 300 && row < 325 ? 20 : 0) + random.normal();
    const { summary, events } = drawnScene(600, 1, { powerDb }).spikes({ detector, threshold: 8 });
    expect(summary).toMatchObject({ along: 'time', count: 1 });
    expect(events.endS[0] - events.startS[0]).toBeCloseTo(0.8);
  });

  it('finds a faster spike whose velocity wraps round', () => {
    const inSpike = (row, cell) => cell === 20 && row >= 10 && row < 20;
    const { events } = drawnScene(30, 40, {
      powerDb: (row, cell) => (inSpike(row, cell) ? 20 : cell % 2),
      velocityMps: (row, cell) => (inSpike(row, cell) ? -7 : 7.5),
    }).spikes({ detector }, { currentMps: 7 });
    expect([...events.intrinsicVelocityMps]).toEqual([2]);
  });

  it('warns that it is blind when the clutter recedes', async () => {
    const { spikes } = await seaScene({ cells: 40, pulses: 1000, wavesApproach: false });
    expect(spikes({ detector }).summary.warnings.join()).toContain('misses receding breakers');
  });
});

describe.skipIf(noPython)('beside the NumPy baseline', () => {
  const folder = scratchFolder();
  const script = `
import json, sys, numpy as np
sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import baseline
iq = {p: np.fromfile(f'{sys.argv[2]}/{p}', np.complex64).reshape(-1, 120) for p in ('HH', 'VV')}
print(json.dumps(baseline.analyse(iq, 1000, 9.75e9, 800, 0.5)['spikes']))`;

  it.each([30, 8])('has the same events at %i dB clutter-to-noise', async (clutterToNoiseDb) => {
    const sea = await seaScene({ cells: 120, pulses: 8000, breakers: 50, currentMps: 0.6, clutterToNoiseDb });
    for (const channel of ['HH', 'VV']) writeFileSync(join(folder, channel), sea.options.samples[channel]);
    const expected = JSON.parse(
      python('-c', script, fileURLToPath(new URL('../../../bench', import.meta.url)), folder),
    );
    const { events } = sea.spikes({ detector });
    expect(expected.length).toBeGreaterThan(20);
    expect(events.id).toHaveLength(expected.length);
    const missing = expected.filter(
      ([timeS, rangeM]) => !events.timeS.some((time, i) => Math.hypot(time - timeS, events.rangeM[i] - rangeM) < 1e-3),
    );
    expect(missing).toEqual([]);
  });
});

describe('clusters', () => {
  it('join corners, but not the two ends of a row', () => {
    const { pixels, starts } = connectedClusters(Uint8Array.of(0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0), 4);
    expect([[...pixels], [...starts]]).toEqual([
      [3, 4, 9],
      [0, 1, 3],
    ]);
  });

  it('hold each pixel once, never touch, and leave the mask as it was', () => {
    const masks = fc.array(fc.constantFrom(0, 0, 1), { minLength: 60, maxLength: 60 });
    fc.assert(
      fc.property(masks, fc.constantFrom(1, 2, 5, 12, 60), (bits, cells) => {
        const mask = Uint8Array.from(bits);
        const { pixels, starts } = connectedClusters(mask, cells);
        expect([...mask]).toEqual(bits);
        expect([...pixels.toSorted()]).toEqual(bits.flatMap((bit, i) => (bit ? [i] : [])));
        const cluster = (i) => starts.findLastIndex((start) => start <= i);
        const touch = (a, b) =>
          Math.abs((a % cells) - (b % cells)) <= 1 && Math.abs(Math.floor(a / cells) - Math.floor(b / cells)) <= 1;
        expect(pixels.some((a, i) => pixels.some((b, j) => touch(a, b) && cluster(i) !== cluster(j)))).toBe(false);
      }),
    );
  });
});
