import type { Metadata } from 'h5wasm/node';
import { InputError, isInputError } from '../../recording/errors.js';
import type { Hdf5Library } from '../hdf5-library.js';
import { damaged, memorySource, requireBytes } from './bytes.js';
import { elementCount, type Numbers, packedStrides, type Span, type StoredArray } from './container.js';
import { type Field, joinComplexFields, joinPath, nestFields, plainField, planesOf } from './fields.js';
import { gather, stridedArray } from './gather.js';
import { contiguousPosition, type Hdf5Bytes, hasUsualSizes, layoutMessage } from './hdf5-storage.js';
import { numberType } from './numbers.js';

export const CLASS = { integer: 0, float: 1, string: 3, compound: 6, enumeration: 8, complex: 11 };

const LAST_BUILT_IN_FILTER = 6;
const PIECE_BYTES = 4 << 20;
const MOST_CHUNKS_IN_A_PIECE = 1024;
/** Deflate packs at most 1032 to 1, so a dataset beyond this ratio to its file is mostly not there. */
const GREATEST_RATIO = 2000;

export interface Hdf5File extends Hdf5Bytes {
  library: Hdf5Library;
  id: bigint;
}

/** The library reports its whole call stack; the last entry is the cause. */
export function explainHdf5Error({ source }: Hdf5Bytes, error: unknown): unknown {
  if (isInputError(error)) return error;
  const report = error instanceof Error ? error.message : String(error);
  const cause = [...report.matchAll(/#\d+: .*?\(\): (.*)/g)].at(-1)?.[1] ?? report.split('\n')[0];
  if (/already open for write/.test(report)) {
    return new InputError(
      `${source.path} is still being written, or its writer crashed. Close it, or run h5clear -s on it.`,
    );
  }
  const cutOff = new InputError(`${source.path} is cut off (${cause}). Copy or save it again.`);
  return /truncated file/.test(report) ? cutOff : damaged(source, `the HDF5 library reports "${cause}"`);
}

function fieldsOf(type: Metadata): Field[] {
  if (type.type === CLASS.compound) {
    const members = type.compound_type?.members ?? [];
    return joinComplexFields(members.flatMap((member) => nestFields(fieldsOf(member), member.name, member.offset)));
  }
  const complex = type.type === CLASS.complex;
  const kind =
    complex || type.type === CLASS.float ? 'float' : type.type === CLASS.integer && (type.signed ? 'int' : 'uint');
  const number = kind && numberType(kind, complex ? type.size / 2 : type.size);
  return number ? [plainField(number, type.littleEndian, complex ? [0, type.size / 2] : [0])] : [];
}

/** Halves a box at a boundary between chunks, on the axis where it crosses most of them. */
function halves(box: Span[], chunks: number[], size: number): { boxes: Span[][]; shift: number } | undefined {
  const firstChunk = box.map(({ start }, axis) => Math.floor(start / chunks[axis]));
  const crossed = box.map(
    ({ start, count, step }, axis) => Math.floor((start + (count - 1) * step) / chunks[axis]) - firstChunk[axis] + 1,
  );
  const bytes = elementCount(box.map(({ count }) => count)) * size;
  const axis = crossed.indexOf(Math.max(...crossed));
  if (!(crossed[axis] > 1) || (bytes <= PIECE_BYTES && elementCount(crossed) <= MOST_CHUNKS_IN_A_PIECE))
    return undefined;
  const span = box[axis];
  const boundary = (firstChunk[axis] + Math.floor(crossed[axis] / 2)) * chunks[axis];
  const count = Math.ceil((boundary - span.start) / span.step);
  const rest = { ...span, start: span.start + count * span.step, count: span.count - count };
  return { boxes: [box.with(axis, { ...span, count }), box.with(axis, rest)], shift: count * span.stride };
}

/** Reads through the library, a few megabytes at a time: its memory never shrinks. */
function libraryReader(file: Hdf5File, path: string, metadata: Metadata, stored: Field): StoredArray['read'] {
  const { Module } = file.library;
  const chunks = metadata.chunks ?? (metadata.shape ?? []).map(() => 1);
  // The library swaps the bytes of an element whose members are all big-endian.
  const swapped = fieldsOf(metadata).every(({ components }) => components.every((part) => !part.littleEndian));
  const components = stored.components.map((part) => ({ ...part, littleEndian: swapped || part.littleEndian }));
  const readPiece = (box: Span[], into: Numbers, at: number): void => {
    const split = halves(box, chunks, metadata.size);
    if (split) {
      readPiece(split.boxes[0], into, at);
      readPiece(split.boxes[1], into, at + split.shift);
      return;
    }
    const counts = box.map(({ count }) => count);
    const bytes = elementCount(counts) * metadata.size;
    const pointer = Module._malloc(bytes);
    if (!pointer)
      throw new InputError(`${file.source.path}: the chunks of ${path} are too large. Save it with smaller ones.`);
    try {
      const column = (key: keyof Span): bigint[] | null =>
        box.length > 0 ? box.map((span) => BigInt(span[key])) : null;
      Module.get_dataset_data(file.id, path, column('count'), column('start'), column('step'), BigInt(pointer));
      const source = memorySource(file.source.path, Module.HEAPU8.subarray(pointer, pointer + bytes));
      const planes = planesOf({ ...stored, components }, source, 0, packedStrides(counts, metadata.size));
      gather(
        planes,
        box.map((span) => ({ ...span, start: 0, step: 1 })),
        into,
        at,
      );
    } finally {
      Module._free(pointer);
    }
  };
  return async (box, into, at) => readPiece(box, into, at);
}

function storedLayout(file: Hdf5File, path: string): Buffer | undefined {
  if (!hasUsualSizes(file)) return undefined;
  // An object reference is the address of the object's header.
  const reference = Buffer.from(file.library.Module.create_object_reference(file.id, path));
  return layoutMessage(file, Number(reference.readBigUInt64LE()));
}

function chooseReader(file: Hdf5File, path: string, metadata: Metadata, field: Field): StoredArray['read'] {
  const shape = metadata.shape ?? [];
  const bytes = elementCount(shape) * metadata.size;
  const layout = storedLayout(file, path);
  const position = layout && contiguousPosition(file, layout);
  if (typeof position === 'number') {
    requireBytes(file.source, position, bytes, path);
    const planes = planesOf(field, file.source, position, packedStrides(shape, metadata.size));
    return async (box, into, at) => gather(planes, box, into, at);
  }
  if (position === 'unwritten') throw damaged(file.source, `${path} was made but never filled`);
  const filters = file.library.Module.get_dataset_filters(file.id, path);
  const foreign = filters.find(({ id }) => id > LAST_BUILT_IN_FILTER);
  if (!foreign) return libraryReader(file, path, metadata, field);
  throw new InputError(
    `${file.source.path} packs ${path} with the filter ${foreign.name || foreign.id}, which is not read. ` +
      'Repack it with h5repack -f GZIP=4.',
  );
}

/** The numeric fields of a dataset, as arrays. Where the data lies is looked up at the first read. */
export function arraysOfDataset(file: Hdf5File, path: string, metadata: Metadata): StoredArray[] {
  const shape = metadata.shape ?? [];
  const strides = packedStrides(shape, metadata.size);
  return fieldsOf(metadata).map((field) => {
    const outline = stridedArray({ name: joinPath(path, field.name), shape }, planesOf(field, file.source, 0, strides));
    let reader: StoredArray['read'] | undefined;
    return {
      ...outline,
      grain: metadata.chunks?.map((extent, axis) => Math.min(extent, shape[axis])) ?? outline.grain,
      async read(box, into, at) {
        try {
          reader ??= chooseReader(file, path, metadata, field);
          await reader(box, into, at);
        } catch (error) {
          throw explainHdf5Error(file, error);
        }
      },
    };
  });
}

/** Whether a dataset claims far more than its file could hold, as one with a damaged shape does. */
export function isMostlyAbsent({ source }: Hdf5Bytes, metadata: Metadata): boolean {
  return !metadata.virtual_sources && metadata.total_size * metadata.size > source.size * GREATEST_RATIO;
}
