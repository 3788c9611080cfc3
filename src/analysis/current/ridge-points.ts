import { type Background, estimateBackground, levelAt, patchMedian, ratioAtDeviations } from './background.js';
import type { WaveSpectrum } from './spectra.js';

/** A travelling pattern that stands out of an omega-k spectrum, located to a fraction of a bin. */
export interface RidgePoint {
  /** In rad/m, positive. */
  wavenumber: number;
  /** In rad/s, positive toward the radar. */
  frequency: number;
  /** Index of the spectrum that it is from, and its height there. */
  source: number;
  density: number;
  /** Variance that noise gives its position, in squared resolutions. */
  noiseVariance: number;
  /** Its vote: the logarithm of its height over the background, so that many fair points outvote one bright one. */
  weight: number;
  /** So high that noise alone would next to never put one such point anywhere in the spectra. */
  certain: boolean;
}

/** Patterns must pass about two crests through the stretch of range, and through a piece of time. In resolutions. */
const NEAREST_TO_AXES = 3;
/** Leakage from a peak along its own row and column, and anywhere else, with a margin. */
const SIDELOBE = 1e-4;
const DYNAMIC_RANGE = 1e-6;
/** However many spectra are averaged, the background is not known better than this. */
const LEAST_RATIO = 1.6;
/** Points nearer than this many resolutions are one pattern. */
const SAME_PATTERN = 2;
/** In resolutions: a pixel farther than this from its pattern has a nearer neighbour. */
const FARTHEST_MOVE = 1.2;
const MOST_POINTS = 400;

/** The points of all the spectra, strongest first. Where several show the same pattern, the clearest stands for it. */
export function ridgePoints(spectra: WaveSpectrum[]): RidgePoint[] {
  const { wavenumber, frequency } = spectra[0];
  const found = spectra.flatMap((spectrum, source) => pointsOf(spectrum, source, spectra.length));
  const kept: RidgePoint[] = [];
  for (const point of found.sort((a, b) => b.weight - a.weight)) {
    const same = (other: RidgePoint): boolean =>
      Math.abs(other.wavenumber - point.wavenumber) < SAME_PATTERN * wavenumber.resolution &&
      Math.abs(other.frequency - point.frequency) < SAME_PATTERN * frequency.resolution;
    if (!kept.some(same) && kept.push(point) === MOST_POINTS) break;
  }
  return kept;
}

function pointsOf(spectrum: WaveSpectrum, source: number, images: number): RidgePoint[] {
  const { omegaK, wavenumber, frequency } = spectrum;
  const { count } = frequency;
  const background = estimateBackground(spectrum);
  const { looks } = background;
  const pixelsPerLook = (6 * wavenumber.resolution * frequency.resolution) / (wavenumber.step * frequency.step);
  const trials = (images * omegaK.length) / pixelsPerLook;
  const thresholdFor = (falsePoints: number): number =>
    Math.max(LEAST_RATIO, ratioAtDeviations(Math.sqrt(2 * Math.log(trials / falsePoints)) - 0.5, looks));
  const [least, certain] = [thresholdFor(1), 1.3 * thresholdFor(1e-4)];
  const leakage = leakageOf(spectrum);
  const points: RidgePoint[] = [];
  for (let k = 1; k < wavenumber.count - 1; k++) {
    for (const bin of peaksAbove(omegaK.subarray(k * count, (k + 1) * count), background, k, least)) {
      const density = omegaK[k * count + bin];
      if (density <= leakage(k, bin)) continue;
      const level = Math.max(levelAt(background, k, bin), patchMedian(spectrum, k, bin), density * 1e-6);
      const ratio = density / level;
      const place = ratio > least ? locate(spectrum, k, bin, level) : undefined;
      if (!place) continue;
      const noiseVariance = 1.5 / (looks * (ratio - 1));
      points.push({
        ...place,
        source,
        density,
        noiseVariance,
        weight: -Math.log(noiseVariance),
        certain: ratio > certain,
      });
    }
  }
  return points;
}

function peaksAbove(column: Float32Array, background: Background, k: number, ratio: number): number[] {
  const last = column.length - 1;
  const bins: number[] = [];
  for (let bin = 0; bin <= last; bin++) {
    const value = column[bin];
    if (value <= ratio * levelAt(background, k, bin)) continue;
    if (value > column[(bin - 1) & last] && value >= column[(bin + 1) & last]) bins.push(bin);
  }
  return bins;
}

/** The most that the window's sidelobes could have put in a pixel. It matters only where there is next to no noise. */
function leakageOf({ omegaK, wavenumber, frequency }: WaveSpectrum): (k: number, bin: number) => number {
  const columnTops = new Float32Array(wavenumber.count);
  const rowTops = new Float32Array(frequency.count);
  for (let k = 0, at = 0; k < columnTops.length; k++) {
    for (let bin = 0; bin < rowTops.length; bin++, at++) {
      if (omegaK[at] > columnTops[k]) columnTops[k] = omegaK[at];
      if (omegaK[at] > rowTops[bin]) rowTops[bin] = omegaK[at];
    }
  }
  const floor = DYNAMIC_RANGE * Math.max(...rowTops);
  return (k, bin) => Math.max(floor, SIDELOBE * columnTops[k], SIDELOBE * rowTops[bin]);
}

/**
 * Moves a pixel to the pattern that lit it. Under a Gaussian window that lies up the gradient of the logarithm of the
 * spectrum, by the gradient times the squared resolution (reassignment). This also frees a steeply falling wave
 * spectrum of the bias that leakage from its stronger side would give.
 */
function locate(
  { omegaK, wavenumber, frequency }: WaveSpectrum,
  k: number,
  bin: number,
  level: number,
): Pick<RidgePoint, 'wavenumber' | 'frequency'> | undefined {
  const { count } = frequency;
  const logAt = (column: number, row: number): number => {
    const value = omegaK[column * count + (row & (count - 1))];
    return Math.log(Math.max(value - level, value / 2));
  };
  const across = ((logAt(k + 1, bin) - logAt(k - 1, bin)) / 2) * (wavenumber.resolution / wavenumber.step);
  const along = ((logAt(k, bin + 1) - logAt(k, bin - 1)) / 2) * (frequency.resolution / frequency.step);
  // In resolutions.
  const atK = (k * wavenumber.step) / wavenumber.resolution + across;
  const atFrequency = (frequency.start + bin * frequency.step) / frequency.resolution + along;
  if (Math.abs(across) > FARTHEST_MOVE || Math.min(atK, Math.abs(atFrequency)) < NEAREST_TO_AXES) return undefined;
  return {
    wavenumber: lessPushOfMean(atK) * wavenumber.resolution,
    frequency: lessPushOfMean(atFrequency) * frequency.resolution,
  };
}

/** Taking off the mean cuts a notch at zero, which pushes a peak beside it outward. */
function lessPushOfMean(resolutions: number): number {
  return resolutions * (1 - Math.exp(-0.5 * resolutions ** 2));
}
