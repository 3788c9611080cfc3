// The shipped table, interpolated and scaled to other carriers, against direct solutions for random breakers of sea water.
// Usage: node bench/scatter-table.js [BREAKERS] [SHORTEST_M] [LONGEST_M]
import { seededRandom } from '../dist/numerics/random.js';
import { breakerHistory, loadBreakerTable } from '../dist/scattering/breaker-table.js';
import { surfaceImpedance } from '../dist/scattering/material.js';
import { solveScattering, TAPER_WAVELENGTHS } from '../dist/scattering/moments/scatterer.js';
import { SHIPPED_BAND_HZ } from '../dist/scattering/table/grid.js';
import { breakerProfile } from '../dist/scattering/waves/breaker-frames.js';
import { framesOfBreaker } from '../dist/scattering/waves/breaker-scaling.js';

const [breakers = 12, shortestM = 0.2, longestM = 2.5] = process.argv.slice(2).map(Number);
const random = seededRandom(1);
const between = (low, high) => low + (high - low) * random.uniform();
const dB = (value) => 10 * Math.log10(value);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const errors = { 'frames within 10 dB of the peak': [], 'sum over the frames': [] };
const [ofFrames, ofSums] = Object.values(errors);

for (let n = 0; n < breakers; n++) {
  const wavelengthM = between(shortestM, longestM);
  const carrierFrequencyHz = between(SHIPPED_BAND_HZ.lowest, SHIPPED_BAND_HZ.highest);
  const incidencesDeg = Array.from({ length: 20 }, () => between(60, 90));
  const impedances = [surfaceImpedance('seawater', carrierFrequencyHz)];
  const problem = { carrierFrequencyHz, incidencesDeg, impedances, taperWavelengths: TAPER_WAVELENGTHS };
  const solved = [];
  for (let frame = 0; frame < framesOfBreaker(wavelengthM); frame++) {
    const contour = breakerProfile(wavelengthM, frame);
    solved.push((await solveScattering({ ...problem, contour }, async () => {})).materials[0]);
  }
  const table = await loadBreakerTable(carrierFrequencyHz);
  for (const [i, incidenceDeg] of incidencesDeg.entries()) {
    for (const [polarisation, looked] of Object.entries(breakerHistory(table, wavelengthM, incidenceDeg).widthM)) {
      const direct = solved.map((frame) => frame[polarisation].widthM[i]);
      const least = Math.max(...direct) / 10;
      ofFrames.push(...direct.flatMap((width, frame) => (width >= least ? [dB(looked[frame] / width)] : [])));
      ofSums.push(dB(sum(looked) / sum(direct)));
    }
  }
}
for (const [name, values] of Object.entries(errors)) {
  const sizes = Float64Array.from(values, Math.abs).sort();
  const [median, most, largest] = [0.5, 0.95, 1].map((share) =>
    sizes[Math.round(share * (sizes.length - 1))].toFixed(2),
  );
  console.log(`${name}: median error ${median} dB, 95 % within ${most} dB, largest ${largest} dB`);
}
