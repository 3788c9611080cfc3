import { BLANK, redGreenBlue, scaleColour } from '../colours.js';
import type { Image, Panel } from '../figure.js';
import { colourLimits, type Limits } from '../limits.js';
import { divide, thinImage } from '../thin-image.js';
import { type Box, PIXELS_PER_POINT, type Pixels } from './drawing.js';
import type { Placing } from './series-marks.js';

/** Level 0 is a blank pixel, and these follow it. */
const LEVELS = 100;

function paletteOf(scale: Image['scale']): Uint8Array {
  const colours = Array.from({ length: LEVELS }, (_, level) => scaleColour(scale, (level + 0.5) / LEVELS));
  return Uint8Array.from([redGreenBlue(BLANK), ...colours].flat());
}

const PALETTES = { sequential: paletteOf('sequential'), diverging: paletteOf('diverging') };

function levelsOf(values: Float32Array, columns: number, rows: number, [low, high]: Limits): Uint8Array {
  const levels = new Uint8Array(columns * rows);
  const perUnit = LEVELS / (high - low);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const level = (values[column * rows + row] - low) * perUnit;
      levels[(rows - 1 - row) * columns + column] =
        level >= LEVELS ? LEVELS : level >= 0 ? 1 + (level | 0) : +(level < 0);
    }
  }
  return levels;
}

/** The image of a panel, if any of it is within the limits of the axes, and the ends of its colour scale. */
export function imageMarks(
  panel: Panel,
  image: Image,
  limits: { x: Limits; y: Limits },
  place: Placing,
): { marks: Pixels[]; colours: Limits } {
  const [x, y] = (['x', 'y'] as const).map((side) => {
    const [start, end] = limits[side].map(place[side]);
    return divide(image[side], limits[side], Math.abs(end - start) * PIXELS_PER_POINT, panel[side].log);
  });
  const values = thinImage(image, x, y);
  const colours = colourLimits(image, values);
  if (values.every(Number.isNaN)) return { marks: [], colours };
  const [[left, right], [bottom, top]] = [x.limits.map(place.x), y.limits.map(place.y)];
  const box = { left, top, width: right - left, height: bottom - top };
  const levels = levelsOf(values, x.count, y.count, colours);
  return {
    marks: [{ kind: 'pixels', box, columns: x.count, rows: y.count, levels, palette: PALETTES[image.scale] }],
    colours,
  };
}

export function colourBar(scale: Image['scale'], box: Box): Pixels {
  const levels = Uint8Array.from({ length: LEVELS }, (_, row) => LEVELS - row);
  return { kind: 'pixels', box, columns: 1, rows: LEVELS, levels, palette: PALETTES[scale] };
}
