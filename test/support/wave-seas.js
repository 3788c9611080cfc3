// Kinds of sea for the current analyser, each a function from a seed to the options of `waveDiagrams`.
import { seededRandom } from '../../dist/numerics/random.js';
import { broadband, sinusoids } from './wave-diagrams.js';

const SMALL = { rows: 208, cells: 250, timeStepS: 0.096 };
const COARSE = { rows: 256, cells: 100, timeStepS: 0.5, rangeStepM: 3, velocityMps: null };
const speckle = (db, _timeS, _rangeM, random) => db + 10 * Math.log10(-Math.log(random.uniform()));
const shadow = (db, _timeS, _rangeM, random) => (db < -0.5 ? -15 + random.normal() : db);
/** Linear power that follows the surface, but cannot fall below a floor. */
const rectified = (modulation, noiseDb) => (db, _timeS, _rangeM, random) =>
  10 * Math.log10(Math.max(0.02, 1 + (modulation * db) / 3)) + noiseDb * random.normal();

/** Gives each kind a random current, direction and source of further choices. */
function kind(options) {
  return (seed) => {
    const random = seededRandom(seed, 99);
    const between = (low, high) => low + (high - low) * random.uniform();
    const sense = between(-1, 1) < 0 ? -1 : 1;
    const lengths = (count, low, high) => Array.from({ length: count }, () => low * (high / low) ** random.uniform());
    const wind = (more) => broadband(seed, { sense, ...more });
    const tools = { seed, between, sense, lengths, wind };
    return { seed, ...SMALL, currentMps: between(-1.5, 1.5), sense, ...options(tools) };
  };
}

/** Bright patches of 1 m that move at 1 to 2 m/s for under a second, as a function of time and range. */
function breakers({ between, sense }, count) {
  const all = Array.from({ length: count }, () => [between(0, 20), between(0, 125), sense * between(1, 2)]);
  const bySecond = Array.from({ length: 21 }, (_, second) => all.filter(([t]) => Math.abs(t - second - 0.5) < 1));
  return (timeS, rangeM) =>
    bySecond[Math.floor(timeS)].some(
      ([t, r, v]) => Math.abs(timeS - t) < 0.4 && Math.abs(rangeM - r + v * (timeS - t)) < 0.5,
    );
}

function spiky(tools, count) {
  const breaks = breakers(tools, count);
  return { power: (db, t, r) => db + (breaks(t, r) ? 20 : 0), velocity: (mps, t, r) => (breaks(t, r) ? 1.5 : mps) };
}

const boat = (speedMps) => (db, t, r) => db + 25 * Math.exp(-((r - 60 + speedMps * (t - 10)) ** 2));
const slowPatterns = (db, t, r) => db - r / 4 + 8 * Math.sin(r / 3 + t / 9) * Math.sin(r / 11) + 4 * Math.sin(1.3 * t);

function gaps(value, timeS, rangeM, random) {
  if (random.uniform() < 0.1 || (timeS > 8 && timeS < 10) || (rangeM > 40 && rangeM < 46)) return Number.NaN;
  return rangeM % 7 === 0 ? -90 : value;
}

export const SEAS = {
  'three sinusoids': kind(({ lengths, sense }) => ({ waves: sinusoids(lengths(3, 2, 25), sense) })),
  'sinusoids, no noise': kind(({ lengths, sense }) => ({
    waves: sinusoids(lengths(4, 2, 25), sense),
    noiseDb: 0,
    noiseMps: 0,
  })),
  'sinusoids, shadowed': kind(({ lengths, sense }) => ({
    waves: sinusoids(lengths(3, 3, 25), sense),
    power: shadow,
    velocityMps: null,
  })),
  'sinusoids, rectified': kind(({ between, lengths, sense }) => ({
    waves: sinusoids(lengths(Math.round(30 ** between(0, 1)), 2, 30), sense),
    cells: 500,
    giveDepth: true,
    depthM: between(0, 1) < 0.5 ? 4 : Infinity,
    noiseDb: 0,
    power: rectified(between(0.3, 0.9), 0.7 * between(0, 1) ** 2),
    velocityMps: null,
  })),
  'one sinusoid': kind(({ lengths, sense }) => ({ waves: sinusoids(lengths(1, 4, 20), sense), giveDepth: true })),
  'two sinusoids': kind(({ lengths, sense }) => ({ waves: sinusoids(lengths(2, 3, 60), sense), cells: 500 })),
  'sinusoids on the grid': kind(({ between, sense }) => ({
    waves: sinusoids(
      [4, 9, 17, 30, 70].map((bin) => 125 / Math.round(bin * between(0.8, 1.2))),
      sense,
    ),
    power: (db) => 10 * Math.log10(Math.max(0.05, 1 + db / 7)),
    velocityMps: null,
  })),
  'sinusoids, up to 3 m/s': kind(({ lengths, sense, between }) => ({
    waves: sinusoids(lengths(3, 2, 25), sense),
    currentMps: between(-3, 3),
  })),
  'sinusoids, 4 m deep, not given': kind(({ lengths, sense }) => ({
    waves: sinusoids(lengths(4, 4, 50), sense),
    depthM: 4,
  })),
  'sinusoids, aliased': kind(({ lengths, sense }) => ({
    ...COARSE,
    timeStepS: 2,
    rangeStepM: 7.5,
    rows: 64,
    waves: sinusoids(lengths(5, 10, 100), sense),
  })),
  broadband: kind(({ wind }) => ({ waves: wind() })),
  'narrow band': kind(({ wind }) => ({ waves: wind({ fall: 8, shortestM: 4 }) })),
  faint: kind(({ wind }) => ({ waves: wind(), powerDb: 0.25, velocityMps: 0 })),
  'velocity only': kind(({ wind }) => ({ waves: wind(), powerDb: 0 })),
  'both ways': kind(({ wind, sense }) => ({ waves: [...wind({ count: 90 }), ...wind({ sense: -sense, count: 40 })] })),
  'up to 4 m/s': kind(({ wind, between }) => ({ waves: wind(), currentMps: between(-4, 4) })),
  '4 m deep, given': kind(({ wind }) => ({ waves: wind({ peakM: 25 }), depthM: 4, giveDepth: true })),
  '4 m deep, not given': kind(({ wind }) => ({ waves: wind({ peakM: 25 }), depthM: 4 })),
  'shallow swell, not given': kind(({ wind, between }) => ({
    ...COARSE,
    waves: wind({ peakM: 40, fall: 5, shortestM: 15 }),
    depthM: between(3, 10),
    currentMps: between(-0.7, 0.7),
  })),
  shadowed: kind(({ wind }) => ({ waves: wind({ fall: 3 }), power: shadow, velocityMps: null })),
  spiky: kind((tools) => ({ waves: tools.wind({ fall: 3 }), ...spiky(tools, 150) })),
  'a boat': kind(({ wind, between }) => ({ waves: wind({ fall: 4 }), power: boat(between(-5, 5)), velocityMps: null })),
  'trend, slow patterns': kind(({ wind }) => ({ waves: wind(), power: slowPatterns, velocityMps: null })),
  'gaps, dead cells': kind(({ wind }) => ({ waves: wind({ fall: 3 }), power: gaps, velocity: gaps })),
  'single-frame speckle': kind(({ wind }) => ({ ...COARSE, waves: wind({ peakM: 40, shortestM: 7 }), power: speckle })),
  'aliased in time': kind(({ wind }) => ({
    ...COARSE,
    rows: 128,
    timeStepS: 2.4,
    waves: wind({ peakM: 40, shortestM: 7 }),
  })),
  'aliased in range': kind(({ wind }) => ({ ...COARSE, rangeStepM: 7.5, waves: wind({ peakM: 18, shortestM: 6 }) })),
  'mostly too short for the cells': kind(({ wind }) => ({
    ...COARSE,
    cells: 28,
    rangeStepM: 30,
    waves: wind({ peakM: 35, shortestM: 10 }),
  })),
  '28 cells of 15 m': kind(({ wind }) => ({
    ...COARSE,
    cells: 28,
    rangeStepM: 15,
    waves: wind({ peakM: 80, shortestM: 32 }),
    giveDepth: true,
  })),
  'five seconds': kind(({ wind }) => ({ rows: 150, timeStepS: 0.032, waves: wind() })),
  'five minutes': kind(({ wind }) => ({
    rows: 1500,
    cells: 64,
    timeStepS: 0.2,
    rangeStepM: 1.5,
    waves: wind({ peakM: 15, shortestM: 3.2, count: 400 }),
  })),
  'spread of 10°': kind(({ wind }) => ({ waves: wind({ spread: 0.175, count: 300 }) })),
  'spread of 25°': kind(({ wind }) => ({ waves: wind({ spread: 0.44, count: 300 }) })),
  'at 30° to the beam': kind(({ wind }) => ({ waves: wind().map((wave) => ({ ...wave, angle: 0.52 })) })),
  '6 to 20 m/s': kind(({ wind, between }) => ({
    waves: wind(),
    currentMps: Math.sign(between(-1, 1)) * between(6, 20),
  })),
};

const anySize = ({ between }) => ({
  rows: Math.round(24 * 40 ** between(0, 1)),
  cells: Math.round(12 * 20 ** between(0, 1)),
  timeStepS: 0.03 * 50 ** between(0, 1),
  rangeStepM: 0.3 * 100 ** between(0, 1),
});

/** Noise that follows its own past, in time and along range. */
function redNoise(memory, cells) {
  const previous = new Float32Array(cells);
  let at = 0;
  let left = 0;
  return (db) => {
    left = memory * left + db;
    previous[at] = memory * previous[at] + left;
    const value = previous[at];
    at = (at + 1) % cells;
    return value;
  };
}

/** Recordings without waves: any current told from one is false. */
export const WAVELESS = {
  noise: kind((tools) => ({ ...anySize(tools), channels: ['HH', 'VV'] })),
  speckle: kind((tools) => ({ ...anySize(tools), noiseDb: 0, power: speckle, velocityMps: null })),
  texture: kind((tools) => {
    const size = anySize(tools);
    return { ...size, power: redNoise(tools.between(0.3, 0.97), size.cells), velocityMps: null };
  }),
  'spikes alone': kind((tools) => spiky(tools, Math.round(300 ** tools.between(0, 1)))),
  'a boat alone': kind(({ between }) => ({ power: boat(between(-8, 8)) })),
  'a flickering ripple': kind(({ between }) => {
    const k = between(0.2, 5);
    // Not at the frequency of a standing water wave.
    const omega = Math.sqrt(9.81 * k) * (between(0, 1) < 0.5 ? between(0.3, 0.8) : between(1.2, 3));
    return { power: (db, t, r) => db + 2 * Math.sin(k * r) * Math.sin(omega * t) };
  }),
  'slow patterns alone': kind(() => ({ power: slowPatterns })),
};
