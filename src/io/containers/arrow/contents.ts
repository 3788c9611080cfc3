// Arrow IPC files (Feather 2) and streams. apache-arrow holds a whole batch, which is often the whole recording, and
// allocates whatever a header claims; so the columns are copied from here into a spill, a block at a time.
import { InputError } from '../../../recording/errors.js';
import { checkpoint } from '../../../recording/run-control.js';
import { bytesAt, bytesOf, damaged, type InputFile, requireBytes } from '../bytes.js';
import type { Attributes, Contents } from '../container.js';
import { arraysOfTable, type Column, type Table } from '../table.js';
import { type BatchMessage, openBatch } from './batch.js';
import { rootTable } from './flatbuffer.js';
import { type Leaf, metadataOf, parseSchema } from './schema.js';

const SIGNATURE = 'ARROW1';
const MESSAGE = { schema: 1, batch: 3 };
const LONGEST_HEADER_BYTES = 64 << 20;
const BLOCK_VALUES = 1 << 20;
const WIDEST_ROW = 1 << 23;

function* messagesOf(file: InputFile): Generator<BatchMessage & { kind: number }> {
  const signed = (position: number): boolean => bytesAt(file, position, 6).toString('latin1') === SIGNATURE;
  const cutOff = new InputError(`${file.path} is cut off: its end is missing. Copy or save it again.`);
  let [position, end] = [0, file.size];
  if (signed(0)) {
    if (file.size < 18 || !signed(file.size - 6)) throw cutOff;
    end = file.size - 10 - bytesAt(file, file.size - 10, 4).readUInt32LE();
    // Some writers pad the signature to 64 bytes.
    for (position = 8; position < 64 && bytesAt(file, position, 4).readInt32LE() === 0; ) position += 8;
  }
  while (position < end) {
    const prefix = bytesAt(file, position, 8);
    const length = prefix.readUInt32LE(4);
    if (prefix.readInt32LE() !== -1 || length > LONGEST_HEADER_BYTES) {
      throw damaged(file, `there is no message at byte ${position}, where one should start`);
    }
    if (length === 0) return;
    const message = rootTable(bytesAt(file, position + 8, length));
    const [header, bodyPosition, bodyBytes] = [message.table(2), position + 8 + length, message.integer(3, 8)];
    requireBytes(file, bodyPosition, bodyBytes, 'a batch');
    if (header) yield { kind: message.integer(1, 1), header, bodyPosition, bodyBytes };
    position = bodyPosition + bodyBytes;
  }
  if (!signed(0)) throw cutOff;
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

async function readTable(
  file: InputFile,
  leaves: Leaf[],
  messages: Iterable<BatchMessage & { kind: number }>,
): Promise<Table> {
  const table: Table = { source: file, rows: 0, width: 0, columns: [] };
  const [source, unpacked] = [file.spill(), file.spill()];
  let [block, firstWidths] = [new Float64Array(0), ''];
  for (const message of messages) {
    const batch = message.kind === MESSAGE.batch ? openBatch(file, message, unpacked) : undefined;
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
    const messages = messagesOf(file);
    const first = messages.next().value;
    if (first?.kind !== MESSAGE.schema) throw damaged(file, 'it does not start by naming its columns');
    const { leaves, others } = parseSchema(file.path, first.header);
    if (leaves.length === 0)
      throw new InputError(`${file.path} has no columns of numbers. Check that it is the recording.`);
    const attributes: Attributes = new Map([...metadataOf(first.header, 2)].map(([key, value]) => [key, [value]]));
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
