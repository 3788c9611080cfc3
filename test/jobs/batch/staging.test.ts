import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { stagingFolder, sweepStaging } from '../../../src/jobs/batch/staging.js';
import { scratchFolder } from '../../support/command.js';

const folder = scratchFolder();

it.runIf(process.platform === 'linux')(
  'sweeps after a dead process that nobody has reaped, not a live one',
  async () => {
    // The shell becomes a sleep, which never waits for the child that it inherits.
    const parent = spawn('sh', ['-c', 'sleep 600 & echo $!; exec sleep 600']);
    onTestFinished(() => void parent.kill());
    const child = Number((await once(parent.stdout, 'data'))[0]);
    const until = async (pid, state) => {
      while (!readFileSync(`/proc/${pid}/stat`, 'latin1').includes(state)) await setTimeout(5);
    };
    await until(parent.pid, '(sleep)');
    process.kill(child, 'SIGKILL');
    await until(child, ') Z ');

    const live = stagingFolder({ folder, runId: 'earlier' });
    for (const path of [live, live.replace(/\d+$/, child)]) mkdirSync(path);
    sweepStaging({ folder, runId: 'present' });
    expect(readdirSync(folder)).toEqual([basename(live)]);
  },
);
