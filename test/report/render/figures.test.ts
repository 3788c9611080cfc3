import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { decode } from 'fast-png';
import { beforeAll, describe, expect, it } from 'vitest';
import { textWidth } from '../../../src/report/render/font.js';
import { layOut } from '../../../src/report/render/layout.js';
import { AWKWARD_PANELS, counting, figureOf, imagePanel, seriesPanel } from '../../support/figures.js';
import { renderPng, renderSvg } from '../../support/rendering.js';

const VIRIDIS_TOP = [253, 231, 37];

beforeAll(() => initWasm(readFileSync(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm'))));

async function pictureOf(figure, label) {
  const { width, height, data, palette } = decode(await renderPng(figure, label), { checkCrc: true });
  return { width, height, colours: Array.from(data, (place) => palette[place]) };
}

const near = (colour, other, within) => colour.every((part, i) => Math.abs(part - other[i]) <= within);

/** Where the pixels of about one colour lie in the first panel, from 0 to 1 rightward and upward. */
async function placesOf(figure, colour) {
  const { width, colours } = await pictureOf(figure);
  const box = layOut(figure).marks.find(({ clip }) => clip).clip;
  const place = (i) => [
    (((i % width) + 0.5) / 3.5 - box.left) / box.width,
    1 - ((Math.floor(i / width) + 0.5) / 3.5 - box.top) / box.height,
  ];
  return colours
    .flatMap((found, i) => (near(found, colour, 12) ? [place(i)] : []))
    .filter((xy) => xy.every((at) => at > 0 && at < 1));
}

function expectAllAt(places, [x, y]) {
  expect(places.length).toBeGreaterThan(0);
  for (const place of places) expect(Math.hypot(place[0] - x, place[1] - y)).toBeLessThan(0.02);
}

it('shows a spike of one pixel in a long recording, where it happened', async () => {
  const panel = imagePanel(20_000, 100, (i, j) => Number(i === 15_001 && j === 20));
  expectAllAt(await placesOf(figureOf('a', panel), VIRIDIS_TOP), [0.75, 0.205]);
});

it('places a point on a logarithmic axis', async () => {
  const panel = {
    x: { label: '', min: 0, max: 10 },
    y: { label: '', log: true, min: 1, max: 1e4 },
    series: [{ x: [2], y: [1000], style: 'points' }],
  };
  expectAllAt(await placesOf(figureOf('a', panel), [0, 114, 178]), [0.2, 0.75]);
});

it('paints the PNG as resvg paints the SVG', async () => {
  const x = counting(30);
  const wave = (shift) => x.map((value) => 10 + shift + 5 * Math.sin(value / 3));
  const series = ['line', 'dashed', 'steps', 'points', 'rings'].map((style, i) => ({ style, x, y: wave(2 * i) }));
  const banded = { x, y: wave(-6), low: wave(-7), high: wave(-4) };
  const figure = figureOf('a', { ...imagePanel(30, 25, (i, j) => i + j), series }, seriesPanel(...series, banded));
  const { width, height, colours } = await pictureOf(figure);
  // resvg has no font here and leaves text out, so the two are compared within the panels.
  const { pixels } = new Resvg(renderSvg(figure), { dpi: 300 }).render();
  const boxes = [...new Set(layOut(figure).marks.flatMap(({ clip }) => clip ?? []))];
  const inBox = (x, y) =>
    boxes.some(({ left, top, width, height }) => x > left && x < left + width && y > top && y < top + height);
  const differing = colours.filter(
    (colour, i) => inBox((i % width) / 3.5, i / width / 3.5) && !near(colour, pixels.subarray(4 * i), 70),
  );
  expect(pixels.length).toBe(4 * width * height);
  expect(differing.length).toBeLessThan(300);
});

it('stamps the label on both files', async () => {
  const figure = figureOf('a', seriesPanel());
  const stamped = async (label) =>
    (await pictureOf(figure, label)).colours.some((colour) => near(colour, [179, 64, 10], 0));
  expect([await stamped('Simulated'), await stamped()]).toEqual([true, false]);
  expect(renderSvg(figure, 'Simulated')).toContain('>Simulated</text>');
});

it('keeps markup and control codes as text', () => {
  const text = '</text><script>&"\u0001\ud800';
  const svg = renderSvg(
    {
      name: 'a',
      title: text,
      caption: text,
      panels: [{ title: text, x: { label: text }, y: { label: text }, series: [{ label: text, x: [], y: [] }] }],
    },
    text,
  );
  expect(svg).not.toContain('<script');
  expect(() => new Resvg(svg)).not.toThrow();
});

describe.each(Object.entries(AWKWARD_PANELS))('a panel with %s', (_, panel) => {
  it('is drawn, with all its text on the figure', async () => {
    const figure = figureOf('a', panel);
    const svg = renderSvg(figure).replace(/base64,[^"]*/g, '');
    expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    expect(decode(await renderPng(figure)).width).toBe(1050);
    const { marks, width, height } = layOut(figure);
    for (const { text, size, anchor, upright, x, y } of marks.filter(({ kind }) => kind === 'text')) {
      const length = textWidth(text, size);
      const start = (upright ? y : x) - length * { start: 0, middle: 0.5, end: 1 }[anchor];
      expect(start).toBeGreaterThanOrEqual(0);
      expect(start + length).toBeLessThanOrEqual(upright ? height : width);
    }
  });
});
