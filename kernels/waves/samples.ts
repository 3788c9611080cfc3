// A small pile of samples, and its quantiles.
export const MOST_SAMPLES = 4096;
const pile = memory.data(4 * MOST_SAMPLES, 16);
let taken = 0;

export function item(array: usize, index: i32): f32 {
  return load<f32>(array + 4 * index);
}

export function setItem(array: usize, index: i32, value: f32): void {
  store<f32>(array + 4 * index, value);
}

export function emptyPile(): void {
  taken = 0;
}

/** Samples are not negative; NaN, from an empty spectrum, counts as zero. */
export function take(value: f32): void {
  setItem(pile, taken++, value > 0 ? value : 0);
}

/** The sample of rank `floor(share * count)`, by Hoare's selection. */
export function quantile(share: f32): f32 {
  const rank = <i32>(share * <f32>taken);
  let low = 0;
  let high = taken - 1;
  while (low < high) {
    const pivot = item(pile, rank);
    let up = low;
    let down = high;
    while (up <= down) {
      while (item(pile, up) < pivot) up++;
      while (item(pile, down) > pivot) down--;
      if (up > down) break;
      const held = item(pile, up);
      setItem(pile, up++, item(pile, down));
      setItem(pile, down--, held);
    }
    if (down < rank) low = up;
    if (rank < up) high = down;
  }
  return item(pile, rank);
}
