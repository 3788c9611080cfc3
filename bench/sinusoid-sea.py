"""Writes a simulated sea of plain sinusoids, 500 cells by 20,000 pulses, and prints what was planted as JSON.

It shares nothing with the product or the other test seas, and the seed picks how the sea is built.
Usage: sinusoid-sea.py SEED OUT.h5
"""
import json
import sys

import h5py
import numpy as np
from scipy.signal import lfilter

CELLS, PULSES, PRF_HZ, CARRIER_HZ, STEP_M = 500, 20_000, 1000.0, 9.75e9, 0.5
seed = int(sys.argv[1])
rng = np.random.default_rng(seed)

current = (-1) ** seed * rng.uniform(0.1, 1.2)
sense = (-1) ** (seed // 2)
depth = 4.0 if seed // 4 % 2 else np.inf
count = int(rng.choice([1, 2, 3, 5, 8, 24, 60, 200]))
longest, shortest = [(60, 1.2), (25, 2), (40, 6), (14, 7), (20, 1.5)][rng.integers(5)]
spacing = str(rng.choice(["even", "random", "geometric", "on the grid"]))
modulation = str(rng.choice(["amplitude", "decibels", "rectified"]))
speckle = str(rng.choice(["none", "white", "correlated"]))
fall = float(rng.choice([0, 0.75, 1.5]))

low, high = 2 * np.pi / longest, 2 * np.pi / shortest
k = {"even": np.linspace, "geometric": np.geomspace}.get(spacing, rng.uniform)(low, high, count + 1)[1:]
if spacing == "on the grid":
    k = np.round(k * CELLS * STEP_M / (2 * np.pi)) * 2 * np.pi / (CELLS * STEP_M)
height = k**-fall / np.sqrt(np.sum(k ** (-2 * fall)) / 2)
intrinsic = np.sqrt((9.81 * k + 7.4e-5 * k**3) * np.tanh(k * depth))
time = np.arange(PULSES)[:, None] / PRF_HZ
# cos(k r + omega t): with omega positive the range of a crest falls.
in_time = height * np.exp(1j * ((sense * intrinsic + k * current) * time + rng.uniform(0, 2 * np.pi, count)))
in_range = np.exp(1j * np.outer(k, STEP_M * np.arange(CELLS)))
surface = np.hstack([in_time.real, -in_time.imag]).astype("f4") @ np.vstack([in_range.real, in_range.imag]).astype("f4")


def gaussian():
    return rng.standard_normal((PULSES, 2 * CELLS), "f4").view("c8") * np.float32(0.5**0.5)


if modulation == "amplitude":
    amplitude = 1 + 0.25 * surface
elif modulation == "decibels":
    amplitude = np.exp(0.35 * surface)
else:
    amplitude = np.sqrt(np.maximum(0.02, 1 + 0.8 * surface))
velocity = current + sense * (0.23 + float(rng.choice([0, 0.25])) * surface)
phase = np.cumsum(velocity * np.float32(4 * np.pi * CARRIER_HZ / 299_792_458 / PRF_HZ), axis=0)
echo = amplitude * (np.cos(phase) + np.complex64(1j) * np.sin(phase))
if speckle == "none":
    echo += np.float32(rng.choice([0, 0.1])) * gaussian()
elif speckle == "white":
    echo *= gaussian()
else:
    echo *= lfilter(np.float32([0.31]), np.float32([1, -0.95]), gaussian(), axis=0)

with h5py.File(sys.argv[2], "w") as file:
    file["iq/VV"] = echo.astype("c8")
    file.attrs.update(prf_hz=PRF_HZ, carrier_frequency_hz=CARRIER_HZ, range_start_m=800.0, range_step_m=STEP_M)
    if depth < np.inf:
        file.attrs["depth_m"] = depth
kind = f"{count} of {shortest} to {longest} m, {spacing}, k^-{fall}; {modulation}; speckle {speckle}; depth {depth}"
print(json.dumps({"kind": kind, "currentMps": current, "wavesApproach": sense > 0}))
