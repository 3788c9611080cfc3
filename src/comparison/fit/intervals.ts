// The uncertainty of a fit: each whole sea takes the recording's place in turn, and is fitted with the others.
import { student95 } from '../../numerics/bootstrap.js';
import { dot, type Matrix, mapEigenvalues } from '../../numerics/symmetric.js';
import { toScale } from './axes.js';
import { meanSlopes, type Problem, PULL_STEPS, type Solution } from './search.js';
import type { Point, Space } from './space.js';
import { mean, meanRow, minus, type Patches } from './statistic.js';
import { type GroupMisfit, seaCovariance, weigher } from './weights.js';

/** Half the 95 % interval of one parameter, in steps of its axis. */
export interface Uncertainty {
  halfWidth: number;
  /** The part of it that the model's own error makes. */
  misfitShare: number;
}

const NORMAL_95 = 1.96;

/** Row j: how parameter j, in steps of its own axis, changes with each coordinate of the search. */
function parameterSlopes({ axes, settingsAt, high }: Space, point: Point): Matrix {
  const places = (at: Point): number[] => {
    const settings = settingsAt(at);
    return axes.map((axis) => toScale(axis, Number(settings[axis.name])));
  };
  const columns = point.map((place, axis) => {
    const nudge = place + 0.01 > high[axis] ? -0.01 : 0.01;
    return minus(places(point.with(axis, place + nudge)), places(point)).map((change) => change / nudge);
  });
  return axes.map((_, j) => columns.map((column) => column[j]));
}

interface Estimator {
  /** The change of each parameter for a change of the statistics. */
  respond(change: number[]): number[];
  /** The variance of each parameter that is there because the pull toward the start, not the data, holds it. */
  unheld: number[];
}

/**
 * Noise in the slopes looks like information, and would give an interval to a parameter that has no effect. So twice
 * what the two estimates of the slopes disagree by is taken off: once for the bias, and once as a margin.
 */
function estimator(problem: Problem, solution: Solution, seas: Patches[], misfits: GroupMisfit[]): Estimator {
  const { statistics, space } = problem;
  const weigh = weigher(statistics, seaCovariance(statistics, seas), misfits);
  const slopes = meanSlopes(solution.slopes).map(weigh);
  const noise = solution.slopes[0].map((row, axis) => minus(weigh(row), slopes[axis]));
  const information = slopes.map((a, i) => slopes.map((b, j) => dot(a, b) - 2 * dot(noise[i], noise[j])));
  const inverse = mapEigenvalues(information, (value) => 1 / (Math.max(0, value) + PULL_STEPS ** -2));
  const rows = parameterSlopes(space, solution.point).map((row) => inverse.map((column) => dot(row, column)));
  return {
    respond(change) {
      const weighted = weigh(change);
      const downhill = slopes.map((slope) => dot(slope, weighted));
      return rows.map((row) => dot(row, downhill));
    },
    unheld: rows.map((row) => dot(row, row) / PULL_STEPS ** 2),
  };
}

/** How many times more the recording varies from patch to patch than the simulations do, beyond chance. */
function unsteadiness({ respond }: Estimator, observed: Patches, seas: Patches[]): number[] {
  const scatter = (patches: Patches): number[] => {
    const centre = meanRow(patches);
    const squares = patches.map((patch) => respond(minus(patch, centre)).map((change) => change ** 2));
    return meanRow(squares).map((square) => (square * patches.length) / (patches.length - 1));
  };
  const simulated = meanRow(seas.map(scatter));
  const chance = 1 + 2 * Math.sqrt(2 / (observed.length - 1));
  return scatter(observed).map((square, j) => Math.max(1, square / simulated[j] / chance || 1));
}

export function uncertainties(problem: Problem, solution: Solution, misfits: GroupMisfit[]): Uncertainty[] {
  const { statistics, observed } = problem;
  const { seas } = solution;
  const errors = seas.map((sea, index) => {
    const others = seas.toSpliced(index, 1);
    return estimator(problem, solution, others, misfits).respond(minus(meanRow(sea), meanRow(others.flat())));
  });
  const whole = estimator(problem, solution, seas, misfits);
  const unsteady = unsteadiness(whole, observed, seas);
  const covariance = seaCovariance(statistics, seas);
  const responses = statistics.map((_, i) => whole.respond(statistics.map((__, other) => Number(other === i))));
  return whole.unheld.map((unheld, j) => {
    const sampling = unsteady[j] * mean(errors.map((error) => error[j] ** 2));
    const own = statistics.reduce((sum, { ownError = 0 }, i) => sum + (ownError * responses[i][j]) ** 2, 0);
    // The model's error in a group is no accident that averages out, so its members are taken to push the same way.
    const modelError = misfits.reduce((sum, { members, excess }) => {
      const push = members.reduce((total, i) => total + Math.abs(responses[i][j]) * Math.sqrt(covariance[i][i]), 0);
      return sum + excess * push ** 2;
    }, 0);
    const square = student95(seas.length - 1) ** 2 * sampling + NORMAL_95 ** 2 * (own + unheld + modelError);
    return { halfWidth: Math.sqrt(square), misfitShare: (NORMAL_95 ** 2 * modelError) / square };
  });
}
