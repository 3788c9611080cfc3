// A figure laid out as marks, which both the SVG and the PNG are made from. Lengths are in points, y runs down.

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** x and y of each corner in turn. */
export type Path = number[];

export interface Text {
  kind: 'text';
  text: string;
  x: number;
  /** Of the baseline. */
  y: number;
  size: number;
  colour: string;
  anchor: 'start' | 'middle' | 'end';
  /** Reads from bottom to top. */
  upright?: boolean;
}

export interface Lines {
  kind: 'lines';
  paths: Path[];
  colour: string;
  width: number;
  /** Lengths of a dash and of a gap. */
  dash?: [number, number];
}

export interface Areas {
  kind: 'areas';
  paths: Path[];
  colour: string;
  opacity: number;
}

export interface Circles {
  kind: 'circles';
  centres: Path;
  radius: number;
  colour: string;
  /** Of the outline of an open circle. Without it the circle is filled. */
  width?: number;
}

export interface Pixels {
  kind: 'pixels';
  box: Box;
  columns: number;
  rows: number;
  /** Places in the palette, row by row from the top. */
  levels: Uint8Array;
  /** Red, green and blue of each level. */
  palette: Uint8Array;
}

export type Mark = (Text | Lines | Areas | Circles | Pixels) & { clip?: Box };

export interface Drawing {
  width: number;
  height: number;
  marks: Mark[];
}

/** A figure 300 points wide is then 3.5 inches, one column of a journal, at 300 dots per inch. */
export const PIXELS_PER_POINT = 3.5;

export function outline({ left, top, width, height }: Box): Path {
  return [left, top, left + width, top, left + width, top + height, left, top + height, left, top];
}
