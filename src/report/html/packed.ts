// A panel as it travels in the page: JSON, with its arrays in base64.
import type { Image, Panel, Series } from '../figure.js';

/** Evenly spaced numbers, or little-endian 32-bit floats to be added to `offset`. */
export type PackedNumbers = { start: number; step: number; count: number } | { offset: number; floats: string };

export interface PackedSeries extends Omit<Series, 'x' | 'y' | 'low' | 'high'> {
  x: PackedNumbers;
  y: PackedNumbers;
  low?: PackedNumbers;
  high?: PackedNumbers;
}

export interface PackedImage extends Omit<Image, 'values'> {
  /** A byte for each pixel: its place in `levels`. */
  codes: string;
  levels: PackedNumbers;
}

export interface PackedPanel extends Omit<Panel, 'image' | 'series'> {
  image?: PackedImage;
  series: PackedSeries[];
}
