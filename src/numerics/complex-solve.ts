import { loadKernel } from './wasm.js';

/** The kernel's products are at most this deep. */
const PANEL = 128;
const STRIP = 8;
const COMPLEX_BYTES = 16;
/** What the kernel packs for each column of a product, rounded up. */
const SCRATCH_BYTES_PER_COLUMN = 3200;

type Routine = (...addressesAndSizes: number[]) => void;
type Routines = Record<'subtractProduct' | 'swapRows' | 'factorStrip' | 'solveLower' | 'solveUpper', Routine>;

/** `A X = B`. Both arrays start as zeros, and are column-major with interleaved real and imaginary parts. */
export interface ComplexSystem {
  matrix: Float64Array;
  /** `B`, and after `solve` `X`. A singular matrix leaves values that are not finite. */
  sides: Float64Array;
  /** LU with partial pivoting, which overwrites the matrix. `pause` is awaited between panels with the share done. */
  solve(pause?: (fraction: number) => Promise<void>): Promise<void>;
}

export function complexSystemBytes(size: number, sideCount: number): number {
  return (size + sideCount + 4) * (size * COMPLEX_BYTES + SCRATCH_BYTES_PER_COLUMN) + 4 * size;
}

export function createComplexSystem(size: number, sideCount: number): ComplexSystem {
  const { exports: kernel, buffer, base } = loadKernel<Routines>('solve', complexSystemBytes(size, sideCount));
  // The sides are further columns of the matrix, so factoring it also does their forward substitution.
  const width = size + sideCount;
  const stride = size * COMPLEX_BYTES;
  const at = (row: number, column: number): number => base + column * stride + row * COMPLEX_BYTES;
  const scratch = at(0, width);
  const pivots = scratch + (width + 4) * SCRATCH_BYTES_PER_COLUMN;
  const middleOf = (first: number, end: number): number => first + STRIP * Math.ceil((end - first) / (2 * STRIP));

  /** Takes what the unknowns `first..end` contribute out of the rows `top..bottom` of the columns `left..right`. */
  function eliminate(first: number, end: number, top: number, bottom: number, left: number, right: number): void {
    const [c, a, b] = [at(top, left), at(top, first), at(first, left)];
    kernel.subtractProduct(c, a, b, bottom - top, right - left, end - first, stride, scratch);
  }

  function solveLower(first: number, end: number, left: number, right: number): void {
    if (end - first <= STRIP) {
      kernel.solveLower(at(first, first), at(first, left), end - first, right - left, stride);
      return;
    }
    const middle = middleOf(first, end);
    solveLower(first, middle, left, right);
    eliminate(first, middle, middle, end, left, right);
    solveLower(middle, end, left, right);
  }

  /** Carries the factored columns `first..end` into those from `end` up to `right`. */
  function update(first: number, end: number, right: number): void {
    kernel.swapRows(at(0, end), right - end, first, end, stride, pivots);
    solveLower(first, end, end, right);
    eliminate(first, end, end, size, end, right);
  }

  function factorPanel(first: number, end: number): void {
    if (end - first <= STRIP) {
      kernel.factorStrip(base, size, first, end, stride, pivots);
      return;
    }
    const middle = middleOf(first, end);
    factorPanel(first, middle);
    update(first, middle, end);
    factorPanel(middle, end);
    kernel.swapRows(at(0, first), middle - first, middle, end, stride, pivots);
  }

  function substituteBack(top: number, bottom: number, step: number): void {
    for (let end = bottom; end > top; end -= step) {
      const first = Math.max(top, end - step);
      if (step > STRIP) substituteBack(first, end, STRIP);
      else kernel.solveUpper(at(first, first), at(first, size), end - first, sideCount, stride);
      eliminate(first, end, top, first, size, width);
    }
  }

  return {
    matrix: new Float64Array(buffer, base, 2 * size * size),
    sides: new Float64Array(buffer, at(0, size), 2 * size * sideCount),
    async solve(pause) {
      for (let first = 0; first < size; first += PANEL) {
        const end = Math.min(size, first + PANEL);
        factorPanel(first, end);
        update(first, end, width);
        await pause?.(1 - (1 - end / size) ** 3);
      }
      substituteBack(0, size, PANEL);
    },
  };
}
