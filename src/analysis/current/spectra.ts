import type { Channel, RecordingMetadata } from '../../recording/recording.js';
import type { Diagrams } from '../diagrams/diagrams.js';
import { type Outcome, unavailable } from '../outcome.js';
import { waveImages } from './image.js';
import { planOmegaK } from './omega-k.js';
import { type Cut, planTiling } from './tiling.js';

export interface SpectralAxis {
  start: number;
  step: number;
  count: number;
  /** Standard deviation of the peak that one sinusoid makes. */
  resolution: number;
}

/** The spectra of one range-time diagram: at most 1025 wavenumbers by 256 frequencies. */
export interface WaveSpectrum {
  channel: Channel;
  /** Power is in dB and velocity in m/s; densities are in the square of that unit. */
  quantity: 'power' | 'velocity';
  /** In rad/m, from zero to Nyquist. */
  wavenumber: SpectralAxis;
  /** In rad/s, positive for patterns that approach the radar. */
  frequency: SpectralAxis;
  /** Density per rad/m and rad/s, as `[wavenumber][frequency]`. */
  omegaK: Float32Array;
  /** Density per rad/m: `omegaK` integrated over frequency (Melief 2006, Figs 6.11 and 7.1). */
  density: Float32Array;
  /** How many overlapping pieces of the diagram were averaged. */
  pieces: number;
}

export interface SpectralPeak {
  wavenumberRadPerM: number;
  wavelengthM: number;
  density: number;
  /** Standard deviation of a Gaussian as wide at half height. */
  widthRadPerM: number;
}

const FEWEST_CELLS = 12;
const FEWEST_ROWS = 24;

/** The spectra of power and velocity in up to two channels. The first is of power, in VV where there is VV. */
export function waveSpectra(diagrams: Diagrams, metadata: RecordingMetadata): Outcome<{ spectra: WaveSpectrum[] }> {
  const { cells, rows } = diagrams;
  if (cells < FEWEST_CELLS) {
    const held = cells === 1 ? 'one range cell' : `${cells} range cells`;
    return unavailable(`The recording has ${held}; measuring the length of waves takes at least ${FEWEST_CELLS}.`);
  }
  if (rows < FEWEST_ROWS) {
    return unavailable(`The recording is too short: following waves takes ${FEWEST_ROWS} dwells, and it has ${rows}.`);
  }
  if (!metadata.rangeStepM) {
    return unavailable('The spacing of the range cells is not known. Give it in metres with --range-step.');
  }
  const tiling = planTiling(diagrams, metadata.rangeStepM);
  const { range, time } = tiling;
  const wavenumber = axisOf(range, 0, range.fftLength / 2 + 1);
  const frequency = axisOf(time, -time.fftLength / 2, time.fftLength);
  const pieces = range.starts.length * time.starts.length;
  const transform = planOmegaK(tiling, cells);
  const spectra = waveImages(diagrams).map((image): WaveSpectrum => {
    const omegaK = transform(image);
    const density = overFrequency(omegaK, frequency);
    return { channel: image.channel, quantity: image.quantity, wavenumber, frequency, omegaK, density, pieces };
  });
  return { status: 'ok', spectra };
}

function axisOf(cut: Cut, firstBin: number, count: number): SpectralAxis {
  const step = (2 * Math.PI) / (cut.fftLength * cut.step);
  return { start: firstBin * step, step, count, resolution: cut.resolution };
}

function overFrequency(omegaK: Float32Array, { count, step }: SpectralAxis): Float32Array {
  const density = new Float32Array(omegaK.length / count);
  for (let k = 0; k < density.length; k++) {
    let sum = 0;
    for (let at = k * count; at < (k + 1) * count; at++) sum += omegaK[at];
    density[k] = sum * step;
  }
  return density;
}

/**
 * The peaks of a wavenumber spectrum, highest first (Melief 2006, section 7.2).
 * A peak counts if the spectrum falls to half its height on both sides before it rises higher.
 */
export function spectralPeaks(spectrum: Pick<WaveSpectrum, 'wavenumber' | 'density'>): SpectralPeak[] {
  const { wavenumber, density } = spectrum;
  const peaks: SpectralPeak[] = [];
  for (let bin = 1; bin < density.length - 1; bin++) {
    if (density[bin] <= density[bin - 1]) continue;
    const width = halfHeightDistance(density, bin, -1) + halfHeightDistance(density, bin, 1);
    if (Number.isNaN(width)) continue;
    const [before, top, after] = [-1, 0, 1].map((offset) => Math.log(density[bin + offset]));
    const k = (bin + ((after - before) / (2 * (2 * top - before - after)) || 0)) * wavenumber.step;
    peaks.push({
      wavenumberRadPerM: k,
      wavelengthM: (2 * Math.PI) / k,
      density: density[bin],
      widthRadPerM: (width * wavenumber.step) / Math.sqrt(8 * Math.LN2),
    });
  }
  return peaks.sort((a, b) => b.density - a.density);
}

/** In bins; NaN if a higher value or the end comes first. */
function halfHeightDistance(density: Float32Array, bin: number, direction: number): number {
  const half = density[bin] / 2;
  let at = bin + direction;
  while (density[at] > half && density[at] <= density[bin]) at += direction;
  if (!(density[at] <= half)) return Number.NaN;
  return Math.abs(at - bin) - (half - density[at]) / (density[at - direction] - density[at]);
}
