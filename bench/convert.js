// The memory and time that `convert` takes on large inputs. It needs 4 GB of room in the temporary folder.
// Usage: npm run build && node bench/convert.js [KIND...]
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure, PYTHON, seaclutterCommand, workFolder } from './processes.js';

const KINDS = ['dartmouth', 'v7.3-by-pulse', 'v7.3-by-cell', 'v5', 'npz', 'h5py', 'h5py-gzip', 'h5py-lzf'];
const MOST_MB = 400;

const folder = workFolder();
const [input, output] = ['input', 'output.h5'].map((name) => join(folder, name));
const megabytes = (path) => Math.round(statSync(path).size / 1e6);

for (const kind of process.argv.length > 2 ? process.argv.slice(2) : KINDS) {
  measure([PYTHON, fileURLToPath(new URL('convert-inputs.py', import.meta.url)), kind, input]);
  const { cpuSeconds, peakMb } = measure(seaclutterCommand('convert', input, '--prf', '1000', '-o', output));
  const sizes = `${megabytes(input)} MB to ${megabytes(output)} MB`;
  console.log(`${kind}: ${sizes} in ${cpuSeconds.toFixed(1)} CPU s, with a peak of ${Math.round(peakMb)} MB`);
  if (peakMb > MOST_MB) process.exitCode = 1;
  for (const path of [input, output]) rmSync(path);
}
