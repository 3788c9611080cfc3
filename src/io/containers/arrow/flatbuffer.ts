// Reads tables from a FlatBuffer. Whatever points outside it raises a `RangeError`.

export interface FlatTable {
  /** Fields are numbered as in their schema, from 0. */
  integer(field: number, bytes: 1 | 2 | 4 | 8, otherwise?: number): number;
  text(field: number): string;
  table(field: number): FlatTable | undefined;
  tables(field: number): FlatTable[];
  /** A vector of 64-bit integers, or the first member of structs of `itemBytes`. */
  longs(field: number, itemBytes?: number): number[];
  /** A vector of structs that are each two 64-bit integers. */
  pairs(field: number): [number, number][];
}

function tableAt(buffer: Buffer, position: number): FlatTable {
  const directory = position - buffer.readInt32LE(position);
  const placeOf = (field: number): number | undefined => {
    const entry = 4 + 2 * field;
    const offset = entry < buffer.readUInt16LE(directory) ? buffer.readUInt16LE(directory + entry) : 0;
    return offset ? position + offset : undefined;
  };
  const follow = (at: number): number => at + buffer.readUInt32LE(at);
  const long = (at: number): number => Number(buffer.readBigInt64LE(at));
  const vector = (field: number, itemBytes: number): { start: number; length: number } => {
    const at = placeOf(field);
    const [start, length] = at ? [follow(at) + 4, buffer.readUInt32LE(follow(at))] : [0, 0];
    if (start + length * itemBytes > buffer.length) throw new RangeError('a list is too long');
    return { start, length };
  };
  const items = <Item>(field: number, itemBytes: number, item: (at: number) => Item): Item[] => {
    const { start, length } = vector(field, itemBytes);
    return Array.from({ length }, (_, n) => item(start + n * itemBytes));
  };
  return {
    integer(field, bytes, otherwise = 0) {
      const at = placeOf(field);
      return at === undefined ? otherwise : bytes === 8 ? long(at) : buffer.readIntLE(at, bytes);
    },
    text(field) {
      const { start, length } = vector(field, 1);
      return buffer.toString('utf8', start, start + length);
    },
    table(field) {
      const at = placeOf(field);
      return at ? tableAt(buffer, follow(at)) : undefined;
    },
    tables: (field) => items(field, 4, (at) => tableAt(buffer, follow(at))),
    longs: (field, itemBytes = 8) => items(field, itemBytes, long),
    pairs: (field) => items(field, 16, (at) => [long(at), long(at + 8)]),
  };
}

export const rootTable = (buffer: Buffer): FlatTable => tableAt(buffer, buffer.readUInt32LE());
