import { GRAVITY_MPS2 } from '../../physics/constants.js';
import type { Axes } from './readings.js';
import type { RidgePoint } from './ridge-points.js';
import { type Candidate, cast, emptyBallot, leaders } from './votes.js';

/** A straight line through the origin, all lengths at one speed: a boat, drifting foam or the group line. */
export interface RigidPattern extends Candidate {
  /** Whether it spans lengths that water waves of this speed could not. */
  beyondWaves: boolean;
  holds: (point: RidgePoint) => boolean;
}

/** A sum of whole multiples of waves. Its order is their count, and its weight that of the weakest. */
type Copy = Pick<RidgePoint, 'wavenumber' | 'frequency' | 'weight'> & { order: number };

/** Up to which order the strongest wave, the next and so on are mixed with those before. */
const HIGHEST_ORDERS = [8, 5, 5, 3, 3, 2, 2];
const WEAKER_PER_ORDER = 0.7;
/** In resolutions. */
const SAME_PLACE = 0.7;
const FASTEST_PATTERN_MPS = 40;
/** Long waves in shallow water also share one speed, but a higher one than this. */
const SLOWEST_SURF_MPS = 2.5;
/** They stop doing so well before wavenumber times depth reaches this. */
const DEEP_KH = 4;

/**
 * Shadowing and the decibel scale put copies at the sums and differences of strong waves, which are no free waves.
 * Points come strongest first. A few plain waves stand far above their copies, and make them to a high order.
 */
export function withoutBoundWaves(points: RidgePoint[], { wavenumber, frequency }: Axes): RidgePoint[] {
  const free: RidgePoint[] = [];
  let copies: Copy[] = [{ wavenumber: 0, frequency: 0, order: 0, weight: Infinity }];
  for (const point of points) {
    const isCopy = copies.some(
      (copy) =>
        Math.abs(point.wavenumber - copy.wavenumber) < SAME_PLACE * wavenumber.resolution &&
        Math.abs(point.frequency - copy.frequency) < SAME_PLACE * frequency.resolution &&
        point.weight < copy.weight - WEAKER_PER_ORDER * (copy.order - 2),
    );
    if (isCopy) continue;
    const highestOrder = HIGHEST_ORDERS[free.push(point) - 1];
    if (highestOrder) copies = copies.flatMap((copy) => mixedWith(copy, point, highestOrder));
  }
  return free;
}

/** The copy itself, and with each multiple of the wave that keeps it within the order. */
function mixedWith(copy: Copy, wave: RidgePoint, highestOrder: number): Copy[] {
  const mixed = [copy];
  for (let times = copy.order - highestOrder; times <= highestOrder - copy.order; times++) {
    if (times === 0) continue;
    mixed.push({
      wavenumber: copy.wavenumber + times * wave.wavenumber,
      frequency: copy.frequency + times * wave.frequency,
      order: copy.order + Math.abs(times),
      weight: wave.weight,
    });
  }
  return mixed;
}

export function rigidPattern(points: RidgePoint[], { wavenumber, frequency }: Axes): RigidPattern {
  const blurAt = (speedMps: number): number => Math.hypot(frequency.resolution, speedMps * wavenumber.resolution);
  const speedOf = (point: RidgePoint): number => point.frequency / point.wavenumber;
  const ballot = emptyBallot(FASTEST_PATTERN_MPS);
  for (const point of points) {
    cast(ballot, speedOf(point), 0.01 + (0.4 * blurAt(speedOf(point))) / point.wavenumber, point.weight);
  }
  const [{ velocityMps, score } = { velocityMps: 0, score: 0 }] = leaders([ballot], 1);
  const period = frequency.count * frequency.step;
  const nyquist = (wavenumber.count - 1) * wavenumber.step;
  const onLine = (point: RidgePoint, folds: number): boolean => {
    const k = point.wavenumber + 2 * folds * nyquist;
    const miss = point.frequency - k * velocityMps;
    return Math.abs(miss - period * Math.round(miss / period)) < 1.5 * blurAt(velocityMps) + 0.02 * Math.abs(k);
  };
  const lengths = points.filter((point) => onLine(point, 0)).map((point) => point.wavenumber);
  const shallowM = velocityMps ** 2 / GRAVITY_MPS2;
  const broad = lengths.length > 3 && Math.max(...lengths) > 2 * Math.min(...lengths);
  return {
    velocityMps,
    score,
    beyondWaves: broad && (Math.abs(velocityMps) < SLOWEST_SURF_MPS || Math.max(...lengths) * shallowM > DEEP_KH),
    // A sharp or fast pattern runs out of the diagram, and comes back in at its other edges.
    holds: (point) => [0, -1, 1].some((folds) => onLine(point, folds)),
  };
}
