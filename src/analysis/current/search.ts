import { type Outcome, unavailable } from '../outcome.js';
import { type Axes, type Reading, readingsOf } from './readings.js';
import type { RidgePoint } from './ridge-points.js';
import { agreeing, type Candidate, currentBallot, leaders, rigidPattern } from './votes.js';

/** The dispersion curve that the ridge points vote for, before it is fitted. */
export interface Shell {
  velocityMps: number;
  depthM: number;
  /** Every reading of the points that may be free waves, and those that lie on the curve. */
  readings: Reading[];
  waves: Reading[];
}

export const SHALLOWEST_M = 1;
const TRIAL_DEPTHS_M = Array.from({ length: 24 }, (_, n) => SHALLOWEST_M * 1.2 ** n);
/** In votes: a depth has to bring in about one more point to be preferred to deep water. */
const PRICE_OF_DEPTH = 3;
const PARENTS = 8;
/** A rival with this share of the votes has to be ruled out by being faster by `ABSURDLY_FASTER_MPS`. */
const RIVAL_SHARE = 0.75;
const ABSURDLY_FASTER_MPS = 2.5;
const SAME_ANSWER_MPS = 0.7;
const LEAST_EXPLAINED = 0.3;
const MOST_RIGID_PATTERNS = 4;

const NO_WAVES =
  'No travelling waves stand out from the noise in the omega-k diagram. The recording may hold noise only, or be too ' +
  'short, or its cells may be longer than half the waves.';
const NOT_WAVES =
  'The patterns in the omega-k diagram do not follow the dispersion relation of water waves for any one current. ' +
  'Check --range-step, --prf and --depth.';

export function findShell(all: RidgePoint[], axes: Axes, foldsInTime: boolean, givenDepthM?: number): Outcome<Shell> {
  let points = all;
  for (let peeled = 0; peeled <= MOST_RIGID_PATTERNS; peeled++) {
    const free = withoutBoundWaves(points, axes);
    if (!free.some((point) => point.certain) && free.length < 8) return unavailable(peeled ? NOT_WAVES : NO_WAVES);
    const readings = readingsOf(free, axes, foldsInTime);
    const { depthM, candidates } = bestDepth(readings, axes, givenDepthM);
    const rigid = rigidPattern(free, axes);
    if (rigid.score > 1.15 * (candidates[0]?.score ?? 0) && free.length > 2) {
      points = rigidPattern(points, axes).others;
      continue;
    }
    if (candidates.length === 0) break;
    const [slowest, ...rivals] = distinct(candidates);
    const waves = supported(agreeing(readings, axes, depthM, slowest.velocityMps));
    if (waves.length < 4 && !waves.some(({ point }) => point.certain)) return unavailable(NO_WAVES);
    if (clarity(waves.map(({ point }) => point)) < LEAST_EXPLAINED * clarity(free)) break;
    const rival = rivals.find(
      (other) => Math.abs(other.velocityMps) < Math.abs(slowest.velocityMps) + ABSURDLY_FASTER_MPS,
    );
    return rival
      ? ambiguous(slowest, rival)
      : { status: 'ok', velocityMps: slowest.velocityMps, depthM, readings, waves };
  }
  return unavailable(NOT_WAVES);
}

/** Shadowing and the decibel scale put copies at the sums and differences of strong waves. They are not free waves. */
function withoutBoundWaves(points: RidgePoint[], axes: Axes): RidgePoint[] {
  const parents = points.slice(0, PARENTS);
  const copies = parents.flatMap((weaker, n) => [
    ...[2, 3, 4, 5, 6].map((order) => combine(weaker, order, weaker, 0)),
    ...parents.slice(0, n).flatMap((stronger) => [combine(weaker, 1, stronger, 1), combine(weaker, 1, stronger, -1)]),
  ]);
  const isCopy = (point: RidgePoint): boolean =>
    copies.some(
      (copy) =>
        point.weight < copy.weight &&
        Math.abs(point.wavenumber - copy.wavenumber) < 0.7 * axes.wavenumber.resolution &&
        Math.abs(point.frequency - copy.frequency) < 0.7 * axes.frequency.resolution,
    );
  return points.filter((point) => !isCopy(point));
}

function combine(weaker: RidgePoint, times: number, stronger: RidgePoint, plus: number): RidgePoint {
  const k = times * weaker.wavenumber + plus * stronger.wavenumber;
  const frequency = Math.sign(k) * (times * weaker.frequency + plus * stronger.frequency);
  return { ...weaker, wavenumber: Math.abs(k), frequency };
}

function bestDepth(readings: Reading[], axes: Axes, givenDepthM?: number): { depthM: number; candidates: Candidate[] } {
  if (givenDepthM !== undefined) {
    return { depthM: givenDepthM, candidates: leaders(currentBallot(readings, axes, givenDepthM), RIVAL_SHARE) };
  }
  let best = { depthM: Infinity, candidates: [] as Candidate[], score: -Infinity };
  // Waves that do not feel the bottom vote as in deep water, so each does that once, as the depth grows.
  let shallow = readings;
  let deepBallot: Float32Array | undefined;
  for (const depthM of [...TRIAL_DEPTHS_M, Infinity]) {
    const isDeep = (reading: Reading): boolean => reading.wavenumber * depthM > 3;
    deepBallot = currentBallot(shallow.filter(isDeep), axes, Infinity, deepBallot);
    shallow = shallow.filter((reading) => !isDeep(reading));
    const candidates = leaders(currentBallot(shallow, axes, depthM, deepBallot), RIVAL_SHARE);
    const score = (candidates[0]?.score ?? 0) - (depthM < Infinity ? PRICE_OF_DEPTH : 0);
    if (score > best.score) best = { depthM, candidates, score };
  }
  return best;
}

/** The best of each group of neighbouring candidates, slowest first. */
function distinct(candidates: Candidate[]): Candidate[] {
  const kept: Candidate[] = [];
  for (const candidate of candidates) {
    if (kept.every((other) => Math.abs(other.velocityMps - candidate.velocityMps) > SAME_ANSWER_MPS))
      kept.push(candidate);
  }
  return kept.sort((a, b) => Math.abs(a.velocityMps) - Math.abs(b.velocityMps));
}

/** A faint point far from the others may be noise that fell on the curve, and at a high wavenumber it would rule the fit. */
export function supported(waves: Reading[]): Reading[] {
  const near = (a: Reading, b: Reading): boolean =>
    a.sense === b.sense && Math.abs(a.wavenumber - b.wavenumber) < 0.25 * a.wavenumber;
  const trusted = (wave: Reading): boolean => wave.point.certain && wave.wavenumber === wave.point.wavenumber;
  const strongest = waves.reduce((top, { point }) => Math.max(top, point.weight), 0);
  return waves.filter(
    (wave) =>
      (trusted(wave) && wave.point.weight > strongest - 7) || waves.filter((other) => near(wave, other)).length > 2,
  );
}

/** Amplitude over the noise, summed. */
function clarity(points: RidgePoint[]): number {
  return points.reduce((sum, point) => sum + Math.exp(point.weight / 2), 0);
}

function ambiguous(one: Candidate, other: Candidate): Outcome<Shell> {
  return unavailable(
    `The waves fit a current of ${one.velocityMps.toFixed(1)} m/s and one of ${other.velocityMps.toFixed(1)} m/s about ` +
      'equally well. They span too few lengths to tell their direction or to undo aliasing, or the current varies.',
  );
}
