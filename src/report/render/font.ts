// The letters of Arimo, which has the widths of Arial and Helvetica. scripts/make-glyphs.py writes the table.
import { readFileSync } from 'node:fs';

const UNITS_PER_SIZE = 1000;
const GLYPHS: Record<string, [advance: number, outlines: string]> = JSON.parse(
  readFileSync(new URL('../../../assets/font/glyphs.json', import.meta.url), 'utf8'),
);

export function textWidth(text: string, size: number): number {
  let units = 0;
  for (const letter of text) units += (GLYPHS[letter] ?? GLYPHS.missing)[0];
  return (units * size) / UNITS_PER_SIZE;
}
