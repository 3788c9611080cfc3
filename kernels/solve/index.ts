// The pieces of a dense complex LU solve. Matrices are column-major float64 with interleaved real and imaginary
// parts, so one complex number is one vector. `stride` is the bytes from a column to the next.

const DEPTH: usize = 128;
const BLOCK_ROWS: usize = 96;
/** One packed sliver: four rows or columns, DEPTH deep, as three planes (real, imaginary, their sum). */
const PLANE: usize = DEPTH * 32 + 64;
const SLIVER: usize = 3 * PLANE;
const PRODUCTS = memory.data(3 * 128, 64);
const PACKED_A = memory.data(<i32>((BLOCK_ROWS / 4) * SLIVER), 64);

function pack(target: usize, source: usize, lanes: usize, laneStep: usize, depth: usize, depthStep: usize): void {
  for (let lane: usize = 0; lane < 4; lane++) {
    let to = target + lane * 8;
    let from = source + lane * laneStep;
    for (let k: usize = 0; k < depth; k++, to += 32, from += depthStep) {
      const re = lane < lanes ? load<f64>(from) : 0;
      const im = lane < lanes ? load<f64>(from, 8) : 0;
      store<f64>(to, re);
      store<f64>(to + PLANE, im);
      store<f64>(to + 2 * PLANE, re + im);
    }
  }
}

/** A real 4 by 4 product, held in eight registers. */
function multiplyPlanes(target: usize, a: usize, b: usize, depth: usize): void {
  let top0 = f64x2.splat(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let low0 = top0;
  let low1 = top0;
  let low2 = top0;
  let low3 = top0;
  const end = a + depth * 32;
  do {
    const top = v128.load(a);
    const low = v128.load(a, 16);
    let factor = v128.load64_splat(b);
    top0 = f64x2.add(top0, f64x2.mul(top, factor));
    low0 = f64x2.add(low0, f64x2.mul(low, factor));
    factor = v128.load64_splat(b, 8);
    top1 = f64x2.add(top1, f64x2.mul(top, factor));
    low1 = f64x2.add(low1, f64x2.mul(low, factor));
    factor = v128.load64_splat(b, 16);
    top2 = f64x2.add(top2, f64x2.mul(top, factor));
    low2 = f64x2.add(low2, f64x2.mul(low, factor));
    factor = v128.load64_splat(b, 24);
    top3 = f64x2.add(top3, f64x2.mul(top, factor));
    low3 = f64x2.add(low3, f64x2.mul(low, factor));
    a += 32;
    b += 32;
  } while (a < end);
  v128.store(target, top0);
  v128.store(target, low0, 16);
  v128.store(target, top1, 32);
  v128.store(target, low1, 48);
  v128.store(target, top2, 64);
  v128.store(target, low2, 80);
  v128.store(target, top3, 96);
  v128.store(target, low3, 112);
}

/** Three real products make a complex one: `re = rr − ii` and `im = (r + i)(r + i) − rr − ii`. */
function subtractTile(c: usize, a: usize, b: usize, rows: usize, columns: usize, depth: usize, stride: usize): void {
  for (let plane: usize = 0; plane < 3; plane++) {
    multiplyPlanes(PRODUCTS + plane * 128, a + plane * PLANE, b + plane * PLANE, depth);
  }
  for (let column: usize = 0; column < columns; column++) {
    for (let row: usize = 0; row < rows; row += 2) {
      const from = PRODUCTS + column * 32 + row * 8;
      const rr = v128.load(from);
      const ii = v128.load(from, 128);
      const re = f64x2.sub(rr, ii);
      const im = f64x2.sub(v128.load(from, 256), f64x2.add(rr, ii));
      const to = c + column * stride + row * 16;
      v128.store(to, f64x2.sub(v128.load(to), v128.shuffle<f64>(re, im, 0, 2)));
      if (row + 1 < rows) v128.store(to, f64x2.sub(v128.load(to, 16), v128.shuffle<f64>(re, im, 1, 3)), 16);
    }
  }
}

/** `C −= A B`, for a depth of at most 128. `scratch` holds a sliver for every four columns. */
export function subtractProduct(
  c: usize,
  a: usize,
  b: usize,
  rows: usize,
  columns: usize,
  depth: usize,
  stride: usize,
  scratch: usize,
): void {
  for (let j: usize = 0; j < columns; j += 4) {
    pack(scratch + (j / 4) * SLIVER, b + j * stride, columns - j, stride, depth, 16);
  }
  for (let first: usize = 0; first < rows; first += BLOCK_ROWS) {
    const height = min(BLOCK_ROWS, rows - first);
    for (let i: usize = 0; i < height; i += 4) {
      pack(PACKED_A + (i / 4) * SLIVER, a + (first + i) * 16, height - i, 16, depth, stride);
    }
    for (let j: usize = 0; j < columns; j += 4) {
      for (let i: usize = 0; i < height; i += 4) {
        const tile = c + j * stride + (first + i) * 16;
        const left = PACKED_A + (i / 4) * SLIVER;
        subtractTile(tile, left, scratch + (j / 4) * SLIVER, min(4, height - i), min(4, columns - j), depth, stride);
      }
    }
  }
}

function times(value: v128, re: f64, im: f64): v128 {
  const crossed = f64x2.mul(v128.shuffle<f64>(value, value, 1, 0), f64x2(-im, im));
  return f64x2.add(f64x2.mul(value, f64x2.splat(re)), crossed);
}

/** `y −= x` times the number at `factor`. */
function subtractMultiple(y: usize, x: usize, count: usize, factor: usize): void {
  const re = f64x2.splat(load<f64>(factor));
  const im = f64x2(-load<f64>(factor, 8), load<f64>(factor, 8));
  for (let at: usize = 0; at < count * 16; at += 16) {
    const value = v128.load(x + at);
    const product = f64x2.add(f64x2.mul(value, re), f64x2.mul(v128.shuffle<f64>(value, value, 1, 0), im));
    v128.store(y + at, f64x2.sub(v128.load(y + at), product));
  }
}

/** `x /=` the number at `divisor`. */
function divide(x: usize, count: usize, divisor: usize): void {
  const re = load<f64>(divisor);
  const im = load<f64>(divisor, 8);
  const scale = 1 / (re * re + im * im);
  for (let at = x; at < x + count * 16; at += 16) v128.store(at, times(v128.load(at), re * scale, -im * scale));
}

/** In `columns` columns from `a`, exchanges each row from `first` up to `end` with the row that `pivots` names. */
export function swapRows(a: usize, columns: usize, first: usize, end: usize, stride: usize, pivots: usize): void {
  for (let column = a; column < a + columns * stride; column += stride) {
    for (let row = first; row < end; row++) {
      const other = column + load<usize>(pivots + row * 4) * 16;
      const held = v128.load(other);
      v128.store(other, v128.load(column + row * 16));
      v128.store(column + row * 16, held);
    }
  }
}

/** Factors the few columns from `first` up to `end` of the matrix at `a`, with partial pivoting. */
export function factorStrip(a: usize, rows: usize, first: usize, end: usize, stride: usize, pivots: usize): void {
  for (let k = first; k < end; k++) {
    const column = a + k * stride;
    let pivot = k;
    let largest: f64 = 0;
    for (let row = k; row < rows; row++) {
      const size = abs(load<f64>(column + row * 16)) + abs(load<f64>(column + row * 16, 8));
      if (size > largest) {
        largest = size;
        pivot = row;
      }
    }
    store<usize>(pivots + k * 4, pivot);
    swapRows(a + first * stride, end - first, k, k + 1, stride, pivots);
    const below = column + (k + 1) * 16;
    divide(below, rows - k - 1, below - 16);
    for (let j = k + 1; j < end; j++) {
      const top = a + j * stride + k * 16;
      subtractMultiple(top + 16, below, rows - k - 1, top);
    }
  }
}

/** `B = L⁻¹ B` for a small lower triangle with a unit diagonal. */
export function solveLower(l: usize, b: usize, size: usize, columns: usize, stride: usize): void {
  for (let column = b; column < b + columns * stride; column += stride) {
    for (let k: usize = 1; k < size; k++) {
      subtractMultiple(column + k * 16, l + (k - 1) * stride + k * 16, size - k, column + (k - 1) * 16);
    }
  }
}

/** `B = U⁻¹ B` for a small upper triangle. */
export function solveUpper(u: usize, b: usize, size: usize, columns: usize, stride: usize): void {
  for (let column = b; column < b + columns * stride; column += stride) {
    for (let k = size; k-- > 0; ) {
      divide(column + k * 16, 1, u + k * stride + k * 16);
      subtractMultiple(column, u + k * stride, k, column + k * 16);
    }
  }
}
