// A piece of a diagram goes through time, four cells at once, and then along range, four frequencies at once.
// An axis is its window of `count` values, followed by the twiddles of an FFT of `length`.
// `halfway` holds a strip of `cells` samples for each four frequencies from 0 to Nyquist. `work` holds two strips.
import { fft } from '../pass/fft';
import { powerOf, SAMPLE } from '../pass/strip';

/** Transforms the first `count` samples of `work`, less their mean: what stands still or flickers as one is no wave. */
function transformTapered(work: i32, axis: i32, count: i32, length: i32): i32 {
  for (let part = work; part < work + SAMPLE; part += 16) {
    let sum = f32x4.splat(0);
    let weight = f32x4.splat(0);
    for (let n = 0; n < count; n++) {
      const window = v128.load32_splat(axis + 4 * n);
      sum = f32x4.add(sum, f32x4.mul(window, v128.load(part + n * SAMPLE)));
      weight = f32x4.add(weight, window);
    }
    const mean = f32x4.div(sum, weight);
    for (let n = 0; n < count; n++) {
      const at = part + n * SAMPLE;
      v128.store(at, f32x4.mul(f32x4.sub(v128.load(at), mean), v128.load32_splat(axis + 4 * n)));
    }
  }
  memory.fill(work + count * SAMPLE, 0, (length - count) * SAMPLE);
  return fft(work, work + length * SAMPLE, length, axis + 4 * count);
}

/** Frame n lies `n % frames` times `frameBytes` into `ring`. */
export function transformTime(
  ring: i32,
  frameBytes: i32,
  firstFrame: i32,
  cells: i32,
  axis: i32,
  frames: i32,
  length: i32,
  work: i32,
  halfway: i32,
): void {
  for (let cell = 0; cell < cells; cell += 4) {
    for (let n = 0; n < frames; n++) {
      v128.store(work + n * SAMPLE, v128.load(ring + ((firstFrame + n) % frames) * frameBytes + 4 * cell));
      v128.store(work + n * SAMPLE, f32x4.splat(0), 16);
    }
    const spectrum = transformTapered(work, axis, frames, length);
    for (let bin = 0; bin <= length >> 1; bin++) {
      for (let lane = 0; lane < min(4, cells - cell); lane++) {
        const from = spectrum + bin * SAMPLE + 4 * lane;
        const to = halfway + ((bin >> 2) * cells + cell + lane) * SAMPLE + 4 * (bin & 3);
        store<f32>(to, load<f32>(from));
        store<f32>(to, load<f32>(from, 16), 16);
      }
    }
  }
}

/** Adds `scale` times the power to `density`, as `[wavenumber from 0][frequency from -Nyquist]`. */
export function transformRange(
  halfway: i32,
  frequencies: i32,
  axis: i32,
  cells: i32,
  length: i32,
  work: i32,
  scale: f32,
  density: i32,
): void {
  const nyquist = frequencies >> 1;
  for (let first = 0; first <= nyquist; first += 4) {
    memory.copy(work, halfway + (first >> 2) * cells * SAMPLE, cells * SAMPLE);
    const spectrum = transformTapered(work, axis, cells, length);
    for (let at = spectrum; at < spectrum + length * SAMPLE; at += SAMPLE) {
      v128.store(at, f32x4.mul(powerOf(v128.load(at), v128.load(at, 16)), f32x4.splat(scale)));
    }
    for (let k = 0; k <= length >> 1; k++) {
      const still = density + 4 * (k * frequencies + nyquist);
      // The diagram is real, so a negative frequency is the positive one at the negative wavenumber.
      const mirror = (length - k) % length;
      for (let bin = first; bin < first + 4 && bin <= nyquist; bin++) {
        const lane = spectrum + 4 * (bin - first);
        if (bin < nyquist) add(still + 4 * bin, load<f32>(lane + k * SAMPLE));
        if (bin > 0) add(still - 4 * bin, load<f32>(lane + mirror * SAMPLE));
      }
    }
  }
}

function add(address: i32, value: f32): void {
  store<f32>(address, load<f32>(address) + value);
}
