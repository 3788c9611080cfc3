// Writes the small part of the HDF5 File Format Specification (version 3.0) that a recording needs. h5wasm can make a
// contiguous dataset only from data that is all in memory, and a recording never is.

export type Hdf5Type = 'float32' | 'float64' | 'complex64';

/** A `bigint` is stored as an integer, a `number` as a double. Those left `undefined` are not stored. */
export type Hdf5Attributes = Record<string, number | bigint | string | string[] | undefined>;

/** Stores bytes in the file and returns their address. */
export type Place = (bytes: Uint8Array) => number;

export const ELEMENT_BYTES: Record<Hdf5Type, number> = { float32: 4, float64: 8, complex64: 8 };

const MESSAGE = { dataspace: 1, linkInfo: 2, datatype: 3, fill: 5, link: 6, layout: 8, groupInfo: 10, attribute: 12 };
const NO_ADDRESS = Buffer.alloc(8, 0xff);
const SMALLEST_HEAP_BYTES = 4096;

const join = (...parts: Uint8Array[]): Buffer => Buffer.concat(parts);
const u8 = (...values: number[]): Buffer => Buffer.from(values);
const u16 = (...values: number[]): Buffer => Buffer.from(Uint16Array.from(values).buffer);
const u32 = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const u64 = (...values: number[]): Buffer => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
const padded = (bytes: Buffer): Buffer => join(bytes, Buffer.alloc(-bytes.length & 7));

const FLOAT32 = join(u8(0x11, 0x20, 31, 0), u32(4), u16(0, 32), u8(23, 8, 0, 23), u32(127));
const FLOAT64 = join(u8(0x11, 0x20, 63, 0), u32(8), u16(0, 64), u8(52, 11, 0, 52), u32(1023));
const INT64 = join(u8(0x10, 8, 0, 0), u32(8), u16(0, 64));
const UTF8_TEXT = join(u8(0x19, 1, 1, 0), u32(16), u8(0x10, 0, 0, 0), u32(1), u16(0, 8));

const member = (name: string, offset: number): Buffer =>
  join(padded(Buffer.from(`${name}\0`)), u32(offset), Buffer.alloc(28), FLOAT32);

const DATATYPES: Record<Hdf5Type, Buffer> = {
  float32: FLOAT32,
  float64: FLOAT64,
  complex64: join(u8(0x16, 2, 0, 0), u32(8), member('r', 0), member('i', 4)),
};

const dataspace = (shape: number[]): Buffer => join(u8(1, shape.length, 0, 0), u32(0), u64(...shape));

function message(type: number, ...parts: Buffer[]): Buffer {
  const body = padded(join(...parts));
  return join(u16(type, body.length), u32(0), body);
}

/** Puts texts in a global heap of their own and returns the references to them. */
function placeTexts(place: Place, texts: string[]): Buffer {
  const encoded = texts.map((text) => Buffer.from(text));
  const objects = join(...encoded.map((text, n) => join(u16(n + 1, 0), u32(0), u64(text.length), padded(text))));
  const free = Math.max(16, SMALLEST_HEAP_BYTES - 16 - objects.length);
  const header = join(Buffer.from('GCOL'), u32(1), u64(16 + objects.length + free));
  const address = place(join(header, objects, u64(0, free), Buffer.alloc(free - 16)));
  return join(...encoded.map((text, n) => join(u32(text.length), u64(address), u32(n + 1))));
}

function attribute(place: Place, name: string, value: number | bigint | string | string[]): Buffer {
  const label = Buffer.from(`${name}\0`);
  const space = dataspace(Array.isArray(value) ? [value.length] : []);
  const build = (type: Buffer, data: Buffer): Buffer => {
    const sizes = u16(label.length, type.length, space.length);
    return message(MESSAGE.attribute, u8(1, 0), sizes, padded(label), padded(type), padded(space), data);
  };
  if (typeof value === 'number') return build(FLOAT64, Buffer.from(Float64Array.of(value).buffer));
  if (typeof value === 'bigint') return build(INT64, Buffer.from(BigInt64Array.of(value).buffer));
  return build(UTF8_TEXT, placeTexts(place, [value].flat()));
}

function placeObject(place: Place, messages: Buffer[]): number {
  const body = join(...messages);
  return place(join(u8(1, 0), u16(messages.length), u32(1, body.length, 0), body));
}

/** Describes data that is already in the file at `address`, and returns the address of that description. */
export function placeDataset(place: Place, type: Hdf5Type, shape: number[], address: number): number {
  const bytes = shape.reduce((product, extent) => product * extent, ELEMENT_BYTES[type]);
  return placeObject(place, [
    message(MESSAGE.dataspace, dataspace(shape)),
    message(MESSAGE.datatype, DATATYPES[type]),
    message(MESSAGE.fill, u8(2, 2, 2, 1), u32(0)),
    message(MESSAGE.layout, u8(3, 1), bytes > 0 ? u64(address) : NO_ADDRESS, u64(bytes)),
  ]);
}

/** `members` are the addresses of datasets and groups, by name. */
export function placeGroup(place: Place, members: [string, number][], attributes: Hdf5Attributes = {}): number {
  const link = ([name, address]: [string, number]): Buffer =>
    message(MESSAGE.link, u8(1, 1), u16(Buffer.byteLength(name)), Buffer.from(name), u64(address));
  return placeObject(place, [
    message(MESSAGE.linkInfo, u8(0, 0), NO_ADDRESS, NO_ADDRESS),
    message(MESSAGE.groupInfo, u8(0, 0)),
    ...members.map(link),
    ...Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : [attribute(place, name, value)],
    ),
  ]);
}

/** The first 96 bytes of the file. */
export function superblock(rootAddress: number, fileBytes: number): Buffer {
  return join(
    Buffer.from('\x89HDF\r\n\x1a\n', 'latin1'),
    join(u8(0, 0, 0, 0, 0, 8, 8, 0), u16(4, 16), u32(0)),
    join(u64(0), NO_ADDRESS, u64(fileBytes), NO_ADDRESS),
    u64(0, rootAddress, 0, 0, 0),
  );
}
