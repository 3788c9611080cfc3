import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';

const script = fileURLToPath(new URL('../../scripts/check-imports.js', import.meta.url));
const scratch = scratchFolder();

test.each([
  ['physics', "import { a } from '../numerics/a.js';", 0],
  ['numerics', "import {\n  a,\n} from '../physics/a.js';", 1],
  ['model', "const a = await import('../analysis/a.js');", 1],
  ['io', "export * from '../cli/a.js';", 1],
  ['report', "import type { A } from '../analysis/a.js';", 0],
  ['report', "import { a } from '../analysis/a.js';", 1],
  ['elsewhere', '', 1],
])('in %s, %j gives status %d', (folder, code, status) => {
  const source = mkdtempSync(join(scratch, 'src-'));
  mkdirSync(join(source, folder));
  writeFileSync(join(source, folder, 'file.ts'), code);
  expect(spawnSync(process.execPath, [script, source]).status).toBe(status);
});
