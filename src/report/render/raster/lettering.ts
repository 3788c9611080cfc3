import { PIXELS_PER_POINT, type Text } from '../drawing.js';
import { letterOutlines, textWidth } from '../font.js';
import { createStencil, cutPolygons, type Stencil } from './stencil.js';

const SHARE_BEFORE_ANCHOR = { start: 0, middle: 0.5, end: 1 };

/** Column, row and cover of each pixel of a letter, from its origin. */
const letters = new Map<string, Int16Array>();

function letterPixels(letter: string, size: number, upright: boolean): Int16Array {
  const origin = Math.ceil(1.5 * size);
  const stencil = createStencil(2 * origin, 2 * origin);
  const paths = letterOutlines(letter, size).map((path) =>
    path.map((length, i) => origin + (upright ? -path[i ^ 1] : i % 2 ? -length : length)),
  );
  cutPolygons(stencil, paths, 4);
  const { runs, cover, width } = stencil;
  const pixels: number[] = [];
  for (let i = 0; i < runs.length; i += 3) {
    for (let at = runs[i] * width + runs[i + 1]; at < runs[i] * width + runs[i + 2]; at++) {
      if (cover[at] > 0) pixels.push((at % width) - origin, runs[i] - origin, cover[at]);
      cover[at] = 0;
    }
  }
  return Int16Array.from(pixels);
}

function cutLetter({ cover, bounds, width, runs }: Stencil, pixels: Int16Array, x: number, y: number): void {
  for (let i = 0; i < pixels.length; i += 3) {
    const column = x + pixels[i];
    const row = y + pixels[i + 1];
    if (column < bounds.left || column >= bounds.right || row < bounds.top || row >= bounds.bottom) continue;
    cover[row * width + column] = Math.max(cover[row * width + column], pixels[i + 2]);
    if (runs[runs.length - 3] === row && runs[runs.length - 1] === column) runs[runs.length - 1]++;
    else runs.push(row, column, column + 1);
  }
}

/** Each letter is traced once and then set on whole pixels. */
export function cutText(stencil: Stencil, { text, x, y, size, anchor, upright = false }: Text): void {
  let along = -SHARE_BEFORE_ANCHOR[anchor] * textWidth(text, size);
  for (const letter of text) {
    const key = `${letter} ${size} ${upright}`;
    const pixels = letters.get(key) ?? letterPixels(letter, size * PIXELS_PER_POINT, upright);
    letters.set(key, pixels);
    const [left, baseline] = upright ? [x, y - along] : [x + along, y];
    cutLetter(stencil, pixels, Math.round(left * PIXELS_PER_POINT), Math.round(baseline * PIXELS_PER_POINT));
    along += textWidth(letter, size);
  }
}
