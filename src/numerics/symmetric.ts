// Small dense symmetric matrices, as arrays of rows.
export type Matrix = number[][];

export function dot(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, i) => sum + value * b[i], 0);
}

/**
 * Returns the function `x ↦ L⁻¹x`, where `L Lᵀ` is this positive definite covariance (Cholesky).
 * It turns errors with that covariance into independent ones of variance 1.
 */
export function whitener(covariance: Matrix): (vector: readonly number[]) => number[] {
  const lower: Matrix = [];
  const substitute = (vector: readonly number[]): number[] => {
    const solved: number[] = [];
    for (const [i, row] of lower.entries()) solved.push((vector[i] - dot(solved, row)) / row[i]);
    return solved;
  };
  for (const [i, row] of covariance.entries()) {
    const left = substitute(row);
    lower.push([...left, Math.sqrt(row[i] - dot(left, left))]);
  }
  return substitute;
}

const SWEEPS = 16;

/** The matrix with the same eigenvectors and `change` applied to each eigenvalue, by Jacobi's rotations. */
export function mapEigenvalues(matrix: Matrix, change: (eigenvalue: number) => number): Matrix {
  const work = matrix.map((row) => [...row]);
  const vectors = matrix.map((row, i) => row.map((_, j) => Number(i === j)));
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let p = 0; p < work.length; p++) {
      for (let q = 0; q < p; q++) {
        if (work[p][q] === 0) continue;
        const angle = Math.atan((2 * work[p][q]) / (work[p][p] - work[q][q])) / 2;
        const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
        const turn = (a: number, b: number): number[] => [cos * a + sin * b, cos * b - sin * a];
        for (const row of [...work, ...vectors]) [row[p], row[q]] = turn(row[p], row[q]);
        for (let j = 0; j < work.length; j++) [work[p][j], work[q][j]] = turn(work[p][j], work[q][j]);
      }
    }
  }
  const changed = work.map((row, i) => change(row[i]));
  return vectors.map((a) => vectors.map((b) => changed.reduce((sum, value, k) => sum + a[k] * value * b[k], 0)));
}
