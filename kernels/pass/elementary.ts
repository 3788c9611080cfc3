// WebAssembly has no vector logarithm or arctangent. These are good to about one part in ten million.

function step(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}

/** `t + t·x/3 + t·x²/5 + ...`: artanh t for x = t², and arctan t for x = −t². Needs |t| below 0.42. */
function oddSeries(t: v128, x: v128): v128 {
  let sum = f32x4.splat(<f32>1 / 15);
  for (let n: f32 = 13; n > 0; n -= 2) sum = step(sum, x, 1 / n);
  return f32x4.mul(sum, t);
}

/** Natural logarithm of positive, normal numbers. */
export function log(x: v128): v128 {
  // Splits x into 2^exponent times a mantissa between √½ and √2.
  const exponent = i32x4.shr_s(i32x4.sub(x, f32x4.splat(Mathf.SQRT1_2)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const one = f32x4.splat(1);
  const t = f32x4.div(f32x4.sub(mantissa, one), f32x4.add(mantissa, one));
  const half = oddSeries(t, f32x4.mul(t, t));
  return f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(Mathf.LN2)), f32x4.add(half, half));
}

/** NaN at the origin, where there is no angle. */
export function atan2(y: v128, x: v128): v128 {
  const one = f32x4.splat(1);
  const absX = f32x4.abs(x);
  const absY = f32x4.abs(y);
  const ratio = f32x4.div(f32x4.pmin(absX, absY), f32x4.pmax(absX, absY));
  const pastEighth = f32x4.gt(ratio, f32x4.splat(Mathf.SQRT2 - 1));
  const t = v128.bitselect(f32x4.div(f32x4.sub(ratio, one), f32x4.add(ratio, one)), ratio, pastEighth);
  let angle = f32x4.add(oddSeries(t, f32x4.neg(f32x4.mul(t, t))), v128.and(f32x4.splat(Mathf.PI / 4), pastEighth));
  angle = v128.bitselect(f32x4.sub(f32x4.splat(Mathf.PI / 2), angle), angle, f32x4.gt(absY, absX));
  angle = v128.bitselect(f32x4.sub(f32x4.splat(Mathf.PI), angle), angle, f32x4.lt(x, f32x4.splat(0)));
  return v128.bitselect(f32x4.neg(angle), angle, f32x4.lt(y, f32x4.splat(0)));
}
