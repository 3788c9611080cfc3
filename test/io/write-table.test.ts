import { tableFromIPC } from 'apache-arrow';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { tableToArrow, tableToCsv } from '../../src/io/write-table.js';

test('Papa Parse reads back any text and number, and no text starts a formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a=+-@",;\n\r\t é') });
  fc.assert(
    fc.property(fc.array(fc.tuple(text, fc.double({ noNaN: true })), { minLength: 1 }), (rows) => {
      const csv = tableToCsv({
        name: rows.map(([name]) => name),
        value: Float64Array.from(rows, ([, value]) => value),
      });
      const { data } = Papa.parse(csv.slice(0, -1), { header: true, delimiter: ',', newline: '\n' });
      expect(data.map((row) => row.name.replace(/^'/, ''))).toEqual(rows.map(([name]) => name));
      expect(data.map((row) => Number(row.value))).toEqual(rows.map(([, value]) => value + 0));
      for (const row of data) expect(row.name).not.toMatch(/^\s*[=+\-@]/);
    }),
  );
});

test('missing values are empty in CSV', () => {
  expect(tableToCsv({ a: Float64Array.of(Number.NaN, -1), b: ['x', null] })).toBe('a,b\n,x\n-1,\n');
});

test.each([0, 2])('an Arrow file of %d rows keeps its columns, types and metadata', async (rows) => {
  const columns = { id: Float64Array.of(1, 2).slice(0, rows), name: ['=a', null].slice(0, rows) };
  const table = tableFromIPC(await tableToArrow(columns, { simulated: 'true' }, ['id']));
  expect(table.schema.fields.map(String)).toEqual(['id: Int32', 'name: Utf8']);
  expect(table.toArray().map((row) => [row.id, row.name])).toEqual(
    [
      [1, '=a'],
      [2, null],
    ].slice(0, rows),
  );
  expect(table.schema.metadata.get('simulated')).toBe('true');
});
