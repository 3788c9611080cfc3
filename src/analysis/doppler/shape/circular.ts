// A Doppler spectrum is periodic in the PRF, so positions on it are taken round a circle of bins.

/** The shortest signed way round. */
export function wrapBins(offset: number, bins: number): number {
  return offset - bins * Math.floor(offset / bins + 0.5);
}

export function binAt(spectrum: Float64Array, bin: number): number {
  return spectrum[bin - spectrum.length * Math.floor(bin / spectrum.length)];
}

/** The circular mean of the power, as a bin. White noise does not move it. */
export function centreBin(spectrum: Float64Array): number {
  const turn = (2 * Math.PI) / spectrum.length;
  let re = 0;
  let im = 0;
  for (let bin = 0; bin < spectrum.length; bin++) {
    re += spectrum[bin] * Math.cos(turn * bin);
    im += spectrum[bin] * Math.sin(turn * bin);
  }
  return Math.atan2(im, re) / turn;
}

/** The mean of each bin and its two neighbours. */
export function smoothed(spectrum: Float64Array): Float64Array {
  return spectrum.map((power, bin) => (binAt(spectrum, bin - 1) + power + binAt(spectrum, bin + 1)) / 3);
}

export function peakBin(spectrum: Float64Array): number {
  let peak = 0;
  for (let bin = 1; bin < spectrum.length; bin++) if (spectrum[bin] > spectrum[peak]) peak = bin;
  return peak;
}
