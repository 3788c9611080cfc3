// Times whole processes, start-up included.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Set PYTHON to use another; the baseline needs numpy, scipy and h5py. */
export const PYTHON = process.env.PYTHON ?? '/usr/bin/python3';
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

// Node cannot see a child's peak memory or CPU time, so Python starts the child.
const MEASURE = `
import json, resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
seconds = time.perf_counter() - start
used = resource.getrusage(resource.RUSAGE_CHILDREN)
peak = used.ru_maxrss * (1 if sys.platform == 'darwin' else 1024)
print(json.dumps(dict(seconds=seconds, cpuSeconds=used.ru_utime + used.ru_stime, peakMb=peak / 1e6)))`;

export const seaclutterCommand = (...args) => [process.execPath, beside('../bin/seaclutter.js'), '--quiet', ...args];
export const baselineCommand = (path) => [PYTHON, beside('baseline.py'), path];

/** Reads the file through one small buffer and does nothing with it: the least that any analysis must do. */
export const plainReadCommand = (path) => [
  process.execPath,
  '-e',
  `const fs = require('fs'), file = fs.openSync(process.argv[1]), buffer = Buffer.alloc(1 << 22);
   while (fs.readSync(file, buffer) > 0);`,
  path,
];

/** Runs a command once, and returns its `seconds`, `cpuSeconds` and `peakMb`. */
export function measure(command) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ['-c', MEASURE, ...command], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return JSON.parse(stdout);
}

/** Runs the named commands in turn, `rounds` times over so that a slow spell hits all alike, and keeps each one's median. */
export function sideBySide(commands, rounds) {
  const runs = Array.from({ length: rounds }, () => Object.values(commands).map(measure));
  const median = (index) => runs.map((run) => run[index]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1];
  return Object.fromEntries(Object.keys(commands).map((name, index) => [name, median(index)]));
}

/** A temporary folder that goes when the process ends. */
export function workFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'seaclutter-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.once('SIGINT', () => process.exit(130));
  return folder;
}
