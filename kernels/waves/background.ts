// What an omega-k spectrum would hold without waves. Medians along each axis absorb whatever is spread over all
// wavenumbers (slow patterns, a flickering cell) or all frequencies (interference); waves are a thin curve, and hardly
// move a median. `measureBackground` comes first, and the other exports work on the spectrum that it was given.
import { emptyPile, item, MOST_SAMPLES, quantile, setItem, take } from './samples';

const LINE_SAMPLES = 128;
const MOST_OVER_MEDIANS: f32 = 300;
/** Leakage from a peak along its own row and column, and anywhere else, with a margin. */
const SIDELOBE: f32 = 1e-4;
const DYNAMIC_RANGE: f32 = 1e-6;

let density = 0;
let wavenumbers = 0;
let frequencies = 0;
/** The median level is `byWavenumber[k] * byFrequency[bin]`; `typical` is the median of the latter. */
let byWavenumber = 0;
let byFrequency = 0;
let typical: f32 = 0;
let highest: f32 = 0;

/** Frequencies wrap around. */
function pixel(k: i32, bin: i32): f32 {
  return item(density, k * frequencies + (bin & (frequencies - 1)));
}

/** `medians` has room for `wavenumberCount + frequencyCount` values. */
export function measureBackground(spectrum: i32, wavenumberCount: i32, frequencyCount: i32, medians: i32): void {
  density = spectrum;
  wavenumbers = wavenumberCount;
  frequencies = frequencyCount;
  byWavenumber = medians;
  byFrequency = medians + 4 * wavenumbers;
  measureFrequencies();
  for (let k = 0; k < wavenumbers; k++) {
    emptyPile();
    for (let bin = 0; bin < frequencies; bin += 1 + (frequencies - 1) / LINE_SAMPLES) {
      take(pixel(k, bin) / item(byFrequency, bin));
    }
    setItem(byWavenumber, k, quantile(0.5));
  }
  highest = 0;
  for (let at = 0; at < wavenumbers * frequencies; at++) if (item(density, at) > highest) highest = item(density, at);
}

/** Each over both signs of the frequency: waves fill one at most, even where a current holds them to one frequency. */
function measureFrequencies(): void {
  for (let bin = 0; bin <= frequencies >> 1; bin++) {
    emptyPile();
    for (let k = 1; k < wavenumbers; k += 1 + (2 * wavenumbers) / LINE_SAMPLES) {
      take(pixel(k, bin));
      take(pixel(k, -bin));
    }
    const median = quantile(0.5);
    setItem(byFrequency, bin, median);
    setItem(byFrequency, -bin & (frequencies - 1), median);
  }
  emptyPile();
  for (let bin = 0; bin < frequencies; bin++) take(item(byFrequency, bin));
  typical = quantile(0.5);
}

/**
 * Where there is next to no noise the medians are a peak's own sidelobes, and their product is the peak itself.
 * So the level may stand only so far above the median of its row or column.
 */
function levelAt(k: i32, bin: i32): f32 {
  const column = item(byWavenumber, k);
  const row = item(byFrequency, bin);
  return min(column * row, MOST_OVER_MEDIANS * max(row, column * typical));
}

/** The quantile one standard deviation below the median, over the median, of pixels over their level. */
export function lowerSpread(): f32 {
  emptyPile();
  const pixels = wavenumbers * frequencies;
  for (let at = 0; at < pixels; at += (1 + pixels / MOST_SAMPLES) | 1) {
    take(item(density, at) / levelAt(at / frequencies, at % frequencies));
  }
  return quantile(0.1587) / quantile(0.5);
}

/** Of 5 by 17 pixels. It follows broad humps, such as the group line and the smear of spikes. */
function patchMedian(k: i32, bin: i32, across: i32, along: i32): f32 {
  emptyPile();
  for (let column = k - 2 * across; column <= k + 2 * across; column += across) {
    if (column < 1 || column >= wavenumbers) continue;
    for (let n = -8; n <= 8; n++) take(pixel(column, bin + n * along));
  }
  return quantile(0.5);
}

function mayBeLeakage(k: i32, bin: i32): bool {
  const source = pixel(k, bin) / SIDELOBE;
  if (source > highest) return false;
  for (let row = 0; row < frequencies; row++) if (pixel(k, row) >= source) return true;
  for (let column = 0; column < wavenumbers; column++) if (pixel(column, bin) >= source) return true;
  return pixel(k, bin) <= DYNAMIC_RANGE * highest;
}

/**
 * Lists the pixels that top their neighbours in frequency and stand `ratio` times above the background, each as its
 * index and that background, and returns how many. The pixels of the patch about each are `across` and `along` apart.
 */
export function findPeaks(ratio: f32, across: i32, along: i32, list: i32): i32 {
  let found = 0;
  for (let k = 1; k < wavenumbers - 1; k++) {
    for (let bin = 0; bin < frequencies; bin++) {
      const value = pixel(k, bin);
      if (value <= ratio * levelAt(k, bin) || value <= pixel(k, bin - 1) || value < pixel(k, bin + 1)) continue;
      const level = max(max(levelAt(k, bin), patchMedian(k, bin, across, along)), DYNAMIC_RANGE * value);
      if (value <= ratio * level || mayBeLeakage(k, bin)) continue;
      setItem(list, 2 * found, <f32>(k * frequencies + bin));
      setItem(list, 2 * found++ + 1, level);
    }
  }
  return found;
}
