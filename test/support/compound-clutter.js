// Compound-Gaussian clutter with a planted texture law, speckle spectrum and noise. It shares no code with the product.
const DEFAULTS = {
  seed: 1,
  cells: 100,
  pulses: 2000,
  /** `gamma` gives K clutter, `inverseGamma` Pareto; a shape of Infinity gives Rayleigh. */
  texture: 'gamma',
  shape: 1,
  /** How many pulses, and how many cells, share one value of the texture. */
  texturePulses: 1,
  textureCells: 1,
  /** `white`, or a spectrum that is `lorentzian` or `gaussian`. */
  speckle: 'white',
  /** The speckle's correlation from one pulse to the next. */
  lagOne: 0.9,
  /** Doppler shift in cycles a pulse. */
  shift: 0.08,
  clutterToNoiseDb: Infinity,
};

/** Sfc32, with normal values by the polar method and gamma values by Marsaglia and Tsang's. */
export function variates(seed) {
  const s = Int32Array.of(0x9e3779b9, 0x243f6a88, seed, 1);
  const uniform = () => {
    const t = (s[0] + s[1] + s[3]++) | 0;
    s[0] = s[1] ^ (s[1] >>> 9);
    s[1] = s[2] + (s[2] << 3);
    s[2] = ((s[2] << 21) | (s[2] >>> 11)) + t;
    return ((t >>> 0) + 0.5) / 2 ** 32;
  };
  for (let i = 0; i < 20; i++) uniform();
  const spare = Float64Array.of(0);
  const normal = () => {
    const kept = spare[0];
    spare[0] = 0;
    if (kept !== 0) return kept;
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const r = x * x + y * y;
      if (r >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(r)) / r);
      spare[0] = y * factor;
      return x * factor;
    }
  };
  const gamma = (shape) => {
    if (shape < 1) return gamma(shape + 1) * uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = normal();
      const root = 1 + x / Math.sqrt(9 * d);
      const v = root * root * root;
      if (v > 0 && Math.log(uniform()) < (x * x) / 2 + d - d * v + d * Math.log(v)) return d * v;
    }
  };
  return { uniform, normal, gamma };
}

/** One real series of variance 1/2. */
function speckleSeries({ pulses, speckle, lagOne }, { normal }) {
  const series = new Float64Array(pulses);
  if (speckle === 'gaussian') {
    const width = Math.sqrt(-1 / (4 * Math.log(lagOne)));
    const half = Math.ceil(5 * width);
    const taps = Float64Array.from({ length: 2 * half + 1 }, (_, i) => Math.exp(-0.5 * ((i - half) / width) ** 2));
    const norm = Math.SQRT1_2 / Math.hypot(...taps);
    const white = new Float64Array(pulses + taps.length).map(normal);
    for (let n = 0; n < pulses; n++) {
      for (let i = 0; i < taps.length; i++) series[n] += norm * taps[i] * white[n + i];
    }
    return series;
  }
  const keep = speckle === 'white' ? 0 : lagOne;
  for (let n = 0, value = normal(); n < pulses; n++) {
    value = keep * value + Math.sqrt(1 - keep * keep) * normal();
    series[n] = Math.SQRT1_2 * value;
  }
  return series;
}

/** `[pulse][cell]`, I then Q. The texture's mean (gamma) or harmonic mean (inverse gamma) is 1. */
export function compoundClutter(options) {
  const settings = { ...DEFAULTS, ...options };
  const { cells, pulses, shape, texturePulses, textureCells, shift } = settings;
  const random = variates(settings.seed);
  const noise = Math.SQRT1_2 * 10 ** (-settings.clutterToNoiseDb / 20);
  const exponent = settings.texture === 'gamma' ? 0.5 : -0.5;
  const amplitudes = new Float64Array(Math.ceil(pulses / texturePulses)).fill(1);
  const cosines = new Float64Array(pulses).map((_, n) => Math.cos(2 * Math.PI * shift * n));
  const sines = new Float64Array(pulses).map((_, n) => Math.sin(2 * Math.PI * shift * n));
  const samples = new Float32Array(2 * cells * pulses);
  for (let cell = 0; cell < cells; cell++) {
    if (shape < Infinity && cell % textureCells === 0) {
      for (let i = 0; i < amplitudes.length; i++) amplitudes[i] = (random.gamma(shape) / shape) ** exponent;
    }
    const [re, im] = [speckleSeries(settings, random), speckleSeries(settings, random)];
    for (let n = 0; n < pulses; n++) {
      const amplitude = amplitudes[Math.floor(n / texturePulses)];
      const at = 2 * (n * cells + cell);
      samples[at] = amplitude * (re[n] * cosines[n] - im[n] * sines[n]) + (noise && noise * random.normal());
      samples[at + 1] = amplitude * (re[n] * sines[n] + im[n] * cosines[n]) + (noise && noise * random.normal());
    }
  }
  return samples;
}
