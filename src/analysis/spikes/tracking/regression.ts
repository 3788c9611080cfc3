import { leastSquares } from '../../../numerics/least-squares.js';

const MOST_SAMPLES = 4000;
/** No predictor needs more weight than this, and one that is nearly constant must not get it by chance. */
const MOST_WEIGHT = 4;

/** Up to `MOST_SAMPLES` of the sampled values, less their mean. */
function centred(field: Float32Array, sample: Uint32Array): Float64Array {
  const values = new Float64Array(Math.min(sample.length, MOST_SAMPLES));
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    values[i] = field[sample[Math.floor((i * sample.length) / values.length)]];
    sum += values[i];
  }
  for (let i = 0; i < values.length; i++) values[i] -= sum / values.length;
  return values;
}

function addScaled(into: Float32Array | Float64Array, values: Float32Array | Float64Array, weight: number): void {
  for (let i = 0; i < into.length; i++) into[i] += weight * values[i];
}

/** The least-squares prediction of `target` at every pixel, less a constant, fitted on the pixels of `sample`. */
export function linearPrediction(target: Float32Array, predictors: Float32Array[], sample: Uint32Array): Float32Array {
  const prediction = new Float32Array(target.length);
  if (predictors.length === 0) return prediction;
  const observed = centred(target, sample);
  const columns = predictors.map((field) => centred(field, sample));
  const { parameters } = leastSquares({
    count: observed.length,
    residuals(weights, into) {
      into.set(observed);
      for (let i = 0; i < columns.length; i++) addScaled(into, columns[i], -weights[i]);
    },
    start: columns.map(() => 0),
    low: columns.map(() => -MOST_WEIGHT),
    high: columns.map(() => MOST_WEIGHT),
    tolerance: 1e-4 * observed.length,
  });
  for (let i = 0; i < predictors.length; i++) addScaled(prediction, predictors[i], parameters[i]);
  return prediction;
}
