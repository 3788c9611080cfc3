import { InputError } from '../recording/errors.js';
import { CHANNELS, type Channel, type RadarSettings } from '../recording/recording.js';
import type { Selection } from '../recording/select.js';
import { isObject } from './containers/json.js';
import { parseRawType } from './containers/raw.js';
import { LOWEST_CARRIER_HZ } from './layouts/setting-names.js';

const AXIS_NAMES = ['frame', 'pulse', 'range', 'iq'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

export const INTENSITY_SCALES = ['power', 'amplitude', 'db'] as const;
export type IntensityScale = (typeof INTENSITY_SCALES)[number];

/**
 * How to read a file: plain JSON, all optional. What is given here beats `metadataFile`, which beats the file.
 * `rangeStartM` is the range of the nearest cell; a negative `rangeStepM` says that the far cell is stored first.
 */
export interface OpenOptions extends Partial<RadarSettings>, Selection {
  /**
   * Where each channel's samples are: `'sig'`, `'I,Q'`, a slice such as `'data[0,:,:]'`, another file as `'vv.mat'` or
   * `'vv.mat:sig'`; or `true` to keep that channel, or to name the file's only one.
   */
  channels?: Partial<Record<Channel, string | true>>;
  /** What the axes of the samples are, in order. Frames are joined in time. */
  axes?: AxisName[];
  /** For a receiver in which an approaching scatterer turns as `exp(-j 2π f t)`. */
  conjugate?: boolean;
  /** The samples are real: the image of a non-coherent radar, or a timestack. */
  intensity?: boolean;
  /** What those real samples are; linear `power` unless the file says decibels. Implies `intensity`. */
  intensityScale?: IntensityScale;
  /** Takes out DC offset and I/Q imbalance. On for IPIX netCDF files, otherwise off. */
  correctIq?: boolean;
  /** Added to each channel's power. */
  gainsDb?: Partial<Record<Channel, number>>;
  /** Reads the file as headerless I, Q pairs of this type, such as `int16` or `float32be`. */
  rawType?: string;
  /** Last axis fastest; `auto` is the pulse axis and follows from the file's size. */
  rawShape?: (number | 'auto')[];
  rawOffsetBytes?: number;
  /** A JSON file with any of these options, or with settings under their usual names, such as `"PRF": "2 kHz"`. */
  metadataFile?: string;
}

export const wantsIntensity = ({ intensity, intensityScale }: OpenOptions): boolean =>
  intensity ?? intensityScale !== undefined;

/** What a value must be, and the test of that. */
type Rule = [string, (value: unknown) => boolean];

const isAmong = (names: readonly unknown[], value: unknown): boolean => names.includes(value);
const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);
const isText = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';
const isWhole = (value: unknown, least: number): boolean => Number.isSafeInteger(value) && Number(value) >= least;

function perChannel(test: Rule[1]): Rule[1] {
  return (value) =>
    isObject(value) && Object.entries(value).every(([key, entry]) => isAmong(CHANNELS, key) && test(entry));
}

function isInterval(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { from = -Number.MAX_VALUE, to = Number.MAX_VALUE, ...rest } = value;
  return isFiniteNumber(from) && isFiniteNumber(to) && from <= to && Object.keys(rest).length === 0;
}

export function isAxisList(value: unknown): value is AxisName[] {
  if (!Array.isArray(value)) return false;
  return (
    value.includes('pulse') && new Set(value).size === value.length && value.every((name) => isAmong(AXIS_NAMES, name))
  );
}

export function isRawShape(value: unknown): value is OpenOptions['rawShape'] {
  if (!Array.isArray(value) || value.length === 0 || value.length > 8) return false;
  const fixed = value.filter((extent) => extent !== 'auto');
  return value.length - fixed.length <= 1 && fixed.every((extent) => isWhole(extent, 1));
}

const POSITIVE: Rule = ['a number above zero', (value) => isFiniteNumber(value) && value > 0];
const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];
const INTERVAL: Rule = ['like {"from": 10, "to": 20}', isInterval];

const RULES: Record<keyof OpenOptions, Rule> = {
  prfHz: POSITIVE,
  carrierFrequencyHz: ['in hertz, such as 9.39e9', (value) => isFiniteNumber(value) && value >= LOWEST_CARRIER_HZ],
  rangeStartM: ['a number', isFiniteNumber],
  rangeStepM: ['a number other than zero', (value) => isFiniteNumber(value) && value !== 0],
  radarHeightM: POSITIVE,
  beamwidthDeg: POSITIVE,
  depthM: POSITIVE,
  timeS: INTERVAL,
  rangeM: INTERVAL,
  channels: [
    `like {"HH": "sig"}, with keys among ${CHANNELS.join(', ')}`,
    perChannel((entry) => entry === true || isText(entry)),
  ],
  axes: [`a list with "pulse" and any of ${AXIS_NAMES.join(', ')}, once each`, isAxisList],
  conjugate: SWITCH,
  intensity: SWITCH,
  intensityScale: [`one of ${INTENSITY_SCALES.join(', ')}`, (value) => isAmong(INTENSITY_SCALES, value)],
  correctIq: SWITCH,
  gainsDb: ['like {"VV": -3.5}, within 300 dB', perChannel((entry) => isFiniteNumber(entry) && Math.abs(entry) <= 300)],
  rawType: [
    'a type such as int16, uint8, float32be or complex64',
    (value) => isText(value) && Boolean(parseRawType(value)),
  ],
  rawShape: ['like ["auto", 500]', isRawShape],
  rawOffsetBytes: ['a whole number from 0', (value) => isWhole(value, 0)],
  metadataFile: ['a path', isText],
};

export function isOptionName(name: string): name is keyof OpenOptions {
  return Object.hasOwn(RULES, name);
}

/** Returns the options without their undefined members. `what` names them in messages. */
export function checkOpenOptions(options: unknown, what: string): OpenOptions {
  if (!isObject(options)) throw new InputError(`${what}: the options must be an object, such as { prfHz: 1000 }.`);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!isOptionName(name)) {
      throw new InputError(`${what}: there is no option ${name}. The options are ${Object.keys(RULES).join(', ')}.`);
    }
    const [expected, test] = RULES[name];
    const found = typeof value === 'object' || typeof value === 'string' ? JSON.stringify(value) : String(value);
    if (!test(value)) throw new InputError(`${what}: ${name} must be ${expected}, not ${found}.`);
  }
  return Object.fromEntries(given);
}
