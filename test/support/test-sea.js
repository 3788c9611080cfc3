// A coherent sea from plain sinusoids, with a planted current and planted breakers. It shares no code with the product.
const GRAVITY = 9.81;
const TENSION = 7.4e-5;
const LIGHT_SPEED = 299_792_458;
const BRAGG_MPS = 0.23;
/** The waves are evaluated this often, and interpolated in between. */
const STEP_S = 0.016;

const DEFAULTS = {
  seed: 1,
  cells: 500,
  pulses: 20_000,
  prfHz: 1000,
  carrierFrequencyHz: 9.75e9,
  rangeStartM: 800,
  rangeStepM: 0.5,
  channels: ['HH', 'VV'],
  /** Positive toward the radar. */
  currentMps: 0,
  wavesApproach: true,
  depthM: Infinity,
  waves: 96,
  peakWavelengthM: 10,
  /** Above the peak, a wave's share of the modulation falls as this power of its wavenumber. */
  waveSlope: 0.75,
  orbitalMps: 0.2,
  /** Before modulation; VV is the reference. */
  levelDb: { HH: -12, HV: -18, VH: -18, VV: 0 },
  /** Rms of the modulation by the waves. */
  modulationDb: { HH: 4, HV: 3.5, VH: 3.5, VV: 3 },
  /** Correlation of the other channels' modulation, and of the orbital velocity, with VV's modulation. */
  waveCoherence: 1,
  /** How much faster than VV each channel's background is, with the waves. */
  fasterMps: { HH: 0.1, HV: 0.05, VH: 0.05, VV: 0 },
  /** The speckle's correlation falls to 1/e in this time; 0 is white. */
  speckleS: 0.01,
  /** The speckle's spectrum: Lorentzian, or nearly Gaussian when smooth. */
  smoothSpeckle: false,
  /** Correlation coefficient of the channels' speckle. */
  speckleCoherence: 0,
  /** Of VV; every channel has the same noise. */
  clutterToNoiseDb: 30,
  /** Fall of all echoes from the first cell to the last. */
  rangeTrendDb: 0,
  /** Where the modulation is this many deviations below its mean, only noise is left. */
  shadowBelow: Infinity,
  breakers: 0,
  breakerWavelengthM: [0.5, 2.5],
  breakerLifeS: [0.5, 1],
  /** HH at its peak, over the VV level. The other channels are 6 dB weaker. */
  breakerDb: [2, 12],
  /** Amplitude over the breaker's life: a key of ENVELOPES. */
  envelope: 'sine',
  /** Deviation of the Gaussian amplitude along range, in cells; 0 puts it all in the nearest cell. */
  breakerCells: 0.6,
  /** Correlation time of the breaker's echo; Infinity is a steady one. */
  breakerEchoS: Infinity,
  breakersOnCrests: false,
};

const ENVELOPES = {
  flat: () => 1,
  sine: (u) => Math.sin(Math.PI * u),
  hann: (u) => Math.sin(Math.PI * u) ** 2,
  gaussian: (u) => Math.exp(-8 * (u - 0.5) ** 2),
  sudden: (u) => (u < 0.2 ? u / 0.2 : Math.exp(-2.5 * (u - 0.2))),
};

/** Mulberry32. Normal values come from a table, since a sea needs tens of millions. */
function randomSource(seed) {
  const state = Int32Array.of(Math.imul(seed + 1, 0x9e3779b1));
  const bits = () => {
    state[0] += 0x6d2b79f5;
    let t = Math.imul(state[0] ^ (state[0] >>> 15), state[0] | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return t ^ (t >>> 14);
  };
  const uniform = () => ((bits() >>> 0) + 0.5) / 2 ** 32;
  // Radii at the quantiles of Rayleigh's law and angles evenly spread: unit power and no mean, to rounding.
  const radius = Float32Array.from({ length: 1 << 16 }, (_, i) => Math.sqrt(-Math.log((i + 0.5) / 65_536)));
  const turn = Float32Array.from({ length: 1280 }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / 512));
  const fillComplex = (into) => {
    for (let i = 0; i < into.length; i += 2) {
      const draw = bits();
      into[i] = radius[draw >>> 16] * turn[(draw & 1023) + 256];
      into[i + 1] = radius[draw >>> 16] * turn[draw & 1023];
    }
    return into;
  };
  return { uniform, fillComplex, between: ([low, high]) => low + (high - low) * uniform() };
}

const frequency = (k, depthM) => Math.sqrt((GRAVITY * k + TENSION * k ** 3) * Math.tanh(k * depthM));

/** A function of time that gives the modulation of every cell, with unit variance. */
function waveField(sea, random) {
  const peak = (2 * Math.PI) / sea.peakWavelengthM;
  const highest = Math.max(2 * peak, (0.92 * Math.PI) / sea.rangeStepM);
  const waves = Array.from({ length: sea.waves }, (_, i) => {
    const k = 0.4 * peak + ((highest - 0.4 * peak) * (i + random.uniform())) / sea.waves;
    const phase = 2 * Math.PI * random.uniform();
    const along = (wave) => Float64Array.from({ length: sea.cells }, (_, c) => wave(k * c * sea.rangeStepM + phase));
    return {
      amplitude: k < peak ? (k / peak) ** 3 : (peak / k) ** sea.waveSlope,
      omega: sea.sense * frequency(k, sea.depthM) + k * sea.currentMps,
      cos: along(Math.cos),
      sin: along(Math.sin),
    };
  });
  const scale = Math.sqrt(2 / waves.reduce((sum, wave) => sum + wave.amplitude ** 2, 0));
  return (timeS) => {
    const field = new Float64Array(sea.cells);
    for (const { amplitude, omega, cos, sin } of waves) {
      const a = scale * amplitude * Math.cos(omega * timeS);
      const b = scale * amplitude * Math.sin(omega * timeS);
      for (let cell = 0; cell < field.length; cell++) field[cell] += a * cos[cell] - b * sin[cell];
    }
    return field;
  };
}

/** A function that gives `count` complex values of unit power, a pulse later at each call. */
function speckleSource(count, correlationPulses, smooth, random) {
  // Two poles in a row reach 1/e after 2.146 of their own time constants.
  const keep = Math.exp((smooth ? -2.146 : -1) / correlationPulses);
  const fresh = Math.sqrt(1 - keep ** 2);
  const gain = fresh / Math.sqrt(1 + keep ** 2);
  const [first, second, draws] = [0, 1, 2].map(() => random.fillComplex(new Float32Array(2 * count)));
  const next = () => {
    random.fillComplex(draws);
    for (let i = 0; i < draws.length; i++) first[i] = keep * first[i] + fresh * draws[i];
    if (!smooth) return first;
    for (let i = 0; i < draws.length; i++) second[i] = keep * second[i] + fresh * gain * first[i];
    return second;
  };
  if (smooth) for (let pulse = 0; pulse < Math.min(2000, 2 * correlationPulses); pulse++) next();
  return next;
}

const trendDb = (sea, cell) => (-sea.rangeTrendDb * cell) / sea.cells;

/** One channel's background, written a step of the waves at a time. */
function channelWriter(sea, channel, samples, random) {
  const { cells } = sea;
  const speckle = speckleSource(cells, sea.speckleS * sea.prfHz, sea.smoothSpeckle, random);
  const [own, shared] = [Math.sqrt(1 - sea.speckleCoherence), Math.sqrt(sea.speckleCoherence)];
  const noiseAmplitude = 10 ** (-sea.clutterToNoiseDb / 20);
  const noise = new Float32Array(2 * cells);
  const [phase, amplitude, growth, re, im, turnRe, turnIm] = Array.from({ length: 7 }, () => new Float64Array(cells));
  const modulation = channel === 'VV' ? 'vv' : 'others';
  const amplitudeAt = (wave, cell) =>
    wave < -sea.shadowBelow
      ? 0
      : Math.exp(0.115129 * (sea.levelDb[channel] + sea.modulationDb[channel] * wave + trendDb(sea, cell)));
  return {
    startStep(from, to, pulses) {
      for (let cell = 0; cell < cells; cell++) {
        const drift =
          BRAGG_MPS + sea.fasterMps[channel] + (sea.orbitalMps * (from.orbital[cell] + to.orbital[cell])) / 2;
        const turn = sea.radiansPerMps * (sea.currentMps + sea.sense * drift);
        amplitude[cell] = amplitudeAt(from[modulation][cell], cell);
        growth[cell] = (amplitudeAt(to[modulation][cell], cell) - amplitude[cell]) / pulses;
        re[cell] = Math.cos(phase[cell]);
        im[cell] = Math.sin(phase[cell]);
        turnRe[cell] = Math.cos(turn);
        turnIm[cell] = Math.sin(turn);
        phase[cell] = (phase[cell] + turn * pulses) % (2 * Math.PI);
      }
    },
    write(pulse, common) {
      const mine = speckle();
      if (noiseAmplitude > 0) random.fillComplex(noise);
      for (let cell = 0, i = 0, at = 2 * pulse * cells; cell < cells; cell++, i += 2, at += 2) {
        const x = amplitude[cell] * (own * mine[i] + shared * common[i]);
        const y = amplitude[cell] * (own * mine[i + 1] + shared * common[i + 1]);
        const c = re[cell];
        const s = im[cell];
        samples[at] = x * c - y * s + noiseAmplitude * noise[i];
        samples[at + 1] = x * s + y * c + noiseAmplitude * noise[i + 1];
        re[cell] = c * turnRe[cell] - s * turnIm[cell];
        im[cell] = c * turnIm[cell] + s * turnRe[cell];
        amplitude[cell] += growth[cell];
      }
    },
  };
}

function writeBackground(sea, samples, waves, random) {
  const writers = sea.channels.map((channel) => channelWriter(sea, channel, samples[channel], random));
  const silence = new Float32Array(2 * sea.cells);
  const common = sea.speckleCoherence
    ? speckleSource(sea.cells, sea.speckleS * sea.prfHz, sea.smoothSpeckle, random)
    : () => silence;
  const step = Math.max(1, Math.round(STEP_S * sea.prfHz));
  // The same waves at a much later time serve as an unrelated sea.
  const partly = (field, timeS) => {
    if (sea.waveCoherence === 1) return field;
    return waves(timeS).map(
      (other, cell) => sea.waveCoherence * field[cell] + Math.sqrt(1 - sea.waveCoherence ** 2) * other,
    );
  };
  const surfaceAt = (timeS) => {
    const vv = waves(timeS);
    return { vv, others: partly(vv, timeS + 5003), orbital: partly(vv, timeS + 9001) };
  };
  let from = surfaceAt(0);
  for (let first = 0; first < sea.pulses; first += step) {
    const to = surfaceAt((first + step) / sea.prfHz);
    for (const writer of writers) writer.startStep(from, to, step);
    for (let pulse = first; pulse < Math.min(sea.pulses, first + step); pulse++) {
      const shared = common();
      for (const writer of writers) writer.write(pulse, shared);
    }
    from = to;
  }
}

function drawBreaker(sea, waves, random) {
  const wavelengthM = random.between(sea.breakerWavelengthM);
  const k = (2 * Math.PI) / wavelengthM;
  const intrinsicVelocityMps = (sea.sense * frequency(k, sea.depthM)) / k;
  const lifeS = random.between(sea.breakerLifeS);
  const timeS = random.between([lifeS / 2, sea.pulses / sea.prfHz - lifeS / 2]);
  const margin = Math.min(3, (sea.cells - 1) / 2);
  let cell = random.between([margin, sea.cells - 1 - margin]);
  if (sea.breakersOnCrests) {
    const field = waves(timeS);
    for (let tries = 0; tries < 50 && field[Math.round(cell)] < 1; tries++) {
      cell = random.between([margin, sea.cells - 1 - margin]);
    }
  }
  return {
    timeS,
    rangeM: sea.rangeStartM + cell * sea.rangeStepM,
    startS: timeS - lifeS / 2,
    endS: timeS + lifeS / 2,
    velocityMps: intrinsicVelocityMps + sea.currentMps,
    intrinsicVelocityMps,
    wavelengthM,
    powerDb: random.between(sea.breakerDb) + trendDb(sea, cell),
  };
}

function addBreaker(sea, samples, breaker, random) {
  const echo = speckleSource(1, sea.breakerEchoS * sea.prfHz, sea.smoothSpeckle, random);
  const start = 2 * Math.PI * random.uniform();
  const reach = Math.ceil(4 * sea.breakerCells);
  const end = Math.min(sea.pulses, breaker.endS * sea.prfHz);
  for (let pulse = Math.max(0, Math.ceil(breaker.startS * sea.prfHz)); pulse < end; pulse++) {
    const timeS = pulse / sea.prfHz;
    const centre = (breaker.rangeM - breaker.velocityMps * (timeS - breaker.timeS) - sea.rangeStartM) / sea.rangeStepM;
    const envelope = ENVELOPES[sea.envelope]((timeS - breaker.startS) / (breaker.endS - breaker.startS));
    const [x, y] = sea.breakerEchoS === Infinity ? [1, 0] : echo();
    const phase = start + sea.radiansPerMps * breaker.velocityMps * pulse;
    const re = x * Math.cos(phase) - y * Math.sin(phase);
    const im = x * Math.sin(phase) + y * Math.cos(phase);
    const nearest = Math.round(centre);
    for (let cell = Math.max(0, nearest - reach); cell <= Math.min(sea.cells - 1, nearest + reach); cell++) {
      const shape = reach === 0 ? 1 : Math.exp(-0.5 * ((cell - centre) / sea.breakerCells) ** 2);
      for (const channel of sea.channels) {
        const amplitude = envelope * shape * 10 ** ((breaker.powerDb - (channel === 'HH' ? 0 : 6)) / 20);
        samples[channel][2 * (pulse * sea.cells + cell)] += amplitude * re;
        samples[channel][2 * (pulse * sea.cells + cell) + 1] += amplitude * im;
      }
    }
  }
}

/**
 * `options` is what `recordingFromArrays` takes; `breakers` are the planted ones, each with its time and range at
 * mid-life. `settings` are those of DEFAULTS. The background does not depend on the breakers.
 */
export function testSea(settings = {}) {
  const unknown = Object.keys(settings).filter((key) => !(key in DEFAULTS));
  if (unknown.length > 0) throw new Error(`A test sea has no setting ${unknown}.`);
  const sea = { ...DEFAULTS, ...settings };
  const { cells, prfHz, carrierFrequencyHz, rangeStartM, rangeStepM } = sea;
  sea.sense = sea.wavesApproach ? 1 : -1;
  sea.radiansPerMps = (4 * Math.PI * carrierFrequencyHz) / (LIGHT_SPEED * prfHz);
  const random = randomSource(sea.seed);
  const waves = waveField(sea, random);
  const samples = Object.fromEntries(sea.channels.map((name) => [name, new Float32Array(2 * sea.pulses * cells)]));
  writeBackground(sea, samples, waves, random);
  const breakers = Array.from({ length: sea.breakers }, () => drawBreaker(sea, waves, random));
  for (const breaker of breakers) addBreaker(sea, samples, breaker, random);
  const depth = Number.isFinite(sea.depthM) ? { depthM: sea.depthM } : {};
  const radar = { prfHz, carrierFrequencyHz, rangeStartM, rangeStepM, ...depth };
  return { options: { samples, cells, ...radar, name: 'test sea', simulated: true }, breakers };
}
