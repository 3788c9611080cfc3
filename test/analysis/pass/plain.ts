// The pass's definitions in plain double-precision TypeScript, to test the kernel against.

/** One cell's samples as [re, im], with null for those that are not finite. */
export function column(samples, cells, cell) {
  return Array.from({ length: samples.length / 2 / cells }, (_, pulse) => {
    const z = [samples[2 * (pulse * cells + cell)], samples[2 * (pulse * cells + cell) + 1]];
    return z.every(Number.isFinite) ? z : null;
  });
}

const power = ([re, im]) => re * re + im * im;

export function pulsePairs(z) {
  const sums = { re: 0, im: 0, pairedPower: 0 };
  for (let n = 1; n < z.length; n++) {
    if (!z[n] || !z[n - 1]) continue;
    sums.re += z[n][0] * z[n - 1][0] + z[n][1] * z[n - 1][1];
    sums.im += z[n][1] * z[n - 1][0] - z[n][0] * z[n - 1][1];
    sums.pairedPower += (power(z[n]) + power(z[n - 1])) / 2;
  }
  return sums;
}

export function dwell(z) {
  const finite = z.filter(Boolean);
  const { re, im, pairedPower } = pulsePairs(z);
  return {
    usable: 2 * finite.length >= z.length,
    powerDb: 10 * Math.log10(finite.reduce((sum, value) => sum + power(value), 0) / finite.length),
    phase: Math.atan2(im, re),
    coherence: Math.hypot(re, im) / pairedPower,
  };
}

/** Welch spectrum with a periodic Hann window, by direct summation, frequency ascending. */
export function welch(z, bins) {
  const window = Array.from({ length: bins }, (_, n) => Math.sin((Math.PI * n) / bins) ** 2);
  const norm = bins * window.reduce((sum, weight) => sum + weight ** 2, 0);
  const sums = new Array(bins).fill(0);
  let segments = 0;
  for (let start = 0; start + bins <= z.length; start += bins / 2) {
    const segment = z.slice(start, start + bins);
    if (segment.includes(null)) continue;
    segments++;
    for (let bin = 0; bin < bins; bin++) {
      const sum = [0, 0];
      segment.forEach(([re, im], n) => {
        const angle = (-2 * Math.PI * (bin - bins / 2) * n) / bins;
        sum[0] += window[n] * (re * Math.cos(angle) - im * Math.sin(angle));
        sum[1] += window[n] * (re * Math.sin(angle) + im * Math.cos(angle));
      });
      sums[bin] += power(sum) / norm;
    }
  }
  return sums.map((sum) => sum / segments);
}
