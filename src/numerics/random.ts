import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

export interface Random {
  /** In (0, 1): never exactly 0 or 1, so its logarithm is finite. */
  uniform(): number;
  /** Mean 0, variance 1. */
  normal(): number;
}

/** Mixes whole numbers into one 32-bit seed, so that neighbouring seeds give unrelated streams. */
export function hashSeed(...keys: number[]): number {
  let hash = 0x9e3779b9;
  for (const word of keys.flatMap((key) => [key | 0, Math.floor(key / 2 ** 32)])) {
    hash = Math.imul(hash ^ word ^ (hash >>> 16), 0x85ebca6b) + 0x7f4a7c15;
    hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    hash ^= hash >>> 16;
  }
  return hash;
}

/** The same keys always give the same stream: a seed, and whatever tells its streams apart. */
export function seededRandom(...keys: number[]): Random {
  const generator = xoroshiro128plus(hashSeed(...keys));
  // The seed fills a quarter of the state; a few steps spread it over the rest.
  for (let step = 0; step < 8; step++) generator.next();
  const uniform = (): number => ((generator.next() >>> 0) + 0.5) / 2 ** 32;
  let spare = Number.NaN;
  const normal = (): number => {
    const kept = spare;
    spare = Number.NaN;
    if (!Number.isNaN(kept)) return kept;
    const radius = Math.sqrt(-2 * Math.log(uniform()));
    const angle = 2 * Math.PI * uniform();
    spare = radius * Math.sin(angle);
    return radius * Math.cos(angle);
  };
  return { uniform, normal };
}
