// How each kind of stored number is turned into a JavaScript one.

function halfPrecision(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

interface NumberFormat {
  bytes: number;
  /** The typed array that holds such numbers, where there is one. */
  View?: new (
    buffer: ArrayBuffer,
  ) => ArrayLike<number>;
  get(view: DataView, at: number, littleEndian: boolean): number;
}

const FORMATS = {
  int8: { bytes: 1, View: Int8Array, get: (view, at) => view.getInt8(at) },
  uint8: { bytes: 1, View: Uint8Array, get: (view, at) => view.getUint8(at) },
  int16: { bytes: 2, View: Int16Array, get: (view, at, little) => view.getInt16(at, little) },
  uint16: { bytes: 2, View: Uint16Array, get: (view, at, little) => view.getUint16(at, little) },
  int32: { bytes: 4, View: Int32Array, get: (view, at, little) => view.getInt32(at, little) },
  uint32: { bytes: 4, View: Uint32Array, get: (view, at, little) => view.getUint32(at, little) },
  int64: { bytes: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  uint64: { bytes: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  float16: { bytes: 2, get: (view, at, little) => halfPrecision(view.getUint16(at, little)) },
  float32: { bytes: 4, View: Float32Array, get: (view, at, little) => view.getFloat32(at, little) },
  float64: { bytes: 8, View: Float64Array, get: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, NumberFormat>;

export type NumberType = keyof typeof FORMATS;
export const NUMBER_FORMATS: Record<NumberType, NumberFormat> = FORMATS;

/** `kind` is `int`, `uint` or `float`. */
export function numberType(kind: string, bytes: number): NumberType | undefined {
  const name = `${kind}${8 * bytes}`;
  return Object.hasOwn(FORMATS, name) ? (name as NumberType) : undefined;
}

export function decodeNumbers(bytes: Uint8Array, type: NumberType, littleEndian: boolean): number[] {
  const format = NUMBER_FORMATS[type];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const length = Math.floor(bytes.length / format.bytes);
  return Array.from({ length }, (_, n) => format.get(view, n * format.bytes, littleEndian));
}
