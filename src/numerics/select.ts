/**
 * The value of rank `floor(share * count)` among the first `count` values, which it reorders (Hoare's selection).
 * They must hold no NaN.
 */
export function selectQuantile(values: Float32Array, count: number, share: number): number {
  const rank = Math.min(count - 1, Math.floor(share * count));
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const pivot = values[rank];
    let up = low;
    let down = high;
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const held = values[up];
      values[up++] = values[down];
      values[down--] = held;
    }
    if (down < rank) low = up;
    if (rank < up) high = down;
  }
  return values[rank];
}
