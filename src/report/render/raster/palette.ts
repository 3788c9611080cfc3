import { redGreenBlue } from '../../colours.js';

/** Steps from clear to opaque. At 300 dots per inch more would not show. */
export const OPAQUE = 8;
const MOST_COLOURS = 256;
/** How far off in red, green and blue a mixture may be, so that the edges of lines over an image do not fill the palette. */
const TOLERANCE = { onWhite: 8, onColour: 30 };

/** The colours of one picture, taken on as they are asked for. Place 0 is white. */
export interface Palette {
  /** Once the palette is full, the place of the nearest colour. */
  placeOf(colour: ArrayLike<number>): number;
  /** A function from the place of what lies beneath, and an opacity up to `OPAQUE`, to the place of the mixture. */
  mixer(colour: string): (beneath: number, opacity: number) => number;
  bytes(): Uint8Array;
}

export function createPalette(): Palette {
  const colours = new Uint8Array(3 * MOST_COLOURS).fill(255);
  const mixtures = new Map<string, Int16Array>();
  let used = 1;

  function placeOf(colour: ArrayLike<number>, tolerance = 0): number {
    let nearest = 0;
    let least = Infinity;
    for (let place = 0; place < used && least > 0; place++) {
      const red = colours[3 * place] - colour[0];
      const green = colours[3 * place + 1] - colour[1];
      const blue = colours[3 * place + 2] - colour[2];
      const distance = red * red + green * green + blue * blue;
      if (distance < least) {
        least = distance;
        nearest = place;
      }
    }
    if (least <= tolerance ** 2 || used === MOST_COLOURS) return nearest;
    colours.set(colour, 3 * used);
    return used++;
  }

  function mixer(colour: string): (beneath: number, opacity: number) => number {
    const known = mixtures.get(colour) ?? new Int16Array(MOST_COLOURS * (OPAQUE + 1)).fill(-1);
    mixtures.set(colour, known);
    const ink = redGreenBlue(colour);
    const mix = (beneath: number, opacity: number): number => {
      const mixture = ink.map((part, i) =>
        Math.round((colours[3 * beneath + i] * (OPAQUE - opacity) + part * opacity) / OPAQUE),
      );
      return placeOf(mixture, opacity === OPAQUE ? 0 : beneath === 0 ? TOLERANCE.onWhite : TOLERANCE.onColour);
    };
    return (beneath, opacity) => {
      const key = opacity * MOST_COLOURS + beneath;
      if (known[key] < 0) known[key] = mix(beneath, opacity);
      return known[key];
    };
  }

  return { placeOf, mixer, bytes: () => colours.subarray(0, 3 * used) };
}
