import fc from 'fast-check';
import { expect, test } from 'vitest';
import { selectQuantile } from '../../src/numerics/select.js';

test('selection gives what sorting gives, ties included, and reads nothing past the count', () => {
  const lists = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(lists, fc.double({ min: 0, max: 1, noNaN: true }), (list, share) => {
      const sorted = Float32Array.from(list).sort();
      const expected = sorted[Math.min(list.length - 1, Math.floor(share * list.length))];
      expect(selectQuantile(Float32Array.from([...list, -99]), list.length, share)).toBe(expected);
    }),
  );
});
