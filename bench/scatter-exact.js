// Errors of the Method of Moments against exact and asymptotic results. Usage: node bench/scatter-exact.js
import { radarWavelengthM } from '../dist/physics/doppler-shift.js';
import { MATERIALS, surfaceImpedance } from '../dist/scattering/material.js';
import { scatterFromProfile } from '../dist/scattering/scatter.js';
import { circle, exactCylinderDb, RESONANT_KA } from '../test/support/exact-cylinder.js';

const carrierFrequencyHz = 9.75e9;
const k = (2 * Math.PI) / radarWavelengthM(carrierFrequencyHz);
const BOTH = ['HH', 'VV'];
const dB = (value) => 10 * Math.log10(value);
const solve = async (profile, options) =>
  (await scatterFromProfile(profile, { carrierFrequencyHz, ...options })).summary;
const report = (name, errors) =>
  console.log(
    name,
    ...BOTH.map((p, i) => `${p} ${Math.max(...errors.map((pair) => Math.abs(pair[i]))).toPrecision(1)} dB`),
  );

const SIZES = { 'ka 0.5 to 20': Array.from({ length: 40 }, (_, i) => (i + 1) / 2), 'interior resonances': RESONANT_KA };
for (const material of MATERIALS) {
  const impedance = surfaceImpedance(material, carrierFrequencyHz);
  for (const [name, sizes] of Object.entries(SIZES)) {
    const errors = [];
    for (const ka of sizes) {
      const summary = await solve(circle(ka / k), { incidenceDeg: 70, material });
      errors.push(BOTH.map((p) => summary[p].widthDbM - exactCylinderDb(ka, p, impedance) - dB((Math.PI * ka) / k)));
    }
    report(`cylinders, ${material}, ${name}:`, errors);
  }
}

for (const wavelengths of [2, 10, 50]) {
  const widthM = (2 * Math.PI * wavelengths) / k;
  const summary = await solve({ x: [0, widthM], y: [0, 0] }, { incidenceDeg: 0 });
  report(`strip of ${wavelengths} wavelengths against physical optics:`, [
    BOTH.map((p) => summary[p].widthDbM - dB(k * widthM ** 2)),
  ]);
}

const SHAPES = {
  'open hook': { x: [0, 0.045, 0.06, 0.036], y: [0, 0.006, 0.033, 0.042] },
  'closed L': { x: [0, 0.06, 0.06, 0.02, 0.02, 0, 0], y: [0, 0, 0.02, 0.02, 0.045, 0.045, 0] },
};
for (const [name, profile] of Object.entries(SHAPES)) {
  const errors = [];
  for (const material of MATERIALS) {
    for (const [a, b] of [
      [87, 10],
      [40, -130],
      [-60, 170],
    ]) {
      const there = await solve(profile, { incidenceDeg: a, receiverDeg: b, material });
      const back = await solve(profile, { incidenceDeg: b, receiverDeg: a, material });
      errors.push(BOTH.map((p) => there[p].bistaticWidthDbM - back[p].bistaticWidthDbM));
    }
  }
  report(`reciprocity, ${name}:`, errors);
}
