import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const BIN = fileURLToPath(new URL('../../bin/seaclutter.js', import.meta.url));

/** Runs the built command as a user would. */
export function seaclutter(args, options = {}) {
  return spawnSync(process.execPath, [BIN, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options });
}

/** An empty folder that goes when the suite ends. Call it at the top of a file or of a `describe`. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'seaclutter-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
