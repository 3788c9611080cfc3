import { closeSync, openSync } from 'node:fs';
import { type Recording, type RecordingMetadata, valuesPerPulse } from '../recording/recording.js';
import { checkpoint, type RunControl } from '../recording/run-control.js';
import { bytesOf, writeFully } from './containers/bytes.js';
import { type Container, numbersAt, readNumbers, textAt } from './containers/container.js';
import { parseJsonObject } from './containers/json.js';
import { openContainer } from './containers/recognise.js';
import { type Hdf5Attributes, type Place, placeDataset, placeGroup, superblock } from './hdf5-encoder.js';
import {
  FORMAT_NAME,
  FORMAT_VERSION,
  SAMPLE_GROUPS,
  SETTING_ATTRIBUTES,
  SETTINGS,
  SIMULATION_GROUP,
} from './recording-format.js';

/** What a simulated file holds beside its samples. */
export interface Simulation {
  parameters: object;
  seed: number;
  /** The true breaker events, a column each. A writer calls it after it has read the last sample. */
  breakers: () => Record<string, Float64Array>;
}

export interface WriteOptions {
  control?: RunControl;
  simulation?: Simulation;
  /** The program and version to name as the file's maker. */
  software?: string;
}

const PAGE_BYTES = 4096;
const BLOCK_VALUES = 1 << 19;

function rootAttributes(metadata: RecordingMetadata, software?: string): Hdf5Attributes {
  const unlessEmpty = (texts: string[]): string[] | undefined => (texts.length > 0 ? texts : undefined);
  const known = SETTINGS.filter((setting) => Number.isFinite(metadata[setting]));
  const assumed = known.filter((setting) => metadata.origins[setting] === 'assumed');
  return {
    format: FORMAT_NAME,
    format_version: BigInt(FORMAT_VERSION),
    ...Object.fromEntries(known.map((setting) => [SETTING_ATTRIBUTES[setting], metadata[setting]])),
    start_time_s: metadata.startTimeS,
    simulated: BigInt(metadata.simulated),
    source: metadata.name,
    software,
    assumed: unlessEmpty(assumed.map((setting) => SETTING_ATTRIBUTES[setting])),
    notes: unlessEmpty(metadata.notes),
    warnings: unlessEmpty(metadata.warnings),
  };
}

function placeSimulation(place: Place, { parameters, seed, breakers }: Simulation): number {
  const columns = Object.entries(breakers()).map(([name, values]): [string, number] => [
    name,
    placeDataset(place, 'float64', [values.length], place(bytesOf(values))),
  ]);
  return placeGroup(place, [['breakers', placeGroup(place, columns)]], {
    parameters: JSON.stringify(parameters),
    seed: Number.isSafeInteger(seed) ? BigInt(seed) : seed,
  });
}

/** All channels of one block of pulses go before the next block, which is the order in which a model makes them. */
async function writeSamples(fd: number, recording: Recording, addresses: number[], control: RunControl): Promise<void> {
  const { channels, pulses } = recording.metadata;
  const width = valuesPerPulse(recording.metadata);
  const blockPulses = Math.min(pulses, Math.ceil(BLOCK_VALUES / width));
  const block = new Float32Array(blockPulses * width);
  for (let first = 0; first < pulses; first += blockPulses) {
    await checkpoint(control, 'Writing the recording', first / pulses);
    const count = Math.min(blockPulses, pulses - first);
    for (const [n, channel] of channels.entries()) {
      await recording.read(channel, first, count, block);
      writeFully(fd, bytesOf(block.subarray(0, count * width)), addresses[n] + first * width * 4);
    }
  }
}

/**
 * Streams a recording into seaclutter's HDF5 format, straight at `path`. The file is not recognisable as HDF5 until
 * its last write, and errors of the file system (a full disk) keep their `code`.
 */
export async function writeRecording(path: string, recording: Recording, options: WriteOptions = {}): Promise<void> {
  const { metadata } = recording;
  const { channels, pulses, cells, sampleType } = metadata;
  const channelBytes = pulses * valuesPerPulse(metadata) * 4;
  const addresses = channels.map((_, n) => PAGE_BYTES + n * channelBytes);
  let end = PAGE_BYTES + channels.length * channelBytes;
  const fd = openSync(path, 'w');
  const place: Place = (bytes) => {
    const address = Math.ceil(end / 8) * 8;
    writeFully(fd, bytes, address);
    end = address + bytes.length;
    return address;
  };
  try {
    await writeSamples(fd, recording, addresses, options.control ?? {});
    const type = sampleType === 'complex' ? 'complex64' : 'float32';
    const datasets = channels.map((channel, n): [string, number] => [
      channel,
      placeDataset(place, type, [pulses, cells], addresses[n]),
    ]);
    const groups: [string, number][] = [[SAMPLE_GROUPS[sampleType], placeGroup(place, datasets)]];
    if (options.simulation) groups.push([SIMULATION_GROUP, placeSimulation(place, options.simulation)]);
    const root = placeGroup(place, groups, rootAttributes(metadata, options.software));
    writeFully(fd, superblock(root, end), 0);
  } finally {
    closeSync(fd);
  }
}

export async function simulationIn(container: Container): Promise<Simulation | undefined> {
  const text = textAt(container, `${SIMULATION_GROUP}/parameters`);
  const seed = await numbersAt(container, `${SIMULATION_GROUP}/seed`);
  if (text === undefined || seed === undefined || textAt(container, 'format') !== FORMAT_NAME) return undefined;
  const prefix = `${SIMULATION_GROUP}/breakers/`;
  const columns: Record<string, Float64Array> = {};
  for (const array of container.arrays.filter(({ name }) => name.startsWith(prefix))) {
    columns[array.name.slice(prefix.length)] = await readNumbers(array);
  }
  const parameters = parseJsonObject(text, `${container.path}: ${SIMULATION_GROUP}/parameters`);
  return { parameters, seed: seed[0], breakers: () => columns };
}

/** The parameters, seed and true breakers of a simulated file; `undefined` for a file that holds none. */
export async function readSimulation(path: string): Promise<Simulation | undefined> {
  const container = await openContainer(path);
  try {
    return await simulationIn(container);
  } finally {
    container.close();
  }
}
