import { expect, it } from 'vitest';
import { bootstrapInterval, resampleWeights, student95 } from '../../src/numerics/bootstrap.js';
import { seededRandom } from '../../src/numerics/random.js';

it.each([
  [1, 12.706204736432095],
  [2, 4.302652729911275],
  [3, 3.182446305284263],
  [7, 2.3646242510102993],
  [40, 2.0210753829953374],
])("gives SciPy's t quantile for %i degrees", (degrees, expected) => {
  expect(Math.abs(student95(degrees) / expected - 1)).toBeLessThan(0.002);
});

it('covers the mean of eight normal blocks 95 % of the time', () => {
  const random = seededRandom(1);
  let covered = 0;
  for (let trial = 0; trial < 600; trial++) {
    const blocks = Array.from({ length: 8 }, random.normal);
    const mean = (weights) => blocks.reduce((sum, x, i) => sum + x * weights[i], 0) / 8;
    const replicates = Array.from({ length: 199 }, () => mean(resampleWeights(8, random)));
    const [low, high] = bootstrapInterval(mean(Array(8).fill(1)), replicates, 8);
    if (low < 0 && high > 0) covered++;
  }
  expect(Math.abs(covered / 600 - 0.95)).toBeLessThan(0.025);
});
