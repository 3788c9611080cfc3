// The moving surface on four range lines at once, a line a lane. A complex value is 32 bytes: real, then imaginary.
import { addTo, all, cosTurns, crossDifference, crossSum, mulAdd, sinTurns } from './lanes';

/** Each wave's phasor at one time (eq. 5.4), from its phase on every line at time zero. */
export function advanceWaves(count: i32, startTurns: usize, frequenciesHz: usize, timeS: f64, phasors: usize): void {
  for (let wave: usize = 0; wave < <usize>count; wave++) {
    const elapsed = load<f64>(frequenciesHz + wave * 8) * timeS;
    const turns = f32x4.add(v128.load(startTurns + wave * 16), all(<f32>(elapsed - nearest(elapsed))));
    v128.store(phasors + wave * 32, cosTurns(turns));
    v128.store(phasors + wave * 32, sinTurns(turns), 16);
  }
}

function radixTwoPass(field: usize, end: usize): void {
  for (let a = field; a < end; a += 64) {
    for (let part = a; part < a + 32; part += 16) {
      const first = v128.load(part);
      const second = v128.load(part, 32);
      v128.store(part, f32x4.add(first, second));
      v128.store(part, f32x4.sub(first, second), 32);
    }
  }
}

/** Joins four neighbouring transforms of `span` bytes each. `stride` is the step through the twiddles, in bytes. */
function radixFourPass(field: usize, end: usize, span: usize, twiddles: usize, stride: usize): void {
  for (let block = field; block < end; block += 4 * span) {
    for (let a = block, turn: usize = 0; a < block + span; a += 32, turn += stride) {
      const b = a + span;
      const c = b + span;
      const d = c + span;
      const bRe = turnedReal(b, twiddles + 2 * turn);
      const bIm = turnedImaginary(b, twiddles + 2 * turn);
      const cRe = turnedReal(c, twiddles + turn);
      const cIm = turnedImaginary(c, twiddles + turn);
      const dRe = turnedReal(d, twiddles + 3 * turn);
      const dIm = turnedImaginary(d, twiddles + 3 * turn);
      const aRe = v128.load(a);
      const aIm = v128.load(a, 16);
      butterfly(a, c, f32x4.add(aRe, bRe), f32x4.add(aIm, bIm), f32x4.add(cRe, dRe), f32x4.add(cIm, dIm));
      butterfly(b, d, f32x4.sub(aRe, bRe), f32x4.sub(aIm, bIm), f32x4.sub(dIm, cIm), f32x4.sub(cRe, dRe));
    }
  }
}

function turnedReal(value: usize, by: usize): v128 {
  return crossDifference(v128.load(value), v128.load32_splat(by), v128.load(value, 16), v128.load32_splat(by, 4));
}

function turnedImaginary(value: usize, by: usize): v128 {
  return crossSum(v128.load(value), v128.load32_splat(by, 4), v128.load(value, 16), v128.load32_splat(by));
}

function butterfly(sum: usize, difference: usize, aRe: v128, aIm: v128, bRe: v128, bIm: v128): void {
  v128.store(sum, f32x4.add(aRe, bRe));
  v128.store(sum, f32x4.add(aIm, bIm), 16);
  v128.store(difference, f32x4.sub(aRe, bRe));
  v128.store(difference, f32x4.sub(aIm, bIm), 16);
}

/**
 * Two real fields along range by one inverse FFT (eq. 5.3), as the real and imaginary parts of `field`.
 * Per wave, `bins` holds the bit-reversed places of its wavenumber and of the opposite one, and `gains` the complex
 * factor of its phasor at the first and the conjugate of that at the second.
 */
export function synthesise(
  count: i32,
  phasors: usize,
  bins: usize,
  gains: usize,
  points: i32,
  twiddles: usize,
  field: usize,
): void {
  const bytes = <usize>points * 32;
  memory.fill(field, 0, bytes);
  for (let wave: usize = 0; wave < <usize>count; wave++) {
    const phasor = phasors + wave * 32;
    const gain = gains + wave * 16;
    const along = field + <usize>load<i32>(bins + wave * 8) * 32;
    const against = field + <usize>load<i32>(bins + wave * 8, 4) * 32;
    addTo(along, turnedReal(phasor, gain));
    addTo(along + 16, turnedImaginary(phasor, gain));
    addTo(against, turnedReal(phasor, gain + 8));
    addTo(against + 16, f32x4.neg(turnedImaginary(phasor, gain + 8)));
  }
  let span: usize = 32;
  if (ctz(points) & 1) {
    radixTwoPass(field, field + bytes);
    span = 64;
  }
  for (; span < bytes; span *= 4) radixFourPass(field, field + bytes, span, twiddles, (2 * bytes) / span);
}

/**
 * One band of the breaking criterion (eq. 5.11), the bands taken from long to short. `found` keeps, per point, the
 * longest wavelength so far whose steepness passes the threshold, interpolated between bands, and the last steepness.
 */
export function markSteepWaves(
  steepness: usize,
  points: i32,
  first: i32,
  count: i32,
  threshold: f32,
  wavelengthM: f32,
  longerM: f32,
  found: usize,
): void {
  for (let index = 0; index < count; index++) {
    const at = found + <usize>index * 32;
    const value = v128.load(steepness + <usize>((first + index) & (points - 1)) * 32);
    const excess = f32x4.sub(value, all(threshold));
    const fresh = v128.and(f32x4.gt(excess, all(0)), f32x4.eq(v128.load(at), all(0)));
    if (v128.any_true(fresh)) {
      const share = f32x4.div(excess, f32x4.sub(value, v128.load(at, 16)));
      addTo(at, v128.and(fresh, mulAdd(share, all(longerM - wavelengthM), all(wavelengthM))));
    }
    v128.store(at, value, 16);
  }
}
