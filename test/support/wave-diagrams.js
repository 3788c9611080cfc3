// Range-time diagrams summed straight from sinusoids on a planted current. Nothing here comes from the product's
// physics: the dispersion relation is written out again.
import { seededRandom } from '../../dist/numerics/random.js';

const DEFAULTS = {
  seed: 1,
  rows: 624,
  cells: 500,
  timeStepS: 0.032,
  rangeStepM: 0.5,
  currentMps: 0, // toward the radar; or a function of the wavenumber
  depthM: Infinity,
  giveDepth: false,
  waves: [], // { wavenumber, amplitude, sense (1 approaches), angle in radians from the beam }
  channels: ['VV'],
  powerDb: 3, // rms modulation of each quantity; `velocityMps: null` makes an intensity recording
  velocityMps: 0.25,
  noiseDb: 1.5,
  noiseMps: 0.15,
  power: (db) => db, // (db, timeS, rangeM, random): spoils a pixel
  velocity: (mps) => mps,
};

export function sinusoids(wavelengthsM, sense = 1) {
  return wavelengthsM.map((wavelengthM) => ({ wavenumber: (2 * Math.PI) / wavelengthM, amplitude: 1, sense }));
}

/** Waves of random lengths and Rayleigh heights, under a spectrum that rises to a peak and falls as a power. */
export function broadband(seed, { peakM = 10, shortestM = 1.1, fall = 1.5, count = 150, sense = 1, spread = 0 } = {}) {
  const random = seededRandom(seed, 7, sense);
  const peak = (2 * Math.PI) / peakM;
  return Array.from({ length: count }, () => {
    const wavenumber = 0.5 * peak * ((2 * peakM) / shortestM) ** random.uniform();
    const density = (wavenumber / peak) ** -fall * Math.exp(-(fall / 4) * (peak / wavenumber) ** 4);
    const amplitude = Math.sqrt(-Math.log(random.uniform()) * density * wavenumber);
    return { wavenumber, amplitude, sense, angle: spread * random.normal() };
  });
}

/** The surface at unit variance, as [row][cell]. */
function surface({ waves, rows, cells, timeStepS, rangeStepM, currentMps, depthM }, random) {
  const field = new Float32Array(rows * cells);
  const scale = Math.sqrt(2 / waves.reduce((sum, wave) => sum + wave.amplitude ** 2, 0));
  for (const { wavenumber: k, amplitude, sense, angle = 0 } of waves) {
    const alongBeam = k * Math.cos(angle);
    const current = typeof currentMps === 'function' ? currentMps(k) : currentMps;
    const omega = sense * Math.sqrt((9.81 * k + 7.4e-5 * k ** 3) * Math.tanh(k * depthM)) + alongBeam * current;
    const cosines = Float32Array.from({ length: cells }, (_, cell) => Math.cos(alongBeam * cell * rangeStepM));
    const sines = Float32Array.from({ length: cells }, (_, cell) => Math.sin(alongBeam * cell * rangeStepM));
    const start = 2 * Math.PI * random.uniform();
    for (let row = 0; row < rows; row++) {
      // cos(k r + ω t): with ω positive, a crest's range falls.
      const a = scale * amplitude * Math.cos(start + omega * row * timeStepS);
      const b = scale * amplitude * Math.sin(start + omega * row * timeStepS);
      for (let cell = 0, at = row * cells; cell < cells; cell++, at++) field[at] += a * cosines[cell] - b * sines[cell];
    }
  }
  return field;
}

/** Returns the arguments of `analyseCurrent`. */
export function waveDiagrams(given) {
  const sea = { ...DEFAULTS, ...given };
  const { rows, cells, timeStepS, rangeStepM } = sea;
  const random = seededRandom(sea.seed);
  const field = surface(sea, random);
  const image = (modulation, noise, spoil) =>
    field.map((height, at) => {
      const value = modulation * height + noise * random.normal();
      return spoil(value, Math.floor(at / cells) * timeStepS, (at % cells) * rangeStepM, random);
    });
  const coherent = sea.velocityMps !== null;
  const channel = () => ({
    powerDb: image(sea.powerDb, sea.noiseDb, sea.power),
    ...(coherent && { velocityMps: image(sea.velocityMps, sea.noiseMps, sea.velocity) }),
  });
  const channels = Object.fromEntries(sea.channels.map((name) => [name, channel()]));
  return [
    { rows, cells, timeStartS: 0, timeStepS, channels, ...(coherent && { nyquistMps: 7.7 }) },
    { rangeStepM, ...(sea.giveDepth && { depthM: sea.depthM }) },
  ];
}
