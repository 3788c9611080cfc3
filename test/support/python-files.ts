import { join } from 'node:path';
import { beforeAll } from 'vitest';
import { scratchFolder } from './command.js';
import { python } from './outside.js';

const PRELUDE = `
import os, sys, numpy as np, h5py, netCDF4
from scipy.io import savemat
os.chdir(sys.argv[1])
def planted(n, pulses=24, cells=5):
    pulse, cell = np.mgrid[:pulses, :cells]
    return ((7 * pulse + 13 * cell + 31 * n) % 101 - 50) + 1j * ((11 * pulse + 5 * cell + 17 * n) % 89 - 44)
def pairs(z, axis=-1): return np.stack([z.real, z.imag], axis)
hh, vv = planted(0), planted(1)
ranges, times = 500 + 1.5 * np.arange(5), np.arange(24) / 1250
`;

/** Runs a script that writes files, with the planted `hh` and `vv` at hand, and returns how to find them by name. */
export function pythonFiles(script) {
  const folder = scratchFolder();
  beforeAll(() => python('-c', PRELUDE + script, folder));
  return (name) => join(folder, name);
}
