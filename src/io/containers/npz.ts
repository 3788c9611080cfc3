// NPZ: NPY files in a ZIP archive (PKWARE, APPNOTE.TXT), stored or deflated, with the ZIP64 extensions.
import zlib from 'node:zlib';
import { InputError } from '../../recording/errors.js';
import { type ByteSource, bytesAt, damaged, type InputFile, requireBytes } from './bytes.js';
import { type Contents, MOST_VARIABLES, tooManyVariables } from './container.js';
import { glimpse, inflate, requireInflatable } from './inflate.js';
import { collectNpy, type NpyLocation } from './npy.js';

const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end64: 0x06064b50, locator64: 0x07064b50 };
const METHOD = { stored: 0, deflated: 8 };
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const IN_ZIP64_FIELD = 0xffffffff;

interface Entry {
  name: string;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  headerPosition: number;
}

function recordAt(file: InputFile, position: number, length: number, signature: number): Buffer {
  const record = bytesAt(file, position, length, 'its table of contents');
  if (record.readUInt32LE() !== signature) throw damaged(file, `its table of contents is wrong about byte ${position}`);
  return record;
}

function findDirectory(file: InputFile): { position: number; count: number } {
  const length = Math.min(file.size, LOCATOR_BYTES + END_BYTES + 0xffff);
  const tail = bytesAt(file, file.size - length, length);
  const end = length < END_BYTES ? -1 : tail.lastIndexOf('PK\x05\x06', length - END_BYTES, 'latin1');
  if (end < 0)
    throw new InputError(`${file.path} is cut off: its table of contents is missing. Copy or save it again.`);
  if (end < LOCATOR_BYTES || tail.readUInt32LE(end - LOCATOR_BYTES) !== SIGNATURE.locator64) {
    return { count: tail.readUInt16LE(end + 10), position: tail.readUInt32LE(end + 16) };
  }
  const end64 = recordAt(file, Number(tail.readBigUInt64LE(end - 12)), 56, SIGNATURE.end64);
  return { count: Number(end64.readBigUInt64LE(32)), position: Number(end64.readBigUInt64LE(48)) };
}

/** The values that did not fit in 32 bits, in order. */
function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = Math.min(extra.readUInt16LE(at + 2), extra.length - at - 4) >> 3;
    return Array.from({ length }, (_, n) => Number(extra.readBigUInt64LE(at + 4 + 8 * n)));
  }
  return [];
}

function* entriesOf(file: InputFile): Generator<Entry> {
  let { position, count } = findDirectory(file);
  if (count > MOST_VARIABLES) throw tooManyVariables(file.path);
  for (; count > 0; count--) {
    const record = recordAt(file, position, 46, SIGNATURE.entry);
    const [nameBytes, extraBytes, commentBytes] = [28, 30, 32].map((at) => record.readUInt16LE(at));
    const rest = bytesAt(file, position + 46, nameBytes + extraBytes);
    const wide = zip64Values(rest.subarray(nameBytes));
    const [size, packedSize, headerPosition] = [24, 20, 42]
      .map((at) => record.readUInt32LE(at))
      .map((value) => (value === IN_ZIP64_FIELD ? (wide.shift() ?? value) : value));
    const name = rest.toString('utf8', 0, nameBytes);
    yield {
      name,
      method: record.readUInt16LE(10),
      checksum: record.readUInt32LE(16),
      size,
      packedSize,
      headerPosition,
    };
    position += 46 + nameBytes + extraBytes + commentBytes;
  }
}

function locate(file: InputFile, { name, method, checksum, size, packedSize, headerPosition }: Entry): NpyLocation {
  const header = recordAt(file, headerPosition, 30, SIGNATURE.local);
  const position = headerPosition + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  requireBytes(file, position, packedSize, name);
  if (method === METHOD.stored) return { source: file, start: position, size: packedSize };
  if (method !== METHOD.deflated) {
    throw new InputError(`${file.path} packs ${name} by ZIP method ${method}. Save it with numpy.savez_compressed.`);
  }
  const deflated = { file, position, length: packedSize, bare: true };
  requireInflatable(deflated, size);
  const unpack = async (): Promise<ByteSource> => {
    let sum = 0;
    // zlib.crc32 came with Node 20.15.
    const source = await inflate(deflated, size, (piece) => {
      sum = zlib.crc32?.(piece, sum) ?? checksum;
    });
    if (sum !== checksum) throw damaged(file, `the checksum of ${name} is wrong`);
    return source;
  };
  let whole: Promise<ByteSource> | undefined;
  return { source: glimpse(deflated), start: 0, size, unpack: () => (whole ??= unpack()) };
}

export function readNpz(file: InputFile): Contents {
  const contents: Contents = { format: 'NPZ', arrays: [], attributes: new Map(), skipped: [] };
  const entries = [...entriesOf(file)].filter(({ name }) => name.endsWith('.npy'));
  if (entries.length === 0) {
    throw new InputError(
      `${file.path} is a ZIP archive without NumPy arrays. Unpack it, or export a spreadsheet as CSV.`,
    );
  }
  for (const entry of entries) collectNpy(locate(file, entry), entry.name.slice(0, -4), contents);
  return contents;
}
