// How well `kNoise` recovers a planted K shape at 5 dB clutter-to-noise on two million simulated samples, when it is
// not told the noise. Usage: node bench/shape-accuracy.js [SEEDS] [SHAPE,SHAPE...]
import { compoundClutter } from '../test/support/compound-clutter.js';
import { statisticsOf } from '../test/support/statistics.js';

const seeds = Number(process.argv[2] ?? 10);
const shapes = (process.argv[3] ?? '0.3,1,2,5').split(',').map(Number);
const SEAS = {
  'white, 1 pulse': {},
  'white, 100 pulses': { texturePulses: 100 },
  'Gaussian, 100 pulses': { speckle: 'gaussian', texturePulses: 100 },
  'Lorentzian, 100 pulses': { speckle: 'lorentzian', texturePulses: 100 },
  'Lorentzian, 1 pulse': { speckle: 'lorentzian' },
  'Gaussian, 1000 pulses': { speckle: 'gaussian', texturePulses: 1000 },
};

let seed = 0;
let covered = 0;
console.log(`Rms error of the shape, and in how many of ${seeds} seas it is within 10 %\n`);
console.log(`| Speckle, and how long the texture lasts | ${shapes.map((shape) => `ν = ${shape}`).join(' | ')} |`);
console.log(`|---|${'---|'.repeat(shapes.length)}`);
for (const [name, sea] of Object.entries(SEAS)) {
  const row = [];
  for (const shape of shapes) {
    const errors = [];
    while (errors.length < seeds) {
      const HH = compoundClutter({ ...sea, shape, seed: ++seed, cells: 100, pulses: 20_000, clutterToNoiseDb: 5 });
      const fit = (await statisticsOf({ HH }, 100)).distributions().summary.channels.HH.fits.kNoise;
      const [low, high] = fit.shapeInterval;
      if (low < shape && shape < (high ?? Infinity)) covered++;
      errors.push(fit.shape / shape - 1);
    }
    const rms = Math.hypot(...errors) / Math.sqrt(seeds);
    row.push(`${(100 * rms).toFixed(1)} %, ${errors.filter((error) => Math.abs(error) < 0.1).length}`);
  }
  console.log(`| ${name} | ${row.join(' | ')} |`);
}
console.log(`\nThe 95 % interval held the planted shape in ${covered} of ${seed} seas.`);
