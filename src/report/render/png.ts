import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Figure } from '../figure.js';
import { renderSvg } from './svg.js';

const ready = initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')));
const font = { fontBuffers: [readFileSync(new URL('../../../assets/font/Arimo.ttf', import.meta.url))] };

/** The figure at 300 dots per inch. `label` is stamped on it. */
export async function renderPng(figure: Figure, label?: string): Promise<Uint8Array> {
  await ready;
  return new Resvg(renderSvg(figure, label), { font, dpi: 300 }).render().asPng();
}
