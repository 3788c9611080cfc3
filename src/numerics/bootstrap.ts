import type { Random } from './random.js';

/** One block-bootstrap resample: how often each of `blocks` blocks is drawn, with replacement. */
export function resampleWeights(blocks: number, random: Random): Float64Array {
  const weights = new Float64Array(blocks);
  for (let draw = 0; draw < blocks; draw++) weights[Math.floor(random.uniform() * blocks)]++;
  return weights;
}

const NORMAL_975 = 1.959963985;

/** Half-width of Student's 95 % interval in standard errors, by Fisher's expansion: within 0.2 % from 3 degrees up. */
export function student95(degrees: number): number {
  if (degrees < 3) return degrees < 2 ? 12.706 : 4.303;
  const r = 1 / degrees;
  return NORMAL_975 + r * (2.372271 + r * (2.822499 + r * (2.55585 + r * 1.589534)));
}

/**
 * The 95 % percentile interval of bootstrap replicates. The plain one is too narrow for a few blocks,
 * so it is stretched about the estimate as Student's interval is against the normal one.
 */
export function bootstrapInterval(estimate: number, replicates: ArrayLike<number>, blocks: number): [number, number] {
  const sorted = Float64Array.from(replicates).sort();
  const outside = Math.max(0, Math.round(0.025 * (sorted.length + 1)) - 1);
  const stretch = (student95(blocks - 1) / NORMAL_975) * Math.sqrt(blocks / (blocks - 1));
  return [
    estimate + stretch * Math.min(0, sorted[outside] - estimate),
    estimate + stretch * Math.max(0, sorted[sorted.length - 1 - outside] - estimate),
  ];
}
