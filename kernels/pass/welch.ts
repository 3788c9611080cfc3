import { fft } from './fft';
import { addTo, powerOf, SAMPLE } from './strip';

/**
 * Adds one segment's periodogram to two running spectra, in the lanes of `keep`.
 * `tables` holds the window, then the twiddles; `work` has room for two segments.
 */
export function addPeriodogram(
  segment: i32,
  bins: i32,
  keep: v128,
  tables: i32,
  work: i32,
  cellSpectrum: i32,
  timeSpectrum: i32,
): void {
  for (let n = 0; n < bins; n++) {
    const weight = v128.and(v128.load32_splat(tables + n * 4), keep);
    v128.store(work + n * SAMPLE, f32x4.mul(v128.load(segment + n * SAMPLE), weight));
    v128.store(work + n * SAMPLE, f32x4.mul(v128.load(segment + n * SAMPLE, 16), weight), 16);
  }
  const spectrum = fft(work, work + bins * SAMPLE, bins, tables + bins * 4);
  for (let bin = 0; bin < bins; bin++) {
    const power = powerOf(v128.load(spectrum + bin * SAMPLE), v128.load(spectrum + bin * SAMPLE, 16));
    addTo(cellSpectrum + bin * 16, power);
    addTo(timeSpectrum + bin * 16, power);
  }
}
