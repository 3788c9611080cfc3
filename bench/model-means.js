// Means over seeds: what halving the grid does to them, and σ₀ beside the empirical NRL model.
// Usage: node bench/model-means.js [SEEDS]
import { nrlReflectivityDb } from '../dist/physics/nrl.js';
import { gridFigures, meanSigmaDb, overSeeds } from '../test/support/model-figures.js';

const seeds = Number(process.argv[2] ?? 6);
/** Mean power needs no Doppler, so few pulses do. */
const SPARSE = { prfHz: 100, noiseDb: -200 };

for (const preset of ['thesis', undefined]) {
  console.log(`${preset ?? 'full model'}: mean and deviation of ${seeds} seeds`);
  for (const gridStepM of [0.25, 0.125]) {
    const figures = await overSeeds(seeds, (seed) =>
      gridFigures({ preset, seed, parameters: { ...SPARSE, gridStepM } }),
    );
    const texts = Object.entries(figures).map(
      ([name, { mean, deviation }]) => `${name} ${mean.toFixed(3)} ± ${deviation.toFixed(3)}`,
    );
    console.log(`  ${gridStepM} m: ${texts.join(', ')}`);
  }
}

// The wind is that whose developed sea has a height inside the Douglas sea state.
for (const [grazingDeg, windSpeedMps, seaState] of [
  [1, 7, 3],
  [3, 4.5, 2],
  [3, 7, 3],
  [3, 9.5, 4],
  [3, 12, 5],
  [10, 7, 3],
  [30, 7, 3],
]) {
  const looks = [];
  for (const waveDirectionDeg of [0, 90, 180]) {
    const parameters = { ...SPARSE, windSpeedMps, waveDirectionDeg, incidenceDeg: 90 - grazingDeg };
    looks.push(await meanSigmaDb({ parameters }));
  }
  const texts = ['HH', 'VV'].map((channel) => {
    const [up, across, down] = looks.map((look) => 10 ** (look[channel] / 10));
    const allRound = 10 * Math.log10((up + 2 * across + down) / 4);
    const nrl = nrlReflectivityDb(channel, 9.75e9, grazingDeg, seaState);
    return `${channel} upwind ${looks[0][channel].toFixed(1)}, all round ${allRound.toFixed(1)}, NRL ${nrl.toFixed(1)}`;
  });
  console.log(`${grazingDeg}° grazing, ${windSpeedMps} m/s, sea state ${seaState}: ${texts.join('; ')}`);
}
