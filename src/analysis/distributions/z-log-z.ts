import { findRoot } from '../../numerics/root.js';
import { overTexture } from './compound.js';
import { LARGEST_SHAPE } from './laws.js';

/** `⟨z ln z⟩/⟨z⟩ − ⟨ln z⟩ − 1` from `intensitySums`: zero for single-look speckle, and `1/ν` for K without noise. */
export function zLogZ([count, sum, , sumLog, sumZLog]: Float64Array): number {
  return sumZLog / sum - sumLog / count - 1;
}

/** The K shape that gives this statistic when `noiseShare` of the mean power is noise; null if none does. */
export function shapeInNoise(statistic: number, noiseShare: number): number | null {
  const excess = (logShape: number): number => {
    const law = { texture: 'gamma', shape: Math.exp(logShape), scale: 1 - noiseShare, noise: noiseShare } as const;
    let expected = 0;
    overTexture(law, 0, Infinity, (power, weight) => {
      expected += weight * (power - 1) * Math.log(power);
    });
    return expected - statistic;
  };
  const shape = Math.exp(findRoot(excess, Math.log(0.005), Math.log(LARGEST_SHAPE), 1e-8));
  return Number.isNaN(shape) ? null : shape;
}
