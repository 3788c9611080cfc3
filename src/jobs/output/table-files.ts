import { type Columns, tableToArrow, tableToCsv } from '../../io/write-table.js';
import { SOFTWARE } from '../version.js';
import { writeWholeFile } from './whole-file.js';

/** Writes `STEM.csv` and `STEM.arrow`. `about` goes in the Arrow schema, where `id` and `simulated` are integers. */
export async function writeTableFiles(stem: string, columns: Columns, about: Record<string, string>): Promise<void> {
  await writeWholeFile(`${stem}.csv`, tableToCsv(columns));
  const arrow = await tableToArrow(columns, { ...about, software: SOFTWARE }, ['id', 'simulated']);
  await writeWholeFile(`${stem}.arrow`, arrow);
}
