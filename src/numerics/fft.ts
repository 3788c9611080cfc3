import FFT from 'fft.js';

/** Transforms of one length, on interleaved complex values. `input` and `output` must be different arrays. */
export interface Fft {
  /** `X[k] = Σ x[n] exp(−j 2π k n / N)`. */
  forward(input: Float64Array, output: Float64Array): void;
  /** The inverse of `forward`, so with a factor `1 / N`. */
  inverse(input: Float64Array, output: Float64Array): void;
}

export function nextPowerOfTwo(count: number): number {
  return 2 ** Math.max(1, Math.ceil(Math.log2(count)));
}

/** Plans transforms of `length` points, a power of two from 2. */
export function planFft(length: number): Fft {
  const plan = new FFT(length);
  return {
    forward: (input, output) => plan.transform(output, input),
    inverse: (input, output) => plan.inverseTransform(output, input),
  };
}
