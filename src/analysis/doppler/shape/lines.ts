import { leastSquares } from '../../../numerics/least-squares.js';
import type { Clutter } from './channel.js';
import { peakBin, wrapBins } from './circular.js';

/** A Gaussian line, in bins. `powers` are of HH and VV. */
export interface Line {
  centre: number;
  width: number;
  powers: number[];
}

export interface LineFit {
  /** One or two that both channels have, then perhaps one of HH alone at the second's centre. */
  lines: Line[];
  /** The mean square of the natural logarithm of fitted over measured. */
  misfit: number;
}

/** What is fitted: groups of bins across the clutter, in HH and in VV. */
export interface Target {
  bins: number;
  /** The centre of each group, and how many bins it holds. */
  positions: Float64Array;
  size: number;
  /** The variance that the window and the grouping add to a line. */
  blur: number;
  /** A typical width, which scales the steps of the search. */
  scale: number;
  floors: number[];
  /** Added to both sides before the logarithm, so that the far skirts, where no line is Gaussian, weigh little. */
  pedestals: number[];
  logPowers: Float64Array[];
}

const MOST_GROUPS = 48;
const PEDESTAL = 0.01;

/** Groups the bins, round the circle from VV's centroid, out to where both spectra sink into floor or pedestal. */
export function targetOf(hh: Clutter, vv: Clutter, broadening: number): Target {
  const [spectra, floors] = [
    [hh.spectrum, vv.spectrum],
    [hh.floor, vv.floor],
  ];
  const bins = vv.spectrum.length;
  const centre = vv.moments.centroid;
  const scale = Math.sqrt(Math.max(1, vv.moments.variance));
  const pedestals = spectra.map((spectrum) => PEDESTAL * spectrum[peakBin(spectrum)]);
  let [low, high] = [-8, 8];
  for (let bin = 0; bin < bins; bin++) {
    if (hh.used[bin] * hh.spectrum[bin] < 0.3 * pedestals[0] && vv.used[bin] * vv.spectrum[bin] < 0.3 * pedestals[1])
      continue;
    const offset = wrapBins(bin - Math.round(centre), bins);
    [low, high] = [Math.min(low, offset - 2), Math.max(high, offset + 2)];
  }
  const span = Math.min(bins, high - low + 1);
  const size = Math.ceil(span / MOST_GROUPS);
  const first = Math.round(centre) + low + (size - 1) / 2;
  const positions = Float64Array.from({ length: Math.floor(span / size) }, (_, group) => first + group * size);
  const blur = broadening + (size * size - 1) / 12;
  return withSpectra({ bins, positions, size, blur, scale, floors, pedestals, logPowers: [] }, spectra);
}

/** The same groups of other spectra. */
export function withSpectra(target: Target, spectra: Float64Array[]): Target {
  const { bins, positions, size, pedestals } = target;
  const logPowers = spectra.map((spectrum, c) =>
    positions.map((position) => {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += spectrum[(position - (size - 1) / 2 + i + 2 * bins) % bins];
      return Math.log(sum / size + pedestals[c]);
    }),
  );
  return { ...target, logPowers };
}

/** Adds a line's power per bin at each position to one array a channel. */
export function addLine(
  line: Line,
  positions: Float64Array,
  bins: number,
  blur: number,
  hh: Float64Array,
  vv: Float64Array,
): void {
  const variance = line.width * line.width + blur;
  const height = 1 / Math.sqrt(2 * Math.PI * variance);
  for (let i = 0; i < positions.length; i++) {
    const offset = wrapBins(positions[i] - line.centre, bins);
    const density = height * Math.exp((-0.5 * offset * offset) / variance);
    hh[i] += line.powers[0] * density;
    vv[i] += line.powers[1] * density;
  }
}

/** Least squares on the logarithm of both spectra at once. `precision` is the share of the misfit not worth a step. */
export function fitLines(target: Target, start: Line[], precision = 2e-4): LineFit {
  const { bins, positions, blur, scale, floors, pedestals, logPowers } = target;
  const groups = positions.length;
  const unpack = (p: Float64Array): Line[] =>
    start.map((_, i) => ({
      width: Math.exp(p[4 * i]),
      powers: [Math.exp(p[4 * i + 1]), i < 2 ? Math.exp(p[4 * i + 2]) : 0],
      centre: scale * p[i < 2 ? 4 * i + 3 : 7],
    }));
  const [hh, vv] = [new Float64Array(groups), new Float64Array(groups)];
  const residuals = (p: Float64Array, into: Float64Array): void => {
    hh.fill(floors[0] + pedestals[0]);
    vv.fill(floors[1] + pedestals[1]);
    for (const line of unpack(p)) addLine(line, positions, bins, blur, hh, vv);
    for (let i = 0; i < groups; i++) {
      into[i] = Math.log(hh[i]) - logPowers[0][i];
      into[groups + i] = Math.log(vv[i]) - logPowers[1][i];
    }
  };
  const pack = (line: (start: Line) => Line): number[] =>
    start
      .map(line)
      .flatMap(({ width, powers, centre }) => [Math.log(width), ...powers.map(Math.log), centre / scale])
      .slice(0, 10);
  const { parameters, sumOfSquares } = leastSquares({
    count: 2 * groups,
    residuals,
    start: pack((line) => line),
    low: pack(() => ({ width: 0.2, powers: pedestals.map((power) => 0.01 * power), centre: -Infinity })),
    high: pack(() => ({ width: bins / 2, powers: [Infinity, Infinity], centre: Infinity })),
    tolerance: 1e-6,
    relativeTolerance: precision,
  });
  return { lines: unpack(parameters), misfit: sumOfSquares / (2 * groups) };
}
