import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gridLimits } from '../../src/report/limits.js';
import { divide, thinImage } from '../../src/report/thin-image.js';
import { thinSeries } from '../../src/report/thin-series.js';
import { counting, imagePanel, seriesPanel } from '../support/figures.js';

function thinned({ image }, columns, rows) {
  const [x, y] = [divide(image.x, gridLimits(image.x), columns), divide(image.y, gridLimits(image.y), rows)];
  return { x, y, values: [...thinImage(image, x, y)] };
}

describe('an image', () => {
  it.each([
    ['mean', [-2, 5, Number.NaN]],
    ['max', [1, 5, Number.NaN]],
    ['extreme', [-5, 5, Number.NaN]],
  ])('is merged by the rule %s, passing over blanks', (thin, expected) => {
    const row = [1, -5, Number.NaN, 5, Number.NaN, Number.NaN];
    expect(
      thinned(
        imagePanel(6, 1, (i) => row[i], { thin }),
        3,
        1,
      ).values,
    ).toEqual(expected);
  });

  it('is turned round where its grid runs backward', () => {
    const panel = imagePanel(3, 1, (i) => i, { x: { start: 10, step: -2, count: 3 } });
    expect(thinned(panel, 9, 9)).toMatchObject({ x: { limits: [5, 11] }, values: [2, 1, 0] });
  });

  it('keeps a spike of one pixel, once and in its place', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 3000 }),
        fc.integer({ min: 1, max: 700 }),
        fc.nat(),
        (columns, room, draw) => {
          const at = draw % columns;
          const { x, values } = thinned(
            imagePanel(columns, 1, (i) => Number(i === at)),
            room,
            1,
          );
          expect(x.count).toBeLessThanOrEqual(room);
          expect(values.filter(Boolean)).toEqual([1]);
          expect(Math.abs(values.indexOf(1) + 0.5 - ((at + 0.5) * x.count) / columns)).toBeLessThanOrEqual(0.5 + 1e-9);
        },
      ),
    );
  });
});

describe('a series', () => {
  const thin = (series, most, axes = {}) => thinSeries(series, { ...seriesPanel(series), ...axes }, most);

  it('keeps its ends, its peak, its trough and a long gap', () => {
    const y = new Float64Array(10_000).fill(Number.NaN, 5000, 6000);
    [y[1234], y[8765]] = [9, -9];
    const kept = thin({ x: counting(10_000), y }, 100);
    expect(kept.x.length).toBeLessThanOrEqual(100);
    expect(kept.x).toEqual(expect.arrayContaining([0, 1234, 8765, 9999]));
    expect(kept.y.some(Number.isNaN)).toBe(true);
  });

  it('spends its samples on the stretch that is shown', () => {
    const kept = thin({ x: counting(10_000), y: counting(10_000) }, 100, { x: { label: '', min: 500, max: 520 } });
    expect(kept.x).toEqual([...counting(23)].map((i) => 499 + i));
  });

  it('of markers loses some of a crowd but not a lone one', () => {
    const y = counting(50_000).map((i) => (i === 31_337 ? 10 : Math.sin(i)));
    const kept = thin({ x: counting(50_000), y, style: 'points' }, 500);
    expect(kept.x.length).toBeLessThanOrEqual(500);
    expect(kept.x).toContain(31_337);
  });
});
