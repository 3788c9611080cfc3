// The PNG container (ISO/IEC 15948) around Node's own zlib, which packs several times faster than one in JavaScript.

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const DOTS_PER_METRE = Math.round(300 / 0.0254);

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) remainder = remainder & 1 ? 0xedb88320 ^ (remainder >>> 1) : remainder >>> 1;
  return remainder;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type: string, data: Uint8Array | number[]): Uint8Array[] {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  return [Buffer.from(word(data.length)), body, Buffer.from(word(crc32(body)))];
}

/** The same picture with a comment of Latin-1 letters as its last chunk but the closing one. */
export function withPngComment(png: Uint8Array, comment: string): Buffer {
  const end = Buffer.concat(chunk('IEND', []));
  return Buffer.concat([png.subarray(0, -end.length), ...chunk('tEXt', Buffer.from(`Comment\0${comment}`)), end]);
}

/** `deflated` holds the rows, each after its filter byte: places in `palette`, which lists red, green and blue. */
export function pngFile(width: number, height: number, deflated: Uint8Array, palette: Uint8Array): Buffer {
  return Buffer.concat([
    Buffer.from(SIGNATURE),
    ...chunk('IHDR', [...word(width), ...word(height), 8, 3, 0, 0, 0]),
    ...chunk('pHYs', [...word(DOTS_PER_METRE), ...word(DOTS_PER_METRE), 1]),
    ...chunk('PLTE', palette),
    ...chunk('IDAT', deflated),
    ...chunk('IEND', []),
  ]);
}
