// How far `--preset mcr` is from the measured column of Table 7.2 of Melief (2006), on seas that its fit did not see.
//   node bench/fit-preset.js [seeds]
import { readFileSync } from 'node:fs';
import { analyse, simulate } from '../dist/index.js';

const table = JSON.parse(readFileSync(new URL('../assets/mcr-table.json', import.meta.url), 'utf8')).quantities;
const WIDTHS = ['leftWidth', 'rightWidth'];

/** Power is uncalibrated, so only the difference of its modes counts. */
const powerFigures = ({ powerHH, powerVV }) => [
  powerHH.mode - powerVV.mode,
  ...[powerHH, powerVV].flatMap((shape) => WIDTHS.map((width) => shape[width])),
];
const velocityFigures = ({ velocityHH, velocityVV }) =>
  [velocityHH, velocityVV].flatMap((shape) => ['mode', ...WIDTHS].map((figure) => shape[figure]));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

const seas = [];
for (let seed = 1; seed <= Number(process.argv[2] ?? 10); seed++) {
  const sea = await simulate({ preset: 'mcr', seed });
  seas.push((await analyse(sea, { only: ['histograms'] })).summary.histograms.quantities);
  await sea.close();
}
for (const [unit, figuresOf] of Object.entries({ dB: powerFigures, 'm/s': velocityFigures })) {
  const measured = figuresOf(table);
  const misses = seas.map((sea) => mean(figuresOf(sea).map((figure, i) => Math.abs(figure - measured[i]))));
  const simulated = measured.map((_, i) => mean(seas.map((sea) => figuresOf(sea)[i])).toFixed(2));
  console.log(`measured ${measured.join(' ')}; simulated ${simulated.join(' ')}`);
  console.log(`misses by ${mean(misses).toFixed(3)} ${unit}, and by ${Math.max(...misses).toFixed(3)} at worst`);
}
