import type { Clusters } from './detection.js';

const FOUND = 2;

/** The 8-connected groups of a mask's ones, in the order of their first pixels. */
export function connectedClusters(mask: Uint8Array, cells: number): Clusters {
  const pixels: number[] = [];
  const starts = [0];
  for (let seed = mask.indexOf(1); seed >= 0; seed = mask.indexOf(1, seed + 1)) {
    mask[seed] = FOUND;
    for (let next = pixels.push(seed) - 1; next < pixels.length; next++) {
      const cell = pixels[next] % cells;
      const left = pixels[next] - (cell > 0 ? 1 : 0);
      const right = pixels[next] + (cell < cells - 1 ? 1 : 0);
      for (let shift = -cells; shift <= cells; shift += cells) {
        const last = Math.min(right + shift, mask.length - 1);
        for (let pixel = Math.max(left + shift, 0); pixel <= last; pixel++) {
          if (mask[pixel] !== 1) continue;
          mask[pixel] = FOUND;
          pixels.push(pixel);
        }
      }
    }
    starts.push(pixels.length);
  }
  for (const pixel of pixels) mask[pixel] = 1;
  return { pixels: Uint32Array.from(pixels), starts: Uint32Array.from(starts) };
}
