import type { Image, Panel } from './figure.js';

export const INK = '#1a1a1a';
export const GRID = '#e6e6e6';
export const STAMP = '#b3400a';
/** Behind an image, so that a missing pixel is not taken for the white middle of a diverging scale. */
export const BLANK = '#c4c4c4';

/** Evenly spaced stops of viridis (van der Walt and Smith, CC0) and of RdBu (Cynthia Brewer, ColorBrewer). */
export const SCALE_STOPS: Record<Image['scale'], string[]> = {
  sequential: '#440154 #482878 #3e4989 #31688e #26828e #1f9e89 #35b779 #6ece58 #b5de2b #fde725'.split(' '),
  diverging: '#053061 #2166ac #4393c3 #92c5de #d1e5f0 #f7f7f7 #fddbc7 #f4a582 #d6604d #b2182b #67001f'.split(' '),
};

/** Okabe and Ito's colours, which colour-blind readers can tell apart, with grey for their faint yellow. */
const ON_PAPER = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#8c8c8c'];
/** Light colours, drawn with a dark edge so that they show on any part of a colour scale. */
const ON_IMAGE = ['#ffffff', '#ff9d3c', '#ff9ad5', '#7fd4ff', '#f0e442', '#b0b0b0'];

/** The colour of each series of a panel. */
export function seriesColours(panel: Panel): string[] {
  const palette = panel.image ? ON_IMAGE : ON_PAPER;
  return (panel.series ?? []).map((series, place) => palette.at((series.colour ?? place) % palette.length) ?? INK);
}

export function redGreenBlue(colour: string): number[] {
  return [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
}

/** Red, green and blue at a fraction of the way along a scale. */
export function scaleColour(scale: Image['scale'], fraction: number): number[] {
  const stops = SCALE_STOPS[scale];
  const position = fraction * (stops.length - 1);
  const below = Math.min(Math.floor(position), stops.length - 2);
  const [from, to] = [redGreenBlue(stops[below]), redGreenBlue(stops[below + 1])];
  return from.map((value, part) => Math.round(value + (to[part] - value) * (position - below)));
}
