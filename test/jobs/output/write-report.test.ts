import { appendFileSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { removeReport, writeReport } from '../../../src/jobs/output/write-report.js';
import { scratchFolder } from '../../support/command.js';
import { figureOf, pageOf, seriesPanel } from '../../support/figures.js';

const scratch = scratchFolder();
const pageWith = (...names) => pageOf(names.map((name) => figureOf(name, seriesPanel({ x: [0, 1], y: [0, 1] }))));
const figuresIn = (folder) => readdirSync(join(folder, 'figures')).sort();

it('removes its own stale figures, and nothing else', async () => {
  const folder = join(scratch, 'again');
  const at = (name) => join(folder, 'figures', name);
  await writeReport(folder, pageWith('old', 'edited', 'kept'), { inputs: [] });
  await writeReport(folder, pageWith('other'), { inputs: [], pageName: 'other.html' });
  copyFileSync(at('old.png'), at('copy.png'));
  appendFileSync(at('edited.svg'), '\n');
  writeFileSync(at('mine.png'), '');
  await writeReport(folder, pageWith('kept'), { inputs: [] });
  const others = ['copy.png', 'edited.svg', 'mine.png', 'other.png', 'other.svg'];
  expect(figuresIn(folder)).toEqual([...others, 'kept.png', 'kept.svg'].sort());
  expect(decode(readFileSync(at('kept.png')), { checkCrc: true }).width).toBe(1050);

  removeReport(folder);
  expect(figuresIn(folder)).toEqual(others);
  expect(readdirSync(folder).sort()).toEqual(['figures', 'other.html']);
});

it('neither overwrites an input nor removes a page of the user', async () => {
  const folder = join(scratch, 'input');
  const page = join(folder, 'report.html');
  mkdirSync(folder);
  writeFileSync(page, '<!doctype html>mine');
  await expect(writeReport(folder, pageWith('a'), { inputs: [page] })).rejects.toThrow(/overwrite the input/);
  removeReport(folder);
  expect(readFileSync(page, 'utf8')).toBe('<!doctype html>mine');
});

it('writes no page once it is cancelled', async () => {
  const folder = join(scratch, 'cancelled');
  const control = { signal: AbortSignal.abort(new Error('stop')) };
  await expect(writeReport(folder, pageWith('a'), { inputs: [], control })).rejects.toThrow('stop');
  expect(existsSync(folder)).toBe(false);
});
