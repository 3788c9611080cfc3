import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';
import type { Figure } from '../figure.js';
import type { Drawing } from './drawing.js';
import { layOut } from './layout.js';
import { pngFile } from './png-file.js';
import { paint } from './raster/paint.js';

/** Paints at once, and then packs on another thread. */
export async function pngOf(drawing: Drawing): Promise<Uint8Array> {
  const { width, height, rows, palette } = paint(drawing);
  // One chunk for it all: each further one would wait for the main thread.
  const deflated = await promisify(deflate)(rows, { strategy: constants.Z_RLE, chunkSize: rows.length });
  return pngFile(width, height, deflated, palette.bytes());
}

/** The figure at 300 dots per inch. `label` is stamped on it. */
export async function renderPng(figure: Figure, label?: string): Promise<Uint8Array> {
  return pngOf(layOut(figure, label));
}
