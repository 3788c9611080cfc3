import { expect, test } from 'vitest';
import { gaussLegendre } from '../../src/numerics/gauss-legendre.js';

test.each([1, 2, 7, 20])('%d points integrate every power below twice that exactly', (count) => {
  const { nodes, weights } = gaussLegendre(count);
  for (let power = 0; power < 2 * count; power++) {
    expect(nodes.reduce((sum, node, i) => sum + weights[i] * node ** power, 0)).toBeCloseTo(1 / (power + 1), 13);
  }
});
