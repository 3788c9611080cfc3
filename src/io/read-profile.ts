// A 2-D profile as delimited text: a row for each point.
import { InputError } from '../recording/errors.js';
import { bytesAt, openFile } from './containers/bytes.js';
import { linesOf } from './containers/text.js';
import { looksLikeText } from './containers/text-encoding.js';
import { DIALECTS, type Dialect, parseField, splitFields } from './containers/text-fields.js';
import { holdsData, type Line } from './containers/text-structure.js';

const LARGEST_FILE_BYTES = 100e6;
const SAMPLE_LINES = 50;
const METRES_IN: Record<string, number> = { m: 1, metre: 1, meter: 1, dm: 0.1, cm: 0.01, mm: 0.001 };
/** `x`, `y (cm)`, `x_m` or `yM`. */
const AXIS_NAME = /^([xyz])(?:\s*[([](.*)[)\]]|[\s_/]*([cdm]?m|met(?:re|er)s?))?$/i;

export interface Profile {
  /** In metres. */
  x: Float64Array;
  y: Float64Array;
  warnings: string[];
}

interface Column {
  field: number;
  unit: string;
}

const parsed = new Float64Array(2);
const numberIn = (field = '', dialect: Dialect): number =>
  parseField(field, dialect, parsed) === 'real' ? parsed[0] : Number.NaN;
const fieldsOf = (text: string, dialect: Dialect): string[] =>
  splitFields(text.replace(/^\s*[#%]+|\s[#%].*/g, ''), dialect).map((field) => field.trim());
const usedCount = (fields: string[]): number => fields.findLastIndex(Boolean) + 1;

function readLines(path: string): Line[] {
  const file = openFile(path);
  try {
    if (!looksLikeText(bytesAt(file, 0, Math.min(file.size, 512)))) {
      throw new InputError(`${path} is not text. Save the profile as CSV, with x,y in metres on each line.`);
    }
    if (file.size > LARGEST_FILE_BYTES)
      throw new InputError(`${path} is over 100 MB. Save the profile with fewer points.`);
    return [...linesOf(file)];
  } finally {
    file.close();
  }
}

/** The dialect that reads most of the last lines as two numbers or more, and of those the one that leaves least text. */
function chooseDialect(data: Line[]): Dialect {
  const scores = DIALECTS.map((dialect) =>
    data.slice(-SAMPLE_LINES).reduce((sum, { text }) => {
      const fields = fieldsOf(text, dialect).filter(Boolean);
      const numbers = fields.filter((field) => !Number.isNaN(numberIn(field, dialect))).length;
      return numbers < 2 ? sum : sum + numbers / fields.length;
    }, 0),
  );
  return DIALECTS[scores.indexOf(Math.max(...scores))];
}

/** The columns named x and y, or x and z, and how many the header names in all. */
function headerIn({ text }: Line, dialect: Dialect): { columns: Column[]; width: number } | undefined {
  const fields = fieldsOf(text.replace(/\s+(?=[([])/g, ''), dialect);
  const [x, y, z] = ['x', 'y', 'z'].map((axis) => {
    const field = fields.findIndex((name) => AXIS_NAME.exec(name)?.[1].toLowerCase() === axis);
    const [, , bracketed, appended] = AXIS_NAME.exec(fields[field] ?? '') ?? [];
    return field < 0 ? undefined : { field, unit: (bracketed ?? appended ?? 'm').trim() };
  });
  const upward = y ?? z;
  return x && upward && !(y && z) ? { columns: [x, upward], width: usedCount(fields) } : undefined;
}

function metresPerUnit(path: string, { unit }: Column): number {
  const name = unit.toLowerCase().replace(/(?<=met..)s$/, '');
  if (Object.hasOwn(METRES_IN, name)) return METRES_IN[name];
  throw new InputError(`${path} gives lengths in "${unit.slice(0, 40)}". Save them in m, cm or mm.`);
}

/** Without a header of x and y, the two columns that are there, with any unit that the line above gives them. */
function unnamedColumns(path: string, row: string[], above: string[] = []): Column[] {
  const used = row.flatMap((field, i) => (field ? [i] : []));
  if (used.length !== 2) {
    throw new InputError(
      `${path} has ${used.length} values on a line. Give just x,y on each, or name those two columns in a header.`,
    );
  }
  return used.map((field) => ({ field, unit: /[([_ ]([cdm]m)[)\]]?$/i.exec(above[field] ?? '')?.[1] ?? 'm' }));
}

export function readProfile(path: string): Profile {
  const lines = readLines(path);
  const data = lines.filter(({ text }) => holdsData(text));
  const dialect = chooseDialect(data);
  const numbersOf = ({ text }: Line): number[] => fieldsOf(text, dialect).map((field) => numberIn(field, dialect));
  const start = data.findIndex((line) => numbersOf(line).filter((value) => !Number.isNaN(value)).length >= 2);
  if (start < 0) throw new InputError(`${path} has no points. Give x,y in metres on each line.`);

  const above = lines.slice(0, data[start].number - 1).filter(({ text }) => /[^\s,;]/.test(text));
  const header = above.map((line) => headerIn(line, dialect)).findLast(Boolean);
  const firstRow = fieldsOf(data[start].text, dialect);
  const columns = header?.columns ?? unnamedColumns(path, firstRow, fieldsOf(above.at(-1)?.text ?? '', dialect));
  const scales = columns.map((column) => metresPerUnit(path, column));
  // A first point that has lost one of its numbers must not pass for a title.
  const damagedFirst = start > 0 && !Number.isNaN(numbersOf(data[start - 1])[columns[0].field] ?? Number.NaN);
  const rows = data.slice(damagedFirst ? start - 1 : start);
  const [x, y] = columns.map(() => new Float64Array(rows.length));
  for (const [i, { number, text }] of rows.entries()) {
    const fields = fieldsOf(text, dialect);
    [x[i], y[i]] = columns.map(({ field }, axis) => numberIn(fields[field], dialect) * scales[axis]);
    if (!Number.isFinite(x[i] + y[i]) || usedCount(fields) > (header?.width ?? usedCount(firstRow))) {
      throw new InputError(
        `${path}: line ${number}, "${text.trim().slice(0, 60)}", is not a point x,y. Mend or remove it.`,
      );
    }
  }
  const mayBeHeader = !header && firstRow.join() === '0,1' && x[1] % 1 !== 0 && !(x.at(-1) === 0 && y.at(-1) === 1);
  const warning = `The first line of ${path}, 0,1, was read as a point. If it is a header that pandas wrote, remove it.`;
  return { x, y, warnings: mayBeHeader ? [warning] : [] };
}
