import { planFft } from '../../numerics/fft.js';
import { addRow, type CellLevels, cellLevels, type WaveImage } from './image.js';
import type { Cut, Tiling } from './tiling.js';

/** Levels are taken afresh this often, so that a drifting gain or tide is not clipped as if it were a spike. */
const PIECES_PER_LEVELLING = 16;

/** Leaves the range spectra of `frame` and the next in the ring. */
type FrameTransform = (image: WaveImage, levels: CellLevels, frame: number, firstCell: number) => void;
/** Adds the power of the piece that starts at `firstFrame`, and is now in the ring, to `density`. */
type PieceTransform = (firstFrame: number, density: Float32Array) => void;

/**
 * Plans Welch's estimate of an image's spectral density, as `[wavenumber from 0][frequency from -Nyquist]`.
 * It holds one piece at a time, and the density integrates to the variance of the levelled frames.
 */
export function planOmegaK(tiling: Tiling): (image: WaveImage) => Float32Array {
  const { range, time, rowsPerFrame } = tiling;
  const wavenumbers = range.fftLength / 2 + 1;
  const frames = time.window.length;
  // Complex, as [wavenumber][frame modulo the piece's length]: overlapping pieces share their range transforms.
  const ring = new Float32Array(2 * wavenumbers * frames);
  const transformFrames = planFrames(tiling, ring);
  const transformPiece = planPieces(time, ring, (2 * densityScale(range) * densityScale(time)) / rowsPerFrame ** 2);
  return (image) => {
    const density = new Float32Array(wavenumbers * time.fftLength);
    for (let first = 0; first < time.starts.length; first += PIECES_PER_LEVELLING) {
      const starts = time.starts.slice(first, first + PIECES_PER_LEVELLING);
      const span = starts[starts.length - 1] + frames - starts[0];
      const levels = cellLevels(image, starts[0] * rowsPerFrame, span * rowsPerFrame);
      for (const firstCell of range.starts) {
        let frame = starts[0];
        for (const firstFrame of starts) {
          for (; frame < firstFrame + frames; frame += 2) transformFrames(image, levels, frame, firstCell);
          transformPiece(firstFrame, density);
        }
      }
    }
    return density;
  };
}

function densityScale({ window, step, starts }: Cut): number {
  return step / (2 * Math.PI * starts.length * window.reduce((sum, weight) => sum + weight * weight, 0));
}

function planFrames({ range, time, rowsPerFrame }: Tiling, ring: Float32Array): FrameTransform {
  const { window, fftLength } = range;
  const frames = time.window.length;
  const fft = planFft(fftLength);
  const sum = new Float64Array(window.length);
  const input = new Float64Array(2 * fftLength);
  const output = new Float64Array(2 * fftLength);
  return (image, levels, frame, firstCell) => {
    // Two real frames go through one complex transform, as its real and imaginary parts.
    for (let part = 0; part < 2; part++) {
      sum.fill(0);
      for (let n = 0; n < rowsPerFrame; n++) addRow(image, levels, (frame + part) * rowsPerFrame + n, firstCell, sum);
      taper(sum, window, levels.gain.subarray(firstCell), input.subarray(part));
    }
    fft.forward(input, output);
    separatePair(output, ring.subarray(2 * (frame % frames)), 2 * frames);
  };
}

/** Takes off the frame's mean along range, which a flickering gain puts there and no wave does. */
function taper(frame: Float64Array, window: Float64Array, gain: Float32Array, interleaved: Float64Array): void {
  let total = 0;
  let weight = 0;
  for (let n = 0; n < frame.length; n++) {
    total += frame[n] * gain[n] * window[n];
    weight += gain[n] * window[n];
  }
  const mean = total / weight || 0;
  for (let n = 0; n < frame.length; n++) interleaved[2 * n] = (frame[n] - mean) * gain[n] * window[n];
}

function separatePair(pair: Float64Array, into: Float32Array, stride: number): void {
  for (let bin = 0, at = 0; bin <= pair.length / 2; bin += 2, at += stride) {
    const mirror = (pair.length - bin) & (pair.length - 1);
    into[at] = 0.5 * (pair[bin] + pair[mirror]);
    into[at + 1] = 0.5 * (pair[bin + 1] - pair[mirror + 1]);
    into[at + 2] = 0.5 * (pair[bin + 1] + pair[mirror + 1]);
    into[at + 3] = 0.5 * (pair[mirror] - pair[bin]);
  }
}

function planPieces({ window, fftLength }: Cut, ring: Float32Array, scale: number): PieceTransform {
  const fft = planFft(fftLength);
  const input = new Float64Array(2 * fftLength);
  const output = new Float64Array(2 * fftLength);
  const stride = 2 * window.length;
  return (firstFrame, density) => {
    for (let k = 0; k * stride < ring.length; k++) {
      unroll(ring.subarray(k * stride, (k + 1) * stride), 2 * (firstFrame % window.length), window, input);
      fft.forward(input, output);
      addPower(output, scale, density.subarray(k * fftLength));
    }
  };
}

/** Puts one wavenumber's frames in order and tapers them, less their mean: what stands still is no wave. */
function unroll(ring: Float32Array, start: number, window: Float64Array, into: Float64Array): void {
  let real = 0;
  let imaginary = 0;
  let weight = 0;
  for (let n = 0, at = start; n < window.length; n++, at = at + 2 < ring.length ? at + 2 : 0) {
    into[2 * n] = ring[at];
    into[2 * n + 1] = ring[at + 1];
    real += ring[at] * window[n];
    imaginary += ring[at + 1] * window[n];
    weight += window[n];
  }
  for (let n = 0; n < window.length; n++) {
    into[2 * n] = (into[2 * n] - real / weight) * window[n];
    into[2 * n + 1] = (into[2 * n + 1] - imaginary / weight) * window[n];
  }
}

function addPower(spectrum: Float64Array, scale: number, into: Float32Array): void {
  const length = spectrum.length / 2;
  for (let bin = 0; bin < length; bin++) {
    const real = spectrum[2 * bin];
    const imaginary = spectrum[2 * bin + 1];
    into[bin ^ (length >> 1)] += scale * (real * real + imaginary * imaginary);
  }
}
