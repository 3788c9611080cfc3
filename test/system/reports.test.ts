// The pages that the commands write, in a browser. page.test.ts tries the machinery behind them on made-up content.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder, seaclutter } from '../support/command.js';
import { noBrowser, pageOpener, seeEveryPlot } from './browser.js';

const NAME = '<script>alert(1)<b>.h5';

describe.skipIf(noBrowser)(`the pages of a recording named ${NAME}`, () => {
  const cwd = scratchFolder();
  const open = pageOpener();
  const run = (...args) => expect(seaclutter(args, { cwd })).toMatchObject({ status: 0 });
  beforeAll(() => {
    run('simulate', '-o', NAME, '--cells', '128', '--duration', '8');
    copyFileSync(join(cwd, NAME), join(cwd, 'second.h5'));
  });

  it("the analysis draws every figure, and a spike's row opens its history", async () => {
    run('analyse', NAME, '-o', 'analysis');
    const page = await open(join(cwd, 'analysis/report.html'));
    expect(await page.locator('h1').textContent()).toContain(NAME);
    expect(await page.locator('h1 b').count()).toBe(0);
    expect(await seeEveryPlot(page)).toBeGreaterThan(20);
    await page.locator('tbody tr[tabindex]').first().click();
    await page.locator('.detail .main-svg').first().waitFor();
    expect(await page.locator('.detail h3').textContent()).toMatch(/Spike \d+/);
  });

  it('the campaign draws its trends, and links to each report', async () => {
    run('batch', NAME, 'second.h5', '-o', 'campaign', '--only', 'doppler,spikes');
    const page = await open(join(cwd, 'campaign/index.html'));
    expect(await seeEveryPlot(page)).toBeGreaterThan(1);
    await page.getByRole('link', { name: NAME }).click();
    await page.waitForURL(/report\.html/);
    expect(await page.locator('h1').textContent()).toContain(NAME);
  });
});
