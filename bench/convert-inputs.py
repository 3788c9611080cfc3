"""Writes one large simulated input for bench/convert.js. Usage: convert-inputs.py KIND PATH"""
import sys

import h5py
import netCDF4
import numpy as np
import scipy.io

kind, path = sys.argv[1:]
random = np.random.default_rng(1)


def counts(*shape):
    return random.integers(-30, 30, shape, 'i1')


def samples(pulses, cells, dtype='f8'):
    return counts(pulses, cells, 2).astype(dtype).view(f'c{2 * np.dtype(dtype).itemsize}')[..., 0]


if kind == 'dartmouth':
    with netCDF4.Dataset(path, 'w', format='NETCDF3_CLASSIC') as file:
        sizes = dict(nsweep=131072, ntxpol=2, nrange=14, nadc=4)
        for name, size in sizes.items():
            file.createDimension(name, size)
        file.Campaign = 'OHGR - Dartmouth'
        file.createVariable('adc_data', 'i1', tuple(sizes))[:] = (counts(*sizes.values()).view('u1') + 136).view('i1')
elif kind.startswith('v7.3'):
    # MATLAB's chunks are of about 64 kB, and may lie along either axis.
    chunks = (1000, 4) if kind == 'v7.3-by-pulse' else (1, 4096)
    with h5py.File(path, 'w', userblock_size=512) as file:
        parts = [('real', 'f8'), ('imag', 'f8')]
        data = file.create_dataset('z', (1000, 131072), parts, chunks=chunks, compression='gzip', compression_opts=1)
        block = np.ascontiguousarray(samples(1000, 4096)).view(parts)
        for start in range(0, 131072, 4096):
            data[:, start:start + 4096] = block
    with open(path, 'r+b') as file:
        file.write(b'MATLAB 7.3 MAT-file')
elif kind in ('v5', 'npz'):
    # Repeats keep the time that deflate takes to write this within reason.
    z = np.tile(samples(512, 1), (128, 1000)) if kind == 'v5' else np.tile(samples(1, 1000), (65536, 1))
    with open(path, 'wb') as file:
        scipy.io.savemat(file, dict(z=z), do_compression=True) if kind == 'v5' else np.savez_compressed(file, z=z)
else:
    with h5py.File(path, 'w') as file:
        for channel in ('HH', 'VV'):
            compression = {'h5py': None, 'h5py-gzip': 'gzip', 'h5py-lzf': 'lzf'}[kind]
            file.create_dataset(f'iq/{channel}', data=samples(20000, 500, 'f4'), compression=compression)
