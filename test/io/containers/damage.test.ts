import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scratchFolder, seaclutter } from '../../support/command.js';
import { fixture, readWhole } from '../../support/planted.js';

const RUNS = 60;
/** These have no end that could be missed, or have it only between variables. */
const ENDLESS = /\.(txt|csv|bin|sigmf-data)$|(v4|v5|v6|compressed)\.mat$/;

const folder = scratchFolder();
const names = readdirSync(fixture('containers'));
const original = (name) => readFileSync(fixture(`containers/${name}`));

/** The recording, or else the refusal, which must name the file. */
async function attempt(name, bytes) {
  if (name.startsWith('sigmf')) {
    for (const part of ['sigmf.sigmf-data', 'sigmf.sigmf-meta'])
      copyFileSync(fixture(`containers/${part}`), join(folder, part));
  }
  writeFileSync(join(folder, name), bytes);
  const raw = name.endsWith('.bin') ? { rawType: 'int16be', rawShape: ['auto', 5] } : {};
  const before = process.memoryUsage.rss();
  const outcome = await readWhole(join(folder, name), { prfHz: 1250, ...raw }).catch((error) => {
    if (error.name !== 'InputError') throw error;
    expect(error.message).toContain(name.startsWith('sigmf') ? folder : name);
    return { refused: true };
  });
  expect(process.memoryUsage.rss() - before).toBeLessThan(200e6);
  return outcome;
}

describe.each(names)('%s', (name) => {
  const bytes = original(name);
  const position = fc.noBias(fc.nat(bytes.length - 1));

  test('is refused when cut off, or gives what is left unchanged', async () => {
    const whole = await attempt(name, bytes);
    const cut = fc.asyncProperty(position, async (length) => {
      const { refused, samples = {} } = await attempt(name, bytes.subarray(0, length));
      // Only padding can go unnoticed.
      if (!ENDLESS.test(name)) expect(refused || JSON.stringify(samples) === JSON.stringify(whole.samples)).toBe(true);
      else if (name.endsWith('.mat')) expect(whole.samples).toMatchObject(samples);
    });
    await fc.assert(cut, { numRuns: RUNS / 3 });
  });

  test('is read or refused when bytes change', async () => {
    // Headers are mostly small numbers among zeros, so changes near a byte that is not zero do most.
    const used = [...bytes.keys()].filter((at) => bytes[at] !== 0);
    const place = fc.tuple(fc.noBias(fc.nat(used.length - 1)), fc.nat(3)).map(([n, shift]) => used[n] + shift);
    const value = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 2 }),
      fc.constantFrom([0], [255, 255, 255, 127], Array(8).fill(255)),
    );
    const changed = fc.asyncProperty(
      fc.array(fc.tuple(place, value), { minLength: 1, maxLength: 3 }),
      async (changes) => {
        const copy = Buffer.from(bytes);
        for (const [at, values] of changes) Buffer.from(values).copy(copy, Math.min(at, copy.length - 1));
        await attempt(name, copy);
      },
    );
    await fc.assert(changed, { numRuns: RUNS, endOnFailure: true });
  });
});

test('a header that claims terabytes ends with status 2, the name and the cause', () => {
  const path = join(folder, 'lying.npy');
  const text = original('numpy-c.npy').toString('latin1');
  writeFileSync(path, text.replace(/\(24, 5\), } {10}/, '(240000000, 5000), }'), 'latin1');
  const { status, stderr } = seaclutter(['convert', path, '--prf', '1000', '-o', join(folder, 'out.h5')]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^seaclutter: .*lying\.npy is cut off.*9600000000128/)]);
  expect(readdirSync(folder)).not.toContain('out.h5');
});
