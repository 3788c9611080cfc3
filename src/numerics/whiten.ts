/** An array of rows. */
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
