import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { readWhole } from '../support/planted.js';

const path = join(scratchFolder(), 'tone.bin');
const within = (min, max) => fc.double({ min, max, noNaN: true });

/** Whole turns of a tone in two cells, the second three times as strong, through a faulty receiver. */
function tone(offset = 0, gain = 1, skewRad = 0) {
  return Array.from({ length: 128 }, (_, n) => {
    const [amplitude, phase] = [n % 2 ? 3 : 1, (2 * Math.PI * 5 * (n >> 1)) / 64];
    return [gain * amplitude * Math.cos(phase - skewRad) + offset, amplitude * Math.sin(phase) - offset];
  }).flat();
}

test('the correction undoes a planted offset, gain and skew, and keeps the range profile', async () => {
  const property = fc.asyncProperty(within(-130, 130), within(0.5, 2), within(-0.3, 0.3), async (...faults) => {
    writeFileSync(path, Float32Array.from(tone(...faults)));
    const { samples } = await readWhole(path, { prfHz: 1, rawType: 'float32', rawShape: ['auto', 2], correctIq: true });
    expect(Math.max(...tone().map((value, n) => Math.abs(value - samples.unknown[n])))).toBeLessThan(1e-4);
  });
  await fc.assert(property, { numRuns: 30 });
});
