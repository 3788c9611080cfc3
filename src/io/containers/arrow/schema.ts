// The columns of an Arrow file (Schema.fbs of the Arrow columnar format), and where each has its buffers in a batch.
import { InputError } from '../../../recording/errors.js';
import { MOST_VARIABLES, tooManyVariables } from '../container.js';
import { joinPath } from '../fields.js';
import { type NumberType, numberType } from '../numbers.js';
import type { FlatTable } from './flatbuffer.js';

const TYPE = {
  integer: 2,
  float: 3,
  time: 9,
  timestamp: 10,
  list: 12,
  struct: 13,
  fixedList: 16,
  duration: 18,
  longList: 21,
};
/** How many buffers the types have that do not have two. Unions and list views are not among those that are known. */
const BUFFERS: Record<number, number> = { 1: 0, 4: 3, 5: 3, 13: 1, 16: 1, 19: 3, 20: 3, 22: 0 };
const UNION = 14;
const VIEWS = [23, 24];
const TIME_UNITS = ['s', 'ms', 'us', 'ns'];
const DEEPEST_NESTING = 16;

/** A column or a part of one: which node of a batch it is, and the first of its buffers, that of its nulls. */
export interface Level {
  node: number;
  buffer: number;
  /** How many columns of views come before it. Each has buffers whose number only the batch knows. */
  views: number;
  /** For a list of no fixed length, the type of the offsets in its second buffer. */
  offsets?: NumberType;
}

/** Numbers, with the structs and lists that hold them, outermost first. */
export interface Leaf {
  name: string;
  unit?: string;
  type: NumberType;
  levels: Level[];
}

export interface Schema {
  leaves: Leaf[];
  /** The names of the columns that hold no numbers. */
  others: string[];
}

export function metadataOf(table: FlatTable, field: number): Map<string, string> {
  return new Map(table.tables(field).map((entry) => [entry.text(0), entry.text(1)]));
}

function numbersOf(kind: number, details: FlatTable): { type?: NumberType; unit?: string } {
  if (kind === TYPE.integer)
    return { type: numberType(details.integer(1, 1) ? 'int' : 'uint', details.integer(0, 4) / 8) };
  if (kind === TYPE.float) return { type: numberType('float', 2 << details.integer(0, 2)) };
  if (![TYPE.time, TYPE.timestamp, TYPE.duration].includes(kind)) return {};
  const type = numberType('int', kind === TYPE.time ? details.integer(1, 4, 32) / 8 : 8);
  return { type, unit: TIME_UNITS[details.integer(0, 2, kind === TYPE.timestamp ? 0 : 1)] };
}

export function parseSchema(path: string, schema: FlatTable): Schema {
  const found: Schema = { leaves: [], others: [] };
  const next = { node: 0, buffer: 0, views: 0 };
  const visit = (field: FlatTable, name: string, outer: Level[], usable: boolean): void => {
    if (next.node > MOST_VARIABLES || outer.length > DEEPEST_NESTING) throw tooManyVariables(path);
    const [kind, details, coded] = [field.integer(2, 1), field.table(3), field.table(4)];
    if (kind === UNION || kind > VIEWS[1]) {
      throw new InputError(`${path}: the column ${name} is of a type that is not read. Save the table without it.`);
    }
    const offsets = ({ [TYPE.list]: 'int32', [TYPE.longList]: 'int64' } as const)[kind];
    const levels = [...outer, { ...next, offsets }];
    next.node++;
    next.buffer += coded ? 2 : (BUFFERS[kind] ?? 2);
    if (!coded && VIEWS.includes(kind)) next.views++;
    const nests = !coded && (kind === TYPE.struct || kind === TYPE.fixedList || offsets !== undefined);
    const { type, unit } = details && !coded ? numbersOf(kind, details) : {};
    const stated = metadataOf(field, 6);
    if (type && usable)
      found.leaves.push({ name, type, levels, unit: unit ?? stated.get('units') ?? stated.get('unit') });
    else if (!nests && usable) found.others.push(name);
    for (const child of coded ? [] : field.tables(5)) {
      visit(child, kind === TYPE.struct ? joinPath(name, child.text(0)) : name, levels, usable && nests);
    }
  };
  if (schema.integer(0, 2) !== 0) throw new InputError(`${path} is big-endian Arrow. Save it again with pyarrow.`);
  for (const field of schema.tables(1)) visit(field, field.text(0), [], true);
  return found;
}
