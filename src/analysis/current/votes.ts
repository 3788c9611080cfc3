import { type Axes, currentResolution, impliedCurrent, type Reading, SEARCH_MPS, tolerance } from './readings.js';
import type { RidgePoint } from './ridge-points.js';

export interface Candidate {
  velocityMps: number;
  score: number;
}

const STEP_MPS = 0.02;
/** A point counts for a velocity within this many tolerances of its own. */
const REACH = 2.5;
const FASTEST_PATTERN_MPS = 40;

/** Velocities from `-limitMps` to `limitMps`, each with the weight of the points that agree with it. */
function emptyBallot(limitMps: number): Float32Array {
  return new Float32Array(2 * Math.round(limitMps / STEP_MPS) + 1);
}

function cast(ballot: Float32Array, velocityMps: number, toleranceMps: number, weight: number): void {
  const centre = velocityMps / STEP_MPS + (ballot.length - 1) / 2;
  const reach = Math.max(2, (REACH * toleranceMps) / STEP_MPS);
  const last = Math.min(ballot.length - 1, Math.floor(centre + reach));
  for (let bin = Math.max(0, Math.ceil(centre - reach)); bin <= last; bin++) {
    const closeness = 1 - ((bin - centre) / reach) ** 2;
    ballot[bin] += weight * closeness * closeness;
  }
}

/** The local maxima of a ballot that come within `share` of the highest, highest first. */
export function leaders(ballot: Float32Array, share: number): Candidate[] {
  let top = 0;
  for (let bin = 0; bin < ballot.length; bin++) if (ballot[bin] > top) top = ballot[bin];
  const found: Candidate[] = [];
  for (let bin = 1; bin < ballot.length - 1; bin++) {
    const score = ballot[bin];
    if (score >= share * top && score > ballot[bin - 1] && score >= ballot[bin + 1]) {
      found.push({ velocityMps: (bin - (ballot.length - 1) / 2) * STEP_MPS, score });
    }
  }
  return found.sort((a, b) => b.score - a.score);
}

/** The vote on the current at one depth, added to that of other readings if they have voted already. */
export function currentBallot(readings: Reading[], axes: Axes, depthM: number, earlier?: Float32Array): Float32Array {
  const ballot = earlier?.slice() ?? emptyBallot(SEARCH_MPS);
  for (const reading of readings) {
    const velocityMps = impliedCurrent(reading, depthM);
    if (Math.abs(velocityMps) > SEARCH_MPS) continue;
    cast(
      ballot,
      velocityMps,
      tolerance(currentResolution(reading, axes, depthM, velocityMps), reading),
      reading.weight,
    );
  }
  return ballot;
}

/** For each point that agrees with this current, its best reading. */
export function agreeing(readings: Reading[], axes: Axes, depthM: number, velocityMps: number): Reading[] {
  const best = new Map<RidgePoint, Reading>();
  for (const reading of readings) {
    const miss = Math.abs(impliedCurrent(reading, depthM) - velocityMps);
    if (miss > 3 || (best.get(reading.point)?.weight ?? 0) >= reading.weight) continue;
    if (miss < REACH * tolerance(currentResolution(reading, axes, depthM, velocityMps), reading)) {
      best.set(reading.point, reading);
    }
  }
  return [...best.values()];
}

/** The best straight line through the origin: a boat, a drifting object or the group line, all lengths at one speed. */
export function rigidPattern(points: RidgePoint[], axes: Axes): Candidate & { others: RidgePoint[] } {
  const toleranceOf = ({ wavenumber, frequency }: RidgePoint): number =>
    (0.4 * Math.hypot(axes.frequency.resolution, (frequency / wavenumber) * axes.wavenumber.resolution)) / wavenumber;
  const ballot = emptyBallot(FASTEST_PATTERN_MPS);
  for (const point of points) cast(ballot, point.frequency / point.wavenumber, toleranceOf(point), point.weight);
  const [best = { velocityMps: 0, score: 0 }] = leaders(ballot, 1);
  // A fast pattern runs out of the diagram, and comes back in at its other edges.
  const period = axes.frequency.count * axes.frequency.step;
  const nyquist = (axes.wavenumber.count - 1) * axes.wavenumber.step;
  const misses = (point: RidgePoint, shift: number): boolean => {
    const miss = point.frequency - (point.wavenumber + shift) * best.velocityMps;
    const allowed = REACH * toleranceOf(point) * point.wavenumber + STEP_MPS * Math.abs(point.wavenumber + shift);
    return Math.abs(miss - period * Math.round(miss / period)) > allowed;
  };
  return { ...best, others: points.filter((point) => [0, -2, 2].every((folds) => misses(point, folds * nyquist))) };
}
