// The LZ4 frame format, in which pandas and pyarrow pack Feather files by default.
import { type ByteSource, bytesAt, type Spill } from '../bytes.js';
import { copyMatch } from '../copy-match.js';

const MAGIC = 0x184d2204;
const FLAG = { dictionary: 1, contentSize: 8, blockChecksums: 16 };
/** How far back a match can reach, also into earlier blocks. */
const WINDOW_BYTES = 1 << 16;

function unpackBlock(data: Buffer, output: Buffer, start: number): number {
  let [from, to] = [0, start];
  const extended = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = data[from++] === 255) length += data.readUInt8(from);
    return length;
  };
  while (from < data.length) {
    const token = data[from++];
    const literals = extended(token >> 4);
    if (from + literals > data.length || to + literals > output.length) throw new Error('a run is too long');
    for (let n = 0; n < literals; n++) output[to++] = data[from++];
    if (from === data.length) break;
    const distance = data.readUInt16LE(from);
    from += 2;
    to = copyMatch(output, to, distance, extended(token & 15) + 4);
  }
  return to;
}

/** Unpacks the frame at `position`, which must hold `bytes`, into the spill from `at`. Its errors say why it cannot. */
export function unpackLz4(source: ByteSource, position: number, bytes: number, spill: Spill, at: number): void {
  const header = bytesAt(source, position, 7);
  const flags = header[4];
  if (header.readUInt32LE() !== MAGIC || flags & FLAG.dictionary) throw new Error('it is no LZ4 frame');
  const blockBytes = 1 << (8 + 2 * ((header[5] >> 4) & 7));
  const output = Buffer.alloc(Math.min(bytes, WINDOW_BYTES + blockBytes));
  let [next, kept, done] = [position + 7 + (flags & FLAG.contentSize ? 8 : 0), 0, 0];
  for (let word = bytesAt(source, next, 4).readInt32LE(); word !== 0; word = bytesAt(source, next, 4).readInt32LE()) {
    const length = word & 0x7fffffff;
    if (length > blockBytes) throw new Error('a block is too long');
    const data = bytesAt(source, next + 4, length, 'its compressed data');
    const end = word < 0 ? kept + data.copy(output, kept) : unpackBlock(data, output, kept);
    spill.write(at + done, output.subarray(kept, end));
    done += end - kept;
    if (done > bytes) break;
    kept = output.copy(output, 0, Math.max(0, end - WINDOW_BYTES), end);
    next += 4 + length + (flags & FLAG.blockChecksums ? 4 : 0);
  }
  if (done !== bytes) throw new Error(`it holds ${done} bytes, not ${bytes}`);
}
