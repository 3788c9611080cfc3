// A strip is four neighbouring range cells, a SIMD lane each: per pulse a vector of I, then a vector of Q.
export const SAMPLE: i32 = 32;

/** Copies `strips` strips out of interleaved `[pulse][cell]` samples. Lanes past the last cell hold other cells. */
export function gather(input: i32, pulseBytes: i32, pulses: i32, strips: i32, out: i32, stripBytes: i32): void {
  for (let pulse = 0; pulse < pulses; pulse++) {
    let from = input + pulse * pulseBytes;
    let to = out + pulse * SAMPLE;
    for (let strip = 0; strip < strips; strip++) {
      const low = v128.load(from);
      const high = v128.load(from, 16);
      v128.store(to, v128.shuffle<f32>(low, high, 0, 2, 4, 6));
      v128.store(to, v128.shuffle<f32>(low, high, 1, 3, 5, 7), 16);
      from += SAMPLE;
      to += stripBytes;
    }
  }
}

export function keepLanes(strip: i32, pulses: i32, lanes: i32): void {
  const keep = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(lanes));
  for (let at = strip; at < strip + pulses * SAMPLE; at += 16) v128.store(at, v128.and(v128.load(at), keep));
}

export function powerOf(i: v128, q: v128): v128 {
  return f32x4.add(f32x4.mul(i, i), f32x4.mul(q, q));
}

export function finiteLanes(power: v128): v128 {
  return f32x4.lt(power, f32x4.splat(f32.MAX_VALUE));
}

/** Zeroes the samples that are not finite, and writes a weight for each sample: 0 for those, 1 for the rest. */
export function zeroNonFinite(strip: i32, pulses: i32, weights: i32): void {
  for (let pulse = 0; pulse < pulses; pulse++) {
    const at = strip + pulse * SAMPLE;
    const finite = finiteLanes(powerOf(v128.load(at), v128.load(at, 16)));
    v128.store(at, v128.and(v128.load(at), finite));
    v128.store(at, v128.and(v128.load(at, 16), finite), 16);
    v128.store(weights + pulse * 16, v128.and(f32x4.splat(1), finite));
  }
}

/** How many of these samples are finite. `weights` is 0 for a strip in which all are. */
export function finiteCount(weights: i32, first: i32, count: i32): v128 {
  if (!weights) return f32x4.splat(<f32>count);
  let sum = f32x4.splat(0);
  for (let pulse = first; pulse < first + count; pulse++) sum = f32x4.add(sum, v128.load(weights + pulse * 16));
  return sum;
}

export function addTo(address: i32, value: v128): void {
  v128.store(address, f32x4.add(v128.load(address), value));
}
