import { writeFileSync } from 'node:fs';
import type { Dataset, File, Group } from 'h5wasm/node';
import { type Hdf5Library, loadHdf5 } from './hdf5-library.js';

export type NetcdfAttributes = Record<string, string | number>;

/** A variable whose one dimension has its own name is that dimension's coordinate, and must be added before its users. */
export interface NetcdfVariable {
  name: string;
  dimensions: string[];
  values: Float32Array | Float64Array | Uint8Array;
  attributes: NetcdfAttributes;
}

export interface NetcdfWriter {
  add(variables: NetcdfVariable[], attributes?: NetcdfAttributes): void;
  close(): void;
}

const CHUNK_BYTES = 1 << 20;
const SYSTEM_ERRORS = { ENOSPC: /No space left/i, EDQUOT: /quota exceeded/i, EFBIG: /File too large/i };

/** HDF5 reports a full disk only in the text of its error. */
function withErrorCode(work: () => void): void {
  try {
    work();
  } catch (error) {
    const [code] = Object.entries(SYSTEM_ERRORS).find(([, text]) => text.test(String(error))) ?? [];
    throw code ? Object.assign(new Error(code, { cause: error }), { code }) : error;
  }
}

function setAttributes(owner: Group | Dataset, attributes: NetcdfAttributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    owner.create_attribute(name, value, null, typeof value === 'number' ? '<d' : null);
  }
}

/** Goes chunk by chunk through one small buffer: h5wasm would otherwise copy the whole array, twice. */
function writeInChunks(
  { Module }: Hdf5Library,
  file: File,
  { name, values }: NetcdfVariable,
  shape: number[],
): Dataset {
  const [rows, ...rest] = shape;
  const rowBytes = values.byteLength / rows;
  const chunkRows = Math.ceil(rows / Math.ceil(values.byteLength / CHUNK_BYTES));
  const dataset = file.create_dataset({
    name,
    data: values.slice(0, 0),
    shape: [0, ...rest],
    maxshape: shape,
    chunks: [chunkRows, ...rest],
  });
  dataset.resize(shape);
  const pointer = Module._malloc(chunkRows * rowBytes);
  try {
    for (let row = 0; row < rows; row += chunkRows) {
      const count = Math.min(chunkRows, rows - row);
      Module.HEAPU8.set(new Uint8Array(values.buffer, values.byteOffset + row * rowBytes, count * rowBytes), pointer);
      const offset = [row, ...rest.map(() => 0)].map(BigInt);
      Module.set_dataset_data(
        file.file_id,
        dataset.path,
        [count, ...rest].map(BigInt),
        offset,
        shape.map(() => 1n),
        BigInt(pointer),
      );
    }
  } finally {
    Module._free(pointer);
  }
  return dataset;
}

/** Starts a NetCDF-4 file: HDF5 with dimension scales. */
export async function createNetcdf(path: string): Promise<NetcdfWriter> {
  const library = await loadHdf5();
  // Lets the file system, not HDF5, be the one to say why a file cannot be made.
  writeFileSync(path, '');
  let file: File;
  withErrorCode(() => {
    file = new library.File(path, 'w', { track_order: true });
  });
  const lengths = new Map<string, number>();

  function addVariable(variable: NetcdfVariable): void {
    const { name, dimensions, values, attributes } = variable;
    const isCoordinate = dimensions[0] === name;
    if (isCoordinate) lengths.set(name, values.length);
    const shape = dimensions.map((dimension) => lengths.get(dimension) ?? Number.NaN);
    const dataset = writeInChunks(library, file, variable, shape);
    if (isCoordinate) dataset.make_scale(name);
    else for (const [index, dimension] of dimensions.entries()) dataset.attach_scale(index, `/${dimension}`);
    setAttributes(dataset, attributes);
  }

  return {
    add: (variables, attributes = {}) =>
      withErrorCode(() => {
        setAttributes(file, attributes);
        for (const variable of variables) addVariable(variable);
      }),
    close: () => withErrorCode(() => void file.close()),
  };
}
