// Finds where a dataset's bytes lie in an HDF5 file (HDF5 File Format Specification 3.0, IV.A), which h5wasm does not
// tell. Contiguous data can then be read without a copy, and chunks unpacked that h5wasm has no filter for.
import { type ByteSource, bytesAt, damaged } from './bytes.js';

const MESSAGE = { externalFiles: 7, layout: 8, continuation: 16 };
const CONTIGUOUS = 1;
const MOST_HEADER_BLOCKS = 4096;
const LONGEST_HEADER_BLOCK_BYTES = 16 << 20;

/** An HDF5 file, whose addresses count from `base`. */
export interface Hdf5Bytes {
  source: ByteSource;
  base: number;
}

/** The position in the file of the address at `at`, or `undefined` where the file gives none. */
export function addressIn({ base }: Hdf5Bytes, bytes: Buffer, at: number): number | undefined {
  const address = bytes.readBigInt64LE(at);
  return address < 0 ? undefined : base + Number(address);
}

/** Whether addresses and lengths take eight bytes, as they do unless the writer asked for something else. */
export function hasUsualSizes({ source, base }: Hdf5Bytes): boolean {
  const superblock = bytesAt(source, base, 16);
  return superblock.readUInt16LE(superblock[8] < 2 ? 13 : 9) === 0x0808;
}

/** The messages of the object header at `position`, by type. */
function messagesAt(file: Hdf5Bytes, position: number): Map<number, Buffer> {
  const prefix = bytesAt(file.source, position, 34);
  const modern = prefix.toString('latin1', 0, 4) === 'OHDR';
  const flags = modern ? prefix[5] : 0;
  const sizeAt = modern ? 6 + (flags & 0x20 ? 16 : 0) + (flags & 0x10 ? 4 : 0) : 8;
  const sizeBytes = modern ? 1 << (flags & 3) : 4;
  const blocks = [[position + (modern ? sizeAt + sizeBytes : 16), prefix.readUIntLE(sizeAt, Math.min(sizeBytes, 6))]];
  const tagBytes = modern ? (flags & 4 ? 6 : 4) : 8;
  const messages = new Map<number, Buffer>();
  for (const [start, length] of blocks) {
    if (blocks.length > MOST_HEADER_BLOCKS || length > LONGEST_HEADER_BLOCK_BYTES) {
      throw damaged(file.source, 'the header of a dataset has no end');
    }
    const block = bytesAt(file.source, start, length);
    for (let at = 0; at + tagBytes <= length; ) {
      const type = modern ? block[at] : block.readUInt16LE(at);
      const body = block.subarray(at + tagBytes, at + tagBytes + block.readUInt16LE(at + (modern ? 1 : 2)));
      messages.set(type, body);
      if (type === MESSAGE.continuation) {
        // A version 2 block lies between a signature and a checksum.
        const margin = modern ? 4 : 0;
        blocks.push([(addressIn(file, body, 0) ?? -1) + margin, Number(body.readBigUInt64LE(8)) - 2 * margin]);
      }
      at += tagBytes + body.length;
    }
  }
  return messages;
}

/** The layout message, of version 3 or later, of a dataset whose data is in this file. */
export function layoutMessage(file: Hdf5Bytes, headerAddress: number): Buffer | undefined {
  const messages = messagesAt(file, file.base + headerAddress);
  const layout = messages.get(MESSAGE.layout);
  return layout && layout[0] >= 3 && !messages.has(MESSAGE.externalFiles) ? layout : undefined;
}

/** `unwritten` for a contiguous dataset that was made but never filled. */
export function contiguousPosition(file: Hdf5Bytes, layout: Buffer): number | 'unwritten' | undefined {
  return layout[1] === CONTIGUOUS ? (addressIn(file, layout, 2) ?? 'unwritten') : undefined;
}
