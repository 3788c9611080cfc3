import { atan2, log } from './elementary';
import { finiteCount, powerOf, SAMPLE } from './strip';

function powerAt(address: i32): v128 {
  return powerOf(v128.load(address), v128.load(address, 16));
}

/** Twice the power of the pulse pairs that have both samples, in a dwell with gaps. */
function pairedPower(first: i32, weights: i32, pulses: i32): v128 {
  let sum = f32x4.splat(0);
  for (let n = 1; n < pulses; n++) {
    const both = f32x4.mul(v128.load(weights + n * 16 - 16), v128.load(weights + n * 16));
    const power = f32x4.add(powerAt(first + n * SAMPLE - SAMPLE), powerAt(first + n * SAMPLE));
    sum = f32x4.add(sum, f32x4.mul(both, power));
  }
  return sum;
}

/**
 * Writes one dwell's power in dB, its pulse-pair velocity and its spectral width, `planeBytes` apart.
 * `mpsPerRadian` turns a phase step between pulses into a velocity.
 */
export function reduceDwell(
  strip: i32,
  weights: i32,
  start: i32,
  pulses: i32,
  mpsPerRadian: f32,
  out: i32,
  planeBytes: i32,
): void {
  const first = strip + start * SAMPLE;
  const last = first + (pulses - 1) * SAMPLE;
  let i0 = v128.load(first);
  let q0 = v128.load(first, 16);
  let power = powerOf(i0, q0);
  let lagRe = f32x4.splat(0);
  let lagIm = lagRe;
  for (let at = first + SAMPLE; at <= last; at += SAMPLE) {
    const i = v128.load(at);
    const q = v128.load(at, 16);
    power = f32x4.add(power, powerOf(i, q));
    lagRe = f32x4.add(lagRe, f32x4.add(f32x4.mul(i, i0), f32x4.mul(q, q0)));
    lagIm = f32x4.add(lagIm, f32x4.sub(f32x4.mul(q, i0), f32x4.mul(i, q0)));
    i0 = i;
    q0 = q;
  }

  const count = finiteCount(weights, start, pulses);
  const mean = f32x4.div(power, count);
  const inRange = v128.and(
    f32x4.ge(mean, f32x4.splat(f32.MIN_NORMAL_VALUE)),
    f32x4.lt(mean, f32x4.splat(f32.MAX_VALUE)),
  );
  const usable = v128.and(inRange, f32x4.ge(count, f32x4.splat(<f32>pulses / 2)));
  const blank = f32x4.splat(f32.NaN);
  v128.store(out, v128.bitselect(f32x4.mul(log(mean), f32x4.splat(10 / Mathf.LN10)), blank, usable));

  const phase = atan2(lagIm, lagRe);
  const turning = v128.and(usable, f32x4.eq(phase, phase));
  v128.store(out + planeBytes, v128.bitselect(f32x4.mul(phase, f32x4.splat(mpsPerRadian)), blank, turning));

  // Lag zero is taken over the same pairs as lag one, which keeps the coherence at or below 1.
  const paired = weights
    ? pairedPower(first, weights + start * 16, pulses)
    : f32x4.sub(f32x4.add(power, power), f32x4.add(powerAt(first), powerAt(last)));
  const scale = f32x4.div(f32x4.splat(2), paired);
  const coherenceSquared = powerOf(f32x4.mul(lagRe, scale), f32x4.mul(lagIm, scale));
  const spread = f32x4.sqrt(f32x4.pmax(f32x4.splat(0), f32x4.neg(log(coherenceSquared))));
  v128.store(out + 2 * planeBytes, v128.bitselect(f32x4.mul(spread, f32x4.splat(mpsPerRadian)), blank, turning));
}
