import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeReport } from '../../src/jobs/output/write-report.js';
import { scratchFolder } from '../support/command.js';
import { AWKWARD_PANELS, figureOf, imagePanel, pageOf, seriesPanel } from '../support/figures.js';
import { noBrowser, pageOpener, seeEveryPlot } from './browser.js';

describe.skipIf(noBrowser)('a page in Chromium', () => {
  const folder = scratchFolder();
  const openFile = pageOpener();
  const open = async (page) => {
    await writeReport(folder, page, { inputs: [] });
    return openFile(join(folder, 'report.html'));
  };
  const rangeOf = (plot) => plot.evaluate((element) => element.layout?.xaxis.range);
  const patiently = { timeout: 60_000 };

  it('draws awkward data, and only what is near the view until it is printed', async () => {
    const panels = Object.values(AWKWARD_PANELS);
    const page = await open(pageOf(panels.map((panel, i) => figureOf(`f${i}`, panel))));
    await page.locator('.main-svg').first().waitFor();
    expect(await page.locator('.js-plotly-plot').count()).toBeLessThan(5);
    await page.pdf();
    expect(await page.locator('.js-plotly-plot').count()).toBe(panels.length);
  });

  it('zooms linked axes together, also one drawn later, and zooms out again', async () => {
    const linked = {
      ...imagePanel(5000, 10, (i, j) => Number(i === 2500 && j === 5)),
      x: { label: 'Time (s)', link: 'time' },
    };
    const apart = seriesPanel({ x: [0, 5000], y: [0, 1] });
    const page = await open(
      pageOf([linked, apart, apart, apart, apart, linked].map((panel, i) => figureOf(`f${i}`, panel))),
    );
    const [first, second, , , , last] = await page.locator('.plot').all();
    const area = await first.locator('.nsewdrag').boundingBox();
    const shown = () =>
      first.evaluate(({ data: [{ z }] }) => ({
        columns: z.length,
        spikes: z.filter((column) => column[5] === 1).length,
      }));
    expect(await shown()).toEqual({ columns: 834, spikes: 1 });

    await page.mouse.move(area.x + 0.4 * area.width, area.y + 50);
    await page.mouse.down();
    await page.mouse.move(area.x + 0.55 * area.width, area.y + 50, { steps: 4 });
    await page.mouse.up();
    await expect.poll(async () => (await rangeOf(first))[0], patiently).toBeCloseTo(2000, -2);
    const zoomed = await rangeOf(first);
    expect(Math.abs((await shown()).columns - (zoomed[1] - zoomed[0]))).toBeLessThan(2);
    expect(await rangeOf(second)).toEqual([0, 5000]);
    await last.scrollIntoViewIfNeeded();
    await expect.poll(() => rangeOf(last), patiently).toEqual(zoomed);

    await last.locator('.nsewdrag').dblclick({ force: true });
    await expect.poll(() => rangeOf(last), patiently).toEqual([0, 5000]);
    await first.scrollIntoViewIfNeeded();
    await expect.poll(() => rangeOf(first), patiently).toEqual([0, 5000]);
  });

  it('sorts a table by value, and opens the detail of a row', async () => {
    const rows = [10, -2, null, 1e-7, 9.5].map((value, i) => ({
      cells: [i, value],
      detail: { ...figureOf('d', seriesPanel({ x: [0, 1], y: [i, i] })), title: `Event ${i}` },
    }));
    const page = await open(pageOf([], [{ title: 'Events', columns: [{ label: 'Id' }, { label: 'Value' }], rows }]));
    const order = async () => (await page.locator('td:first-child').allTextContents()).join('');
    await page.getByRole('button', { name: 'Value' }).click();
    expect(await order()).toBe('13402');
    await page.getByRole('button', { name: 'Value' }).click();
    expect(await order()).toBe('04312');
    await page.locator('tbody tr').first().click();
    await page.locator('tbody tr').nth(1).press('Enter');
    expect(await page.locator('.detail h3').allTextContents()).toEqual(['Event 4']);
    await seeEveryPlot(page);
    expect(await page.locator('.detail .plot').evaluate(({ data }) => data[0].y)).toEqual([4, 4]);
  });

  it('keeps markup as text everywhere', async () => {
    const text = '</script><b>&lt;<img src=x>';
    const panel = {
      ...imagePanel(2, 2, (i) => i, { label: text }),
      title: text,
      x: { label: text },
      y: { label: text },
      series: [{ label: text, x: [1], y: [1] }],
    };
    const figure = { name: 'f', title: text, caption: text, panels: [panel] };
    const tables = [
      { title: text, columns: [{ label: text }], rows: [{ cells: [text], link: [text], detail: figure }] },
    ];
    const sections = [{ title: text, conclusions: [text], remarks: [text], figures: [figure], tables }];
    const page = await open({
      title: text,
      subtitle: text,
      label: text,
      warnings: [text],
      settings: [[text, text]],
      command: text,
      sections,
    });
    await page.locator('tbody tr').press('Enter');
    await seeEveryPlot(page);
    expect(await page.title()).toBe(text);
    expect(await page.locator('b, img').count()).toBe(0);
    const labels = page.locator('.plot').first().locator('.xtitle, .ytitle, .legendtext, .cbtitle text');
    expect(await labels.allTextContents()).toEqual([text, text, text, text]);
  });
});
