import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { tableFromIPC } from 'apache-arrow';
import { expect, it } from 'vitest';
import { campaignRows, ODD_NAMES, QUICK, tonesIn, writeTone } from '../../support/campaigns.js';
import { BIN, scratchFolder, seaclutter } from '../../support/command.js';

const scratch = scratchFolder();

/** A folder with a tone file of 10, 20, ... Hz for each name, and ways to run a batch there. */
function campaignOf(names, pulses = 1024) {
  const cwd = mkdtempSync(join(scratch, 'case-'));
  for (const [i, name] of names.entries()) writeTone(join(cwd, name), 10 * (i + 1), pulses);
  const args = (files, flags) => ['batch', '-o', 'out', '--jobs', '1', ...QUICK, ...flags, '--', ...files];
  return {
    cwd,
    out: join(cwd, 'out'),
    run: (files = names, ...flags) => seaclutter(args(files, flags), { cwd }),
    start: () => spawn(process.execPath, [BIN, ...args(names, [])], { cwd, stdio: 'ignore', detached: true }),
  };
}

const hiddenIn = (folder) => (existsSync(folder) ? readdirSync(folder).filter((name) => name.startsWith('.')) : []);

/** The id of the process that is analysing, as soon as one is. */
async function workerIn(out) {
  for (;;) {
    const [staging] = hiddenIn(out);
    if (staging) return Number(staging.split('+').at(-1));
    await setTimeout(2);
  }
}

it('gives each file a folder and a row, whatever its name, and goes on past bad ones', () => {
  const names = ['a/sea.dat', 'b/sea.dat', ...ODD_NAMES];
  const { cwd, out, run } = campaignOf(names);
  writeFileSync(join(cwd, 'empty.dat'), '');
  const { status, stdout, stderr } = run(['empty.dat', ...names, './a/sea.dat', 'missing.dat']);
  expect(status).toBe(2);
  expect(stdout).toContain('11 recordings: 9 analysed, 0 skipped as unchanged, 2 failed.');
  expect(stderr).toMatch(/empty\.dat failed.*missing\.dat failed/s);
  expect(tonesIn(out)).toEqual(['failed', 10, 20, 30, 40, 50, 60, 70, 80, 90, 'failed']);
  const rows = tableFromIPC(readFileSync(join(out, 'campaign.arrow'))).toArray();
  expect(rows.map(({ file }) => file)).toEqual(['empty.dat', ...names, 'missing.dat']);
  for (const { folder, meanHzUnknown } of rows.slice(1, -1)) {
    const summary = JSON.parse(readFileSync(join(out, folder, 'summary.json'), 'utf8'));
    expect(summary.doppler.channels.unknown.meanHz).toBe(meanHzUnknown);
  }
  expect(hiddenIn(out)).toEqual([]);
});

it('does again only what changed, in the same folders', () => {
  const { cwd, out, run } = campaignOf(['a.dat', 'b.dat', 'c.dat', 'd.dat']);
  utimesSync(join(cwd, 'a.dat'), 1e9, 1e9);
  run(['a.dat', 'b.dat', 'c.dat']);
  const [a, b, c] = campaignRows(out).map(({ folder }) => join(out, folder));
  const written = () => statSync(join(c, 'summary.json')).mtimeMs;
  const before = written();

  // The same size and time of modification, as after a copy that keeps times.
  writeTone(join(cwd, 'a.dat'), 15);
  utimesSync(join(cwd, 'a.dat'), 1e9, 1e9);
  writeFileSync(join(a, 'notes.txt'), 'mine');
  rmSync(join(b, 'diagrams.nc'));
  expect(run(['d.dat', 'c.dat', 'b.dat', 'a.dat']).stdout).toContain('3 analysed, 1 skipped');
  expect(tonesIn(out)).toEqual([40, 30, 20, 15]);
  expect(
    campaignRows(out)
      .slice(1)
      .map(({ folder }) => join(out, folder)),
  ).toEqual([c, b, a]);
  expect([written(), readFileSync(join(a, 'notes.txt'), 'utf8'), existsSync(join(b, 'diagrams.nc'))]).toEqual([
    before,
    'mine',
    true,
  ]);

  writeFileSync(join(cwd, 'b.dat'), '');
  expect(run(['b.dat', 'c.dat'], '--conjugate').status).toBe(2);
  expect(tonesIn(out)).toEqual(['failed', -30]);
  expect(readdirSync(b).filter((name) => name.startsWith('summary'))).toEqual(['summary.json.outdated']);
  expect(JSON.parse(readFileSync(join(c, 'summary.json'), 'utf8')).command).toMatch(
    /^seaclutter analyse \S+c\.dat .* --prf 1000 .* --conjugate$/,
  );
});

it('does a recording again when its metadata file changes', () => {
  const { cwd, out, run } = campaignOf(['a.dat']);
  const runWith = (metadata) => {
    if (metadata) writeFileSync(join(cwd, 'radar.json'), JSON.stringify(metadata));
    return run(['a.dat'], '--metadata', 'radar.json').stdout;
  };
  runWith({ conjugate: false });
  expect(runWith()).toContain('0 analysed, 1 skipped');
  expect(runWith({ conjugate: true })).toContain('1 analysed, 0 skipped');
  expect(tonesIn(out)).toEqual([-10]);
});

it('leaves no table and no half result when it is killed, and goes on from there', async () => {
  const { out, run, start } = campaignOf(['a.dat', 'b.dat', 'c.dat'], 100_000);
  run(['a.dat']);
  const batch = start();
  await workerIn(out);
  process.kill(-batch.pid, 'SIGKILL');
  await once(batch, 'exit');
  expect(readdirSync(out).filter((name) => /^(campaign|index|c-)/.test(name))).toEqual([]);
  expect(run().status).toBe(0);
  expect(tonesIn(out)).toEqual([10, 20, 30]);
  expect(hiddenIn(out)).toEqual([]);
});

it('records an analysis that dies, and does the rest', async () => {
  const { out, start } = campaignOf(['a.dat', 'b.dat'], 100_000);
  const batch = start();
  process.kill(await workerIn(out), 'SIGKILL');
  expect(await once(batch, 'exit')).toEqual([1, null]);
  expect(tonesIn(out)).toEqual(['failed', 20]);
  expect(campaignRows(out)[0].error).toContain('SIGKILL');
});

it('shares a folder with a second run', async () => {
  const { out, start } = campaignOf(['a.dat', 'b.dat', 'c.dat']);
  const ends = await Promise.all([start(), start()].map((batch) => once(batch, 'exit')));
  expect(ends.map(([status]) => status)).toEqual([0, 0]);
  expect(tonesIn(out)).toEqual([10, 20, 30]);
});

it('keeps a Doppler that cannot be trusted out of the table', () => {
  const { cwd, out, run } = campaignOf(['a.dat']);
  writeTone(join(cwd, 'wrapping.dat'), 499);
  run(['a.dat', 'wrapping.dat']);
  expect(campaignRows(out)[1]).toMatchObject({ meanHzUnknown: '', warnings: expect.stringContaining('wrap') });
});

it('says when there is no room for a file, and leaves no result', () => {
  const { cwd, out } = campaignOf(['a.dat', 'b.dat']);
  const command = [process.execPath, BIN, 'batch', 'a.dat', 'b.dat', '-o', 'out', ...QUICK];
  const { status, stderr } = spawnSync('bash', ['-c', 'ulimit -f 4; exec "$@"', 'bash', ...command], {
    cwd,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot write .*Write somewhere else/)]);
  expect(readdirSync(out, { recursive: true }).filter((name) => /summary|partial/.test(name))).toEqual([]);
});

it('refuses to overwrite an input with its table', () => {
  const { run } = campaignOf(['out/campaign.csv']);
  expect(run()).toMatchObject({ status: 2, stderr: expect.stringContaining('would overwrite the input') });
});

it('says so where there is no Slurm, and leaves nothing', () => {
  const { cwd, out } = campaignOf(['a.dat']);
  const result = seaclutter(['batch', 'a.dat', '-o', 'out', '--slurm'], { cwd, env: { PATH: cwd } });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('cannot run sbatch') });
  expect(readdirSync(join(out, 'slurm'))).toEqual([]);
});
