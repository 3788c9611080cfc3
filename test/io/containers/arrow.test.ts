// Written by apache-arrow; the fixtures hold what pyarrow writes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Field, Float32, List, Table, tableToIPC, vectorFromArray } from 'apache-arrow';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../support/command.js';
import { readWhole } from '../../support/planted.js';

const path = join(scratchFolder(), 'run.arrow');
const lists = (rows) => vectorFromArray(rows, new List(new Field('item', new Float32(), true)));

function read(columns, form) {
  writeFileSync(path, tableToIPC(new Table(columns), form));
  return readWhole(path, { prfHz: 1000 });
}

test.each(['file', 'stream'])('nulls in a %s are not taken for zeros, and text is passed over', async (form) => {
  const [site, I, Q] = [
    ['a', 'b', 'a'],
    [1, null, 3],
    [4, 5, 6],
  ].map((values) => vectorFromArray(values));
  expect((await read({ site, I, Q }, form)).samples.unknown).toEqual([1, 4, Number.NaN, 5, 3, 6]);
});

test('lists of unequal length are refused, even where they add up to a full grid', async () => {
  const ragged = lists([[1], [2, 3, 4], [5, 6]]);
  await expect(read({ I: ragged, Q: ragged }, 'file')).rejects.toThrow(/rows of I differ in length/);
});
