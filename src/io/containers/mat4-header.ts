import { decodeNumbers, type NumberType } from './numbers.js';

const TYPES: NumberType[] = ['float64', 'float32', 'int32', 'int16', 'uint16', 'uint8'];
const KINDS = ['numbers', 'text', 'sparse'] as const;

interface Mat4Header {
  littleEndian: boolean;
  type: NumberType;
  kind: (typeof KINDS)[number];
  shape: number[];
  complex: boolean;
  nameBytes: number;
}

/** The format has no signature, so a file is known by a header whose five integers all make sense. */
export function mat4Header(bytes: Uint8Array): Mat4Header | undefined {
  for (const littleEndian of [true, false]) {
    const [code, rows, columns, imaginary, nameBytes] = decodeNumbers(bytes.subarray(0, 20), 'uint32', littleEndian);
    const digits = code - (littleEndian ? 0 : 1000);
    const [type, kind] = [TYPES[Math.floor(digits / 10)], KINDS[digits % 10]];
    if (type && kind && imaginary <= 1 && nameBytes > 1 && nameBytes <= 256) {
      return { littleEndian, type, kind, shape: [rows, columns], complex: imaginary === 1, nameBytes };
    }
  }
  return undefined;
}
