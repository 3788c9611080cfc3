import { promisify } from 'node:util';
import { constants, deflate } from 'node:zlib';
import type { Drawing } from './drawing.js';
import { pngFile } from './png-file.js';
import { paint } from './raster/paint.js';

/** The drawing at 300 dots per inch. It paints at once, and then packs on another thread. */
export async function pngOf(drawing: Drawing): Promise<Uint8Array> {
  const { width, height, rows, palette } = paint(drawing);
  // One chunk for it all: each further one would wait for the main thread.
  const deflated = await promisify(deflate)(rows, { strategy: constants.Z_RLE, chunkSize: rows.length });
  return pngFile(width, height, deflated, palette.bytes());
}
