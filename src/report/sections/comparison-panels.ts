// What the figures of a comparison share: the two sides, and common scales.
import type { Analysis } from '../../analysis/analyse.js';
import type { Compared } from '../../comparison/compare.js';
import type { Side } from '../../comparison/result.js';
import type { Figure, Panel } from '../figure.js';
import { axisLimits, colourLimits, type Limits } from '../limits.js';

export interface ShownSide extends Analysis {
  side: Side;
  label: string;
  colour: number;
  /** Added to its power. */
  offsetDb: number;
}

export function shownSides({ comparison, analyses }: Compared): ShownSide[] {
  return (['a', 'b'] as const).map((side, colour) => ({
    ...analyses[side],
    side,
    colour,
    label: comparison.recordings[side].label,
    offsetDb: side === 'b' ? comparison.powerOffset.db : 0,
  }));
}

function spanning(limits: Limits[]): { min: number; max: number } {
  return { min: Math.min(...limits.map(([low]) => low)), max: Math.max(...limits.map(([, high]) => high)) };
}

/** Gives images one colour scale, and plain plots one y axis. */
export function onOneScale(panels: Panel[]): Panel[] {
  const colours = spanning(panels.flatMap(({ image }) => (image ? [colourLimits(image, image.values)] : [])));
  const heights = spanning(panels.filter(({ image }) => !image).map((panel) => axisLimits(panel, 'y')));
  return panels.map((panel) =>
    panel.image ? { ...panel, image: { ...panel.image, ...colours } } : { ...panel, y: { ...panel.y, ...heights } },
  );
}

/** No figure if it has no panel. */
export function figureOf(text: Omit<Figure, 'panels'>, panels: Panel[]): Figure[] {
  return panels.length > 0 ? [{ columns: Math.min(2, panels.length), ...text, panels }] : [];
}
