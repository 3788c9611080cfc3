// CPU time of the dense complex solve against single-threaded LAPACK (zgesv through SciPy).
// Usage: node bench/solve.js [UNKNOWNS]. PYTHON names an interpreter that has SciPy.
import { execFileSync } from 'node:child_process';
import { createComplexSystem } from '../dist/numerics/complex-solve.js';

const size = Number(process.argv[2] ?? 1000);
const REPEATS = 9;

async function ourSeconds() {
  const system = createComplexSystem(size, 1);
  for (const values of [system.matrix, system.sides]) {
    for (let i = 0; i < values.length; i++) values[i] = Math.random() - 0.5;
  }
  const start = process.cpuUsage();
  await system.solve();
  const { user, system: kernel } = process.cpuUsage(start);
  return (user + kernel) / 1e6;
}

const LAPACK = `
import time, numpy as np
from scipy.linalg.lapack import zgesv
def once():
    a = np.asfortranarray(np.random.rand(${size}, ${size}) - 0.5 + 1j * (np.random.rand(${size}, ${size}) - 0.5))
    b = a[:, 0].copy()
    start = time.process_time()
    zgesv(a, b, overwrite_a=True, overwrite_b=True)
    return time.process_time() - start
print(np.median([once() for _ in range(${REPEATS})]))`;

const times = [];
for (let repeat = 0; repeat < REPEATS; repeat++) times.push(await ourSeconds());
const ours = times.sort((a, b) => a - b)[REPEATS >> 1];
const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };
const lapack = Number(execFileSync(process.env.PYTHON ?? '/usr/bin/python3', ['-c', LAPACK], { env }));
console.log(`${size} unknowns, median of ${REPEATS}, CPU time`);
console.log(
  `seaclutter ${(1e3 * ours).toFixed(0)} ms, LAPACK ${(1e3 * lapack).toFixed(0)} ms, ratio ${(ours / lapack).toFixed(2)}`,
);
