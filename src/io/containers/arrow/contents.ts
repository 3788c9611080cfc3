// Arrow IPC files (Feather 2) and streams. apache-arrow holds a whole batch, which is often the whole recording, and
// allocates whatever a header claims; so the columns are copied from here into a spill, a block at a time.
import { InputError } from '../../../recording/errors.js';
import { checkpoint } from '../../../recording/run-control.js';
import { bytesAt, bytesOf, damaged, type InputFile, requireBytes } from '../bytes.js';
import type { Attributes, Contents } from '../container.js';
import { arraysOfTable, type Column, type Table } from '../table.js';
import { type BatchMessage, openBatch } from './batch.js';
import { type FlatTable, rootTable } from './flatbuffer.js';
import { type Leaf, metadataOf, parseSchema } from './schema.js';

const SIGNATURE = 'ARROW1';
const MESSAGE = { schema: 1, batch: 3 };
const LONGEST_HEADER_BYTES = 64 << 20;
const BLOCK_ENTRY_BYTES = 24;
const BLOCK_VALUES = 1 << 20;
const WIDEST_ROW = 1 << 23;

type Message = BatchMessage & { kind: number };

const cutOff = ({ path }: InputFile): InputError =>
  new InputError(`${path} is cut off: its end is missing. Copy or save it again.`);

function headerAt(file: InputFile, position: number, length: number): FlatTable {
  if (length > LONGEST_HEADER_BYTES) throw damaged(file, `it claims a header of ${length} bytes`);
  return rootTable(bytesAt(file, position, length));
}

/** `undefined` for the mark that ends a stream. */
function messageAt(file: InputFile, position: number): Message | undefined {
  if (position === file.size) throw cutOff(file);
  const prefix = bytesAt(file, position, 8);
  const length = prefix.readUInt32LE(4);
  const missing = (): InputError => damaged(file, `there is no message at byte ${position}, where one should start`);
  if (prefix.readInt32LE() !== -1) throw missing();
  if (length === 0) return undefined;
  const message = headerAt(file, position + 8, length);
  const [header, bodyPosition, bodyBytes] = [message.table(2), position + 8 + length, message.integer(3, 8)];
  if (!header) throw missing();
  requireBytes(file, bodyPosition, bodyBytes, 'a batch');
  return { kind: message.integer(1, 1), header, bodyPosition, bodyBytes };
}

function* messagesAfter(file: InputFile, first?: Message): Generator<Message | undefined> {
  for (let message = first; message; ) {
    message = messageAt(file, message.bodyPosition + message.bodyBytes);
    yield message;
  }
}

function* messagesAt(file: InputFile, positions: number[]): Generator<Message | undefined> {
  for (const [n, position] of positions.entries()) {
    const message = position <= positions[n - 1] ? undefined : messageAt(file, position);
    if (message?.kind !== MESSAGE.batch) throw damaged(file, `its table of contents is wrong about byte ${position}`);
    yield message;
  }
}

/** A stream starts with its schema. A file ends with it, and not every writer puts it at the start too. */
function outline(file: InputFile): { schema?: FlatTable; messages: Iterable<Message | undefined> } {
  const signed = (position: number): boolean => bytesAt(file, position, 6).toString('latin1') === SIGNATURE;
  if (!signed(0)) {
    const first = messageAt(file, 0);
    return { schema: first?.kind === MESSAGE.schema ? first.header : undefined, messages: messagesAfter(file, first) };
  }
  if (file.size < 18 || !signed(file.size - 6)) throw cutOff(file);
  const length = bytesAt(file, file.size - 10, 4).readUInt32LE();
  const footer = headerAt(file, file.size - 10 - length, length);
  return { schema: footer.table(1), messages: messagesAt(file, footer.longs(3, BLOCK_ENTRY_BYTES)) };
}

/** `widths` are those of each leaf's levels. A list of pairs is taken as complex. */
function columnsOf(leaves: Leaf[], widths: number[][]): Pick<Table, 'columns' | 'width'> {
  let width = 0;
  const columns = leaves.map(({ name, unit }, n): Column => {
    const [count, outer = 1, outermost] = [...new Set(widths[n])].reverse();
    const step = outermost && count === 2 * outer ? 2 : 1;
    const offset = width;
    width += count;
    return { name, unit, offset, complex: step === 2, list: count > 1 ? { count: count / step, step } : undefined };
  });
  return { columns, width };
}

async function readTable(file: InputFile, leaves: Leaf[], messages: Iterable<Message | undefined>): Promise<Table> {
  const table: Table = { source: file, rows: 0, width: 0, columns: [] };
  const [source, unpacked] = [file.spill(), file.spill()];
  let [block, firstWidths] = [new Float64Array(0), ''];
  for (const message of messages) {
    const batch = message?.kind === MESSAGE.batch ? openBatch(file, message, unpacked) : undefined;
    if (!batch?.rows) continue;
    const widths = leaves.map(batch.widths);
    firstWidths ||= `${widths}`;
    const { columns, width } = Object.assign(table, columnsOf(leaves, widths));
    if (`${widths}` !== firstWidths || width > WIDEST_ROW) {
      throw new InputError(
        `${file.path} has rows of unequal length, or of over ${WIDEST_ROW} numbers. Save one pulse to a row.`,
      );
    }
    const blockRows = Math.min(batch.rows, Math.ceil(BLOCK_VALUES / width));
    if (block.length < blockRows * width) block = new Float64Array(blockRows * width);
    for (let start = 0; start < batch.rows; start += blockRows) {
      await checkpoint({}, 'Reading Arrow', 0);
      const rows = { start, count: Math.min(blockRows, batch.rows - start), stride: width };
      for (const [n, leaf] of leaves.entries()) batch.read(leaf, rows, block, columns[n].offset);
      source.write(source.size, bytesOf(block.subarray(0, rows.count * width)));
    }
    table.rows += batch.rows;
  }
  if (table.rows === 0) throw new InputError(`${file.path} is a table without rows. Check that it is the recording.`);
  return { ...table, source };
}

export async function readArrow(file: InputFile): Promise<Contents> {
  try {
    const { schema, messages } = outline(file);
    if (!schema) throw damaged(file, 'it does not name its columns');
    const { leaves, others } = parseSchema(file.path, schema);
    if (leaves.length === 0)
      throw new InputError(`${file.path} has no columns of numbers. Check that it is the recording.`);
    const attributes: Attributes = new Map([...metadataOf(schema, 2)].map(([key, value]) => [key, [value]]));
    const labels = others.find((name) => /^(pol|polari[sz]ation|channel)$/i.test(name));
    const warning = `The column ${labels} was not read. If the rows are of several channels, give each its own columns.`;
    // pandas stores its index as a last column.
    const kept = leaves.filter(({ name }) => !name.startsWith('__index_level_') || leaves.length === 1);
    return {
      format: 'Arrow IPC',
      arrays: await arraysOfTable(await readTable(file, kept, messages)),
      attributes,
      skipped: others.map((name) => `${name} (not numbers: not read)`),
      warnings: labels ? [warning] : [],
    };
  } catch (error) {
    throw error instanceof RangeError ? damaged(file, `a header in it makes no sense (${error.message})`) : error;
  }
}
