// HDF5, and the formats built on it: NetCDF-4, MAT v7.3 and what Octave saves with -hdf5.
import { resolve } from 'node:path';
import type { Metadata } from 'h5wasm/node';
import { loadHdf5 } from '../hdf5-library.js';
import type { InputFile } from './bytes.js';
import {
  type Attributes,
  type Contents,
  MOST_VARIABLES,
  readNumbers,
  type StoredArray,
  tooManyVariables,
} from './container.js';
import { joinPath } from './fields.js';
import { arraysOfDataset, CLASS, explainHdf5Error, type Hdf5File, isMostlyAbsent } from './hdf5-dataset.js';

const MOST_ATTRIBUTE_VALUES = 1 << 16;
const MOST_TEXTS = 256;
const LONGEST_ATTRIBUTE_BYTES = 1 << 24;
const NETCDF_BARE_DIMENSION = 'This is a netCDF dimension but not a netCDF variable';

type Found = Contents & { skipped: string[] };

function isPlainValue({ type, size, total_size: count }: Metadata, mostValues: number): boolean {
  const plain =
    type === CLASS.float ? size >= 4 && size <= 8 : [CLASS.integer, CLASS.enumeration, CLASS.string].includes(type);
  return plain && count > 0 && count <= mostValues && count * size <= LONGEST_ATTRIBUTE_BYTES;
}

function listOf(value: unknown): number[] | string[] {
  const values = [value].flat();
  return typeof values[0] === 'string' ? values.map(String) : values.map(Number);
}

/** Attributes of a type that no setting has are left out, but for their names. */
function attributesOf({ library, id }: Hdf5File, path: string): Attributes {
  const entries = library.Module.get_attribute_names(id, path).map((name): [string, number[] | string[]] => {
    const attribute = new library.Attribute(id, path, name);
    return [name, isPlainValue(attribute.metadata, MOST_ATTRIBUTE_VALUES) ? listOf(attribute.json_value) : []];
  });
  return new Map(entries);
}

function dimensionsOf(file: Hdf5File, path: string, rank: number, attributes: Attributes): StoredArray['dimensions'] {
  const labels = attributes.get('DIMENSION_LABELS');
  if (labels?.length === rank && labels.some(Boolean)) return labels.map((label) => String(label) || undefined);
  if (!attributes.has('DIMENSION_LIST') || rank < 2) return undefined;
  const scale = (axis: number): string | undefined => file.library.Module.get_attached_scales(file.id, path, axis)[0];
  return Array.from({ length: rank }, (_, axis) => scale(axis)?.split('/').at(-1));
}

/** MATLAB and Octave are column-major, so they store their axes in reverse. */
function reverseAxes(array: StoredArray): StoredArray {
  return {
    ...array,
    shape: array.shape.toReversed(),
    grain: array.grain.toReversed(),
    read: (box, into, at) => array.read(box.toReversed(), into, at),
  };
}

async function collectDataset(file: Hdf5File, path: string, columnMajor: boolean, found: Found): Promise<void> {
  const dataset = new file.library.Dataset(file.id, path);
  const { metadata } = dataset;
  const attributes = attributesOf(file, path);
  if (
    !metadata.shape ||
    attributes.has('MATLAB_empty') ||
    String(attributes.get('NAME')).startsWith(NETCDF_BARE_DIMENSION)
  ) {
    return;
  }
  if (metadata.type === CLASS.string && isPlainValue(metadata, MOST_TEXTS) && dataset.filters.length === 0) {
    found.attributes.set(path, listOf(dataset.json_value));
    return;
  }
  const absent = isMostlyAbsent(file, metadata);
  const object = attributes.has('MATLAB_object_decode');
  const arrays = absent || object ? [] : arraysOfDataset(file, path, metadata);
  if (arrays.length === 0) {
    found.skipped.push(`${path} (${absent ? 'claims far more than the file holds' : 'not a numeric array'}: not read)`);
  } else if (String(attributes.get('MATLAB_class')) === 'char') {
    if (metadata.total_size > MOST_ATTRIBUTE_VALUES || arrays[0].complex) return;
    found.attributes.set(path, [String.fromCharCode(...(await readNumbers(arrays[0])))]);
  } else {
    const dimensions = dimensionsOf(file, path, metadata.shape.length, attributes);
    found.arrays.push(
      ...arrays.map((array) =>
        (columnMajor ? reverseAxes : (same: StoredArray) => same)({ ...array, attributes, dimensions }),
      ),
    );
  }
}

/** Octave keeps each variable in a group, as `type` and `value`. */
function withoutOctaveWrapping(found: Found): Found {
  const arrays = found.arrays.map((array) => ({ ...array, name: array.name.replace(/\/value(?=\/|$)/g, '') }));
  return { ...found, format: 'HDF5 from Octave', arrays, attributes: new Map() };
}

async function listContents(file: Hdf5File, matlab: boolean): Promise<Contents> {
  const { Module } = file.library;
  const attributes = attributesOf(file, '/');
  const format = matlab ? 'MAT v7.3' : attributes.has('_NCProperties') ? 'NetCDF-4' : 'HDF5';
  const found: Found = { format, arrays: [], attributes, skipped: [] };
  // MATLAB keeps the insides of cell arrays and objects in #refs# and #subsystem#.
  const paths = Module.get_names(file.id, '/', true).filter((path) => !(matlab && path.startsWith('#')));
  if (paths.length > MOST_VARIABLES) throw tooManyVariables(file.source.path);
  let octave = false;
  for (const path of paths) {
    const link = Module.get_external_link(file.id, path);
    const kind = link.filename ? undefined : Module.get_type(file.id, path);
    if (link.filename) found.skipped.push(`${path} (a link into ${link.filename}: name that file instead)`);
    else if (kind === Module.H5G_DATASET) await collectDataset(file, path, matlab || octave, found);
    else if (kind === Module.H5G_GROUP) {
      for (const [name, value] of attributesOf(file, path)) attributes.set(joinPath(path, name), value);
      octave ||= attributes.has(`${path}/OCTAVE_NEW_FORMAT`);
    }
  }
  return octave ? withoutOctaveWrapping(found) : found;
}

/** `base` is where the superblock starts. */
export async function readHdf5(source: InputFile, base: number, matlab: boolean): Promise<Contents> {
  const library = await loadHdf5();
  let handle: InstanceType<typeof library.File> | undefined;
  const release = (): void => {
    const open = handle;
    handle = undefined;
    try {
      open?.close();
    } catch {
      // A file that was only read loses nothing, and the fault that damaged it has been reported already.
    }
  };
  try {
    handle = new library.File(resolve(source.path), 'r');
    return { ...(await listContents({ library, id: handle.file_id, source, base }, matlab)), release };
  } catch (error) {
    release();
    throw explainHdf5Error({ source, base }, error);
  }
}
