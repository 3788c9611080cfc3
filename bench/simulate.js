// Times the full model at MCR size (2 x 500 x 20,000 samples) beside the NumPy baseline on its output, then a longer run.
// Usage: node bench/simulate.js [SECONDS]    (of the longer run: 200 by default, which writes 1.6 GB)
import { cpus } from 'node:os';
import { join } from 'node:path';
import { baselineCommand, measure, seaclutterCommand, sideBySide, workFolder } from './processes.js';

const longS = process.argv[2] ?? '200';
const file = join(workFolder(), 'sea.h5');
const simulate = (...flags) => seaclutterCommand('simulate', '-o', file, ...flags);
const results = sideBySide(
  {
    'thesis preset, 20 s': simulate('--preset', 'thesis'),
    'full model, 20 s, one thread': simulate('--threads', '1'),
    'full model, 20 s': simulate(),
    baseline: baselineCommand(file),
  },
  3,
);
results[`full model, ${longS} s`] = measure(simulate('--duration', longS));

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}`);
for (const [name, { seconds, cpuSeconds, peakMb }] of Object.entries(results)) {
  const beside = (value, key) => `${value.toFixed(2)} s (${(value / results.baseline[key]).toFixed(1)} x baseline)`;
  console.log(
    `${name}: ${beside(seconds, 'seconds')}, CPU ${beside(cpuSeconds, 'cpuSeconds')}, ${Math.round(peakMb)} MB`,
  );
}
