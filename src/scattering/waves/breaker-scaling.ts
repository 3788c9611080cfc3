import { GRAVITY_MPS2 } from '../../physics/constants.js';

export const FRAME_COUNT = 18;

/** The frames span 0.2 s for a wave of 2.3 m (Melief 2006, §5.6.3). In units of `1/√(gk)`. */
export const FRAME_STEP = (0.2 * Math.sqrt((GRAVITY_MPS2 * 2 * Math.PI) / 2.3)) / (FRAME_COUNT - 1);

/** Surface tension keeps the jet of a short wave small: one frame less for each 0.2 m from 2 m down (§5.6.1). */
export function framesOfBreaker(wavelengthM: number): number {
  return Math.min(FRAME_COUNT, Math.ceil(7 + wavelengthM / 0.2 - 1e-9));
}

/** Times and crest velocities of the frames of one breaker, from the crest's speeds in units of `√(g/k)`. */
export function breakerMotion(
  crestSpeeds: readonly number[],
  wavelengthM: number,
): { timeS: Float64Array; crestVelocityMps: Float64Array } {
  const unitMps = Math.sqrt((GRAVITY_MPS2 * wavelengthM) / (2 * Math.PI));
  const speeds = Float64Array.from(crestSpeeds.slice(0, framesOfBreaker(wavelengthM)));
  return {
    timeS: speeds.map((_, frame) => (frame * FRAME_STEP * unitMps) / GRAVITY_MPS2),
    crestVelocityMps: speeds.map((speed) => speed * unitMps),
  };
}
