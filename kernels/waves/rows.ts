// Rows of a diagram, four cells at a time. Arrays are padded to whole vectors.
import { addTo } from '../pass/strip';

/** Pixels less their centres, brought within plus and minus `wrap`. */
function offsetsAt(row: i32, centre: i32, at: i32, wrap: f32): v128 {
  const offset = f32x4.sub(v128.load(row + at), v128.load(centre + at));
  const turn = f32x4.splat(2 * wrap);
  const above = v128.and(turn, f32x4.gt(offset, f32x4.splat(wrap)));
  const below = v128.and(turn, f32x4.lt(offset, f32x4.splat(-wrap)));
  return f32x4.add(f32x4.sub(offset, above), below);
}

/** Adds each pixel's offset from its centre to `sum`, its size to `size`, and 1 to `count`. NaN adds nothing. */
export function addOffsets(row: i32, cells: i32, centre: i32, wrap: f32, sum: i32, size: i32, count: i32): void {
  for (let at = 0; at < 4 * cells; at += 16) {
    const offset = offsetsAt(row, centre, at, wrap);
    const present = f32x4.eq(offset, offset);
    addTo(sum + at, v128.and(offset, present));
    addTo(size + at, v128.and(f32x4.abs(offset), present));
    addTo(count + at, v128.and(f32x4.splat(1), present));
  }
}

/** Adds each pixel's offset from its centre, cut off at its limit and times its gain, to `frame`. NaN adds nothing. */
export function addClipped(row: i32, cells: i32, centre: i32, wrap: f32, limit: i32, gain: i32, frame: i32): void {
  for (let at = 0; at < 4 * cells; at += 16) {
    const offset = offsetsAt(row, centre, at, wrap);
    const most = v128.load(limit + at);
    const clipped = f32x4.pmax(f32x4.pmin(v128.and(offset, f32x4.eq(offset, offset)), most), f32x4.neg(most));
    addTo(frame + at, f32x4.mul(clipped, v128.load(gain + at)));
  }
}
