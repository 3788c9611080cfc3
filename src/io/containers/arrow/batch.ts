// One record batch of an Arrow file (Message.fbs of the Arrow columnar format).
import { InputError, isInputError } from '../../../recording/errors.js';
import { type ByteSource, bytesAt, damaged, type InputFile, type Spill } from '../bytes.js';
import { gather, type Plane } from '../gather.js';
import { NUMBER_FORMATS, type NumberType } from '../numbers.js';
import type { FlatTable } from './flatbuffer.js';
import { unpackLz4 } from './lz4.js';
import type { Leaf, Level } from './schema.js';

const LZ4 = 0;
/** LZ4 cannot pack tighter than this. */
const GREATEST_RATIO = 256;

export interface BatchMessage {
  header: FlatTable;
  bodyPosition: number;
  bodyBytes: number;
}

export interface Batch {
  rows: number;
  /** How many numbers a row holds at each level of the leaf: 1, then the lengths of its lists multiplied up. */
  widths(leaf: Leaf): number[];
  /** Puts the leaf's numbers for some rows in `into`, each row `stride` after the last. Nulls become NaN. */
  read(leaf: Leaf, rows: { start: number; count: number; stride: number }, into: Float64Array, at: number): void;
}

interface Stretch {
  source: ByteSource;
  offset: number;
  length: number;
}

/** Finds the buffers of a batch. Packed ones are unpacked into the spill, over those of any earlier batch. */
function buffersOf(
  file: InputFile,
  { header, bodyPosition, bodyBytes }: BatchMessage,
  spill: Spill,
): (index: number) => Stretch {
  const [places, codec] = [header.pairs(2), header.table(3)?.integer(0, 1)];
  if (codec !== undefined && codec !== LZ4) {
    throw new InputError(`${file.path} is packed with Zstandard, which is not read. Save it with compression='lz4'.`);
  }
  let filled = 0;
  const locate = (index: number): Stretch => {
    const [start, length] = places[index] ?? [-1, 0];
    if (start < 0 || length < 0 || start + length > bodyBytes) throw damaged(file, 'a column lies outside its batch');
    const offset = bodyPosition + start;
    if (codec === undefined || length === 0) return { source: file, offset, length };
    const unpacked = Number(bytesAt(file, offset, 8).readBigInt64LE());
    if (unpacked === -1) return { source: file, offset: offset + 8, length: length - 8 };
    try {
      if (unpacked < 0 || unpacked > GREATEST_RATIO * length) throw new Error(`it claims ${unpacked} bytes`);
      unpackLz4(file, offset + 8, unpacked, spill, filled);
    } catch (error) {
      throw isInputError(error) ? error : damaged(file, `a column does not unpack (${(error as Error).message})`);
    }
    filled += unpacked;
    return { source: spill, offset: filled - unpacked, length: unpacked };
  };
  const located: Stretch[] = [];
  return (index: number): Stretch => (located[index] ??= locate(index));
}

export function openBatch(file: InputFile, message: BatchMessage, spill: Spill): Batch {
  const { header } = message;
  const [rows, nodes, viewBuffers] = [header.integer(0, 8), header.pairs(1), header.longs(4)];
  const bufferAt = buffersOf(file, message, spill);
  const buffer = ({ buffer: first, views }: Level, which: number, leastBytes: number): Stretch => {
    const stretch = bufferAt(viewBuffers.slice(0, views).reduce((sum, count) => sum + count, first + which));
    if (stretch.length < leastBytes) throw damaged(file, 'a column is shorter than its batch');
    return stretch;
  };
  const planeOf = (level: Level, type: NumberType, count: number, width: number): Plane => {
    const { bytes } = NUMBER_FORMATS[type];
    return { ...buffer(level, 1, count * bytes), type, littleEndian: true, strides: [width * bytes, bytes] };
  };
  const ragged = ({ name }: Leaf): InputError =>
    new InputError(`${file.path}: the rows of ${name} differ in length. Give every pulse the same cells.`);
  const widths = (leaf: Leaf): number[] => {
    const found = leaf.levels.map(({ node }) => nodes[node]?.[0] / rows);
    if (found[0] !== 1) throw damaged(file, `${leaf.name} is not as long as its batch`);
    if (!found.every((width) => Number.isInteger(width) && width > 0)) throw ragged(leaf);
    planeOf(leaf.levels[found.length - 1], leaf.type, rows * found[found.length - 1], 1);
    if (found.some((width, n) => width < found[n - 1])) throw ragged(leaf);
    return found;
  };
  const read: Batch['read'] = (leaf, { start, count, stride }, into, at) => {
    const perRow = widths(leaf);
    const width = perRow[perRow.length - 1];
    const plane = planeOf(leaf.levels[perRow.length - 1], leaf.type, rows * width, width);
    gather(
      [plane],
      [
        { start, count, step: 1, stride },
        { start: 0, count: width, step: 1, stride: 1 },
      ],
      into,
      at,
    );
    for (const [depth, level] of leaf.levels.entries()) {
      const [first, items, each] = [start * perRow[depth], count * perRow[depth], width / perRow[depth]];
      if (level.offsets) {
        const ends = new Float64Array(items);
        const offsets = planeOf(level, level.offsets, first + items + 1, 1);
        gather([offsets], [{ start: first + 1, count: items, step: 1, stride: 1 }], ends, 0);
        if (ends.some((end, n) => end !== ((first + n + 1) * perRow[depth + 1]) / perRow[depth])) throw ragged(leaf);
      }
      if (nodes[level.node][1] === 0) continue;
      const { source, offset } = buffer(level, 0, Math.ceil((first + items) / 8));
      const valid = bytesAt(source, offset + Math.floor(first / 8), Math.ceil(((first % 8) + items) / 8));
      for (let n = 0, bit = first % 8; n < items; n++, bit++) {
        const to = at + Math.floor(n / perRow[depth]) * stride + (n % perRow[depth]) * each;
        if (!(valid[bit >> 3] & (1 << (bit & 7)))) into.fill(Number.NaN, to, to + each);
      }
    }
  };
  return { rows, widths, read };
}
