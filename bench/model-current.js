// Does the NumPy baseline, which shares no code with the model, find the current that was put in? Does Doppler follow?
// Usage: node bench/model-current.js [SEEDS]
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { simulateToFile } from '../dist/jobs/simulate/to-file.js';
import { baselineCommand, workFolder } from './processes.js';

const CURRENTS_MPS = [-1, 0, 0.75];
const SEAS = {
  'thesis preset': { preset: 'thesis' },
  'full model': {},
  'full model, waves receding': { parameters: { waveDirectionDeg: 180 } },
  'full model, 10 m/s, 8 m deep': { parameters: { windSpeedMps: 10, depthM: 8 } },
};
const seeds = Number(process.argv[2] ?? 2);
const file = join(workFolder(), 'sea.h5');

async function baselineOf(sea, currentMps, seed) {
  await simulateToFile(file, { ...sea, parameters: { ...sea.parameters, currentMps }, seed });
  const [python, ...args] = baselineCommand(file);
  return JSON.parse(execFileSync(python, args, { encoding: 'utf8', maxBuffer: 1 << 26 }));
}

for (const [name, sea] of Object.entries(SEAS)) {
  const [errors, dopplers] = [[], []];
  for (let seed = 1; seed <= seeds; seed++) {
    for (const currentMps of CURRENTS_MPS) {
      const { current, modes } = await baselineOf(sea, currentMps, seed);
      errors.push(current - currentMps);
      dopplers.push(modes.velocity_vv - currentMps);
    }
  }
  console.log(name);
  console.log(`  current found less planted, m/s: ${errors.map((error) => error.toFixed(3)).join(' ')}`);
  console.log(`  mode of VV velocity less planted, m/s: ${dopplers.map((speed) => speed.toFixed(2)).join(' ')}`);
}
