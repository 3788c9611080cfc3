// How the cross section of one breaker depends on the mesh and on the cut.
// Usage: node bench/scatter-breaker.js [WAVELENGTH_M] [INCIDENCE_DEG]
import { MATERIALS, surfaceImpedance } from '../dist/scattering/material.js';
import { solveScattering, TAPER_WAVELENGTHS } from '../dist/scattering/moments/scatterer.js';
import { breakerFrames, breakerProfile } from '../dist/scattering/waves/breaker-frames.js';
import { framesOfBreaker } from '../dist/scattering/waves/breaker-scaling.js';

const [wavelengthM = 2.3, incidenceDeg = 87] = process.argv.slice(2).map(Number);
const carrierFrequencyHz = 9.75e9;
const CASES = MATERIALS.flatMap((material) => ['HH', 'VV'].map((polarisation) => `${material} ${polarisation}`));
const dB = (value) => 10 * Math.log10(value);
const meanDb = (values) => dB(values.reduce((sum, value) => sum + 10 ** (value / 10), 0) / values.length);

/** In dB, `[case][frame]`. */
async function widthsDb(frames, { recut = (contour) => contour, ...changes } = {}) {
  const widths = CASES.map(() => []);
  for (const frame of frames) {
    const problem = {
      contour: recut(breakerProfile(wavelengthM, frame)),
      carrierFrequencyHz,
      incidencesDeg: [incidenceDeg],
      impedances: MATERIALS.map((material) => surfaceImpedance(material, carrierFrequencyHz)),
      taperWavelengths: TAPER_WAVELENGTHS,
    };
    const { materials } = await solveScattering({ ...problem, ...changes }, async () => {});
    for (const [i, { widthM }] of materials.flatMap(({ HH, VV }) => [HH, VV]).entries())
      widths[i][frame] = dB(widthM[0]);
  }
  return widths;
}

const trimmed =
  (rear, front) =>
  ({ x, y }) => {
    const kept = (_, i) => x[i] >= x[0] + rear * wavelengthM && x[i] <= x.at(-1) - front * wavelengthM;
    return { x: x.filter(kept), y: y.filter(kept) };
  };
const levelAhead =
  (share) =>
  ({ x, y }) => ({
    x: Float64Array.of(...x, x.at(-1) + share * wavelengthM),
    y: Float64Array.of(...y, y.at(-1)),
  });
const CHANGES = {
  'tapers twice as long': { taperWavelengths: 2 * TAPER_WAVELENGTHS },
  'no tapers': { taperWavelengths: 0 },
  'rear cut 0.2 wavelengths nearer the crest': { recut: trimmed(0.2, 0) },
  'front cut 0.05 wavelengths nearer the crest': { recut: trimmed(0, 0.05) },
  '0.25 wavelengths of level water ahead': { recut: levelAhead(0.25) },
  'mesh halved': { refinement: 2 },
};

console.log(`energy drift ${breakerFrames().energyDrift.toPrecision(1)}`);
const frames = Array.from({ length: framesOfBreaker(wavelengthM) }, (_, frame) => frame);
const base = await widthsDb(frames);
const strong = base.map((widths) => frames.filter((frame) => widths[frame] >= Math.max(...widths) - 10));
for (const [i, name] of CASES.entries()) {
  console.log(`${name}: mean ${meanDb(base[i]).toFixed(1)}, frames`, ...base[i].map((width) => width.toFixed(1)));
}
console.log('Largest change in a frame within 10 dB of the peak (and change of their mean power), in dB:');
for (const [name, change] of Object.entries(CHANGES)) {
  const changed = await widthsDb(new Set(strong.flat()), change);
  const cells = CASES.map((label, i) => {
    const [before, after] = [base, changed].map((widths) => strong[i].map((frame) => widths[i][frame]));
    const largest = Math.max(...after.map((width, at) => Math.abs(width - before[at])));
    return `${label} ${largest.toFixed(3)} (${(meanDb(after) - meanDb(before)).toFixed(2)})`;
  });
  console.log(`${name}: ${cells.join(', ')}`);
}
