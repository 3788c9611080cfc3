// The names and units under which people store a radar's settings.
import type { Setting } from '../recording-format.js';

export const SPEED_OF_LIGHT_MPS = 299_792_458;

type Units = Record<string, number>;

const HERTZ: Units = {
  hz: 1,
  hertz: 1,
  s1: 1,
  '1s': 1,
  fps: 1,
  khz: 1e3,
  kilohertz: 1e3,
  mhz: 1e6,
  megahertz: 1e6,
  ghz: 1e9,
  gigahertz: 1e9,
};
export const SECONDS: Units = {
  s: 1,
  sec: 1,
  second: 1,
  ms: 1e-3,
  msec: 1e-3,
  millisecond: 1e-3,
  us: 1e-6,
  usec: 1e-6,
  microsecond: 1e-6,
  ns: 1e-9,
  minute: 60,
  hour: 3600,
  day: 86_400,
  nanosecond: 1e-9,
};
export const METRES: Units = {
  m: 1,
  metre: 1,
  meter: 1,
  km: 1e3,
  kilometre: 1e3,
  kilometer: 1e3,
  cm: 0.01,
  mm: 1e-3,
  ft: 0.3048,
  feet: 0.3048,
  nmi: 1852,
};
export const DEGREES: Units = { deg: 1, degree: 1, rad: 180 / Math.PI, radian: 180 / Math.PI };

export interface NameRule {
  setting: Setting;
  /** Matches the name in lower case, without separators or its unit. */
  names: RegExp;
  units: Units;
  /** The unit of a value that states none, where its size leaves only one that makes sense. */
  bareUnit(value: number): string | undefined;
  /** From the value in base units to the setting, where they differ. */
  convert?(value: number): number;
  /** For names that often mean something else: the values that can be this setting. They count as assumed. */
  plausible?: [number, number];
}

const always = (unit: string) => (): string => unit;
const reciprocal = (value: number): number => 1 / value;

/** Below these, a range or a step that states no unit is as likely to be in kilometres. */
export const LEAST_BARE_RANGE_M = 30;
export const LEAST_BARE_STEP_M = 0.1;
/** A longer time between frames that states no unit is as likely to be in milliseconds. */
export const LONGEST_BARE_FRAME_S = 10;
export const LOWEST_CARRIER_HZ = 1e6;

const stepUnit = (value: number): string | undefined => (Math.abs(value) >= LEAST_BARE_STEP_M ? 'm' : undefined);

function carrierUnit(value: number): string | undefined {
  return value >= LOWEST_CARRIER_HZ ? 'hz' : value < 300 ? 'ghz' : value <= 1e5 ? 'mhz' : undefined;
}

/** For each setting, an earlier rule beats a later one. */
const NAME_RULES: NameRule[] = [
  // A bare 2.5 or 20 is as likely kilohertz, and a bare PRI of 1 a millisecond.
  {
    setting: 'prfHz',
    names: /^(prf|fprf|pulserep(etition)?(freq(uency)?|rate)|pulserate|sweeprate)$/,
    units: HERTZ,
    bareUnit: (value) => (value >= 100 ? 'hz' : undefined),
  },
  {
    setting: 'prfHz',
    names: /^(pri|prt|pulse(rep(etition)?)?(interval|period)|pulserep(etition)?time)$/,
    units: SECONDS,
    bareUnit: (value) => (value <= 0.01 ? 's' : undefined),
    convert: reciprocal,
  },
  // Rates above these are those of sampling along range.
  {
    setting: 'prfHz',
    names: /^(fs|sampl(e|ing)(rate|freq(uency)?))$/,
    units: HERTZ,
    bareUnit: (value) => (value > 200 ? 'hz' : undefined),
    plausible: [0.01, 1e5],
  },
  {
    setting: 'prfHz',
    names: /^(dt|ts|timestep|sampl(e|ing)(time|interval|period))$/,
    units: SECONDS,
    bareUnit: (value) => (value <= 0.01 ? 's' : undefined),
    convert: reciprocal,
    plausible: [0.01, 1e5],
  },
  {
    setting: 'carrierFrequencyHz',
    names: /^(carrier(freq(uency)?)?|fc|fcarrier|(rf|radar|cent(er|re)|tx|transmit|operating)freq(uency)?)$/,
    units: HERTZ,
    bareUnit: carrierUnit,
  },
  {
    setting: 'carrierFrequencyHz',
    names: /^(f0|rf|freq(uency)?)$/,
    units: HERTZ,
    bareUnit: (value) => (value < 300 || value >= 1e6 ? carrierUnit(value) : undefined),
    plausible: [3e6, 3e11],
  },
  {
    setting: 'carrierFrequencyHz',
    names: /^((radar|carrier)?wavelength|lambda)$/,
    units: METRES,
    bareUnit: (value) => (value < 0.5 ? 'm' : undefined),
    convert: (metres) => SPEED_OF_LIGHT_MPS / metres,
    plausible: [3e8, 3e11],
  },
  {
    setting: 'rangeStartM',
    names: /^(range(start|min|0)|(start|first|min|near)range|r0|rmin)$/,
    units: METRES,
    bareUnit: (value) => (value > 0 && value < LEAST_BARE_RANGE_M ? undefined : 'm'),
  },
  {
    setting: 'rangeStepM',
    names: /^((range|gate|cell|bin|rangegate|rangecell|rangebin)(step|spacing)|deltar(ange)?|dr)$/,
    units: METRES,
    bareUnit: stepUnit,
  },
  // Resolution and spacing differ where range is oversampled.
  {
    setting: 'rangeStepM',
    names: /^(rangeres(olution)?|(range)?(gate|cell|bin)(size|length|width)|dx)$/,
    units: METRES,
    bareUnit: stepUnit,
    plausible: [1e-3, 1e4],
  },
  {
    setting: 'radarHeightM',
    names: /^((radar|antenna)(height|elev)|heightabovesea)$/,
    units: METRES,
    bareUnit: always('m'),
  },
  {
    setting: 'radarHeightM',
    names: /^(height|altitude)$/,
    units: METRES,
    bareUnit: () => undefined,
    plausible: [0.1, 1e6],
  },
  {
    setting: 'beamwidthDeg',
    names: /^(antenna|az(imuth)?|horizontal)?beamwidth$/,
    units: DEGREES,
    bareUnit: (value) => (value >= 0.2 ? 'deg' : undefined),
  },
  { setting: 'depthM', names: /^(water|sea)?depth$/, units: METRES, bareUnit: always('m') },
];

/** Only for intensity: between frames of complex pulses, the frame rate is not the PRF. */
const FRAME_RATE_RULES: NameRule[] = [
  {
    setting: 'prfHz',
    names: /^(framerate|fps)$/,
    units: HERTZ,
    bareUnit: always('hz'),
  },
  { setting: 'prfHz', names: /^prf$/, units: HERTZ, bareUnit: always('hz') },
  {
    setting: 'prfHz',
    names: /^(fs|sampl(e|ing)(rate|freq(uency)?))$/,
    units: HERTZ,
    bareUnit: always('hz'),
    plausible: [0.01, 1e5],
  },
  {
    setting: 'prfHz',
    names: /^(dt|timestep|frameinterval)$/,
    units: SECONDS,
    bareUnit: (value) => (value <= LONGEST_BARE_FRAME_S ? 's' : undefined),
    convert: reciprocal,
  },
];

export const rulesFor = (intensity: boolean): NameRule[] =>
  intensity ? [...FRAME_RATE_RULES, ...NAME_RULES] : NAME_RULES;

const compact = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(/[^a-z0-9]/g, '');

/** How many base units make one of `unit`; time may be written as `seconds since 1998-02-23`. */
export function unitFactor(units: Units, unit: string): number | undefined {
  const name = compact(unit.replace('°', 'deg').replace(/ since .*/, ''));
  return [name, name.replace(/(?<=...)s$/, '')]
    .map((key) => (Object.hasOwn(units, key) ? units[key] : undefined))
    .find(Boolean);
}

/** For a name such as `PRF_kHz`, its unit; empty for one without a unit; `undefined` for another name altogether. */
export function unitInName(path: string, { names, units }: Pick<NameRule, 'names' | 'units'>): string | undefined {
  const name = compact(path.slice(path.lastIndexOf('/') + 1));
  // The separator tells the unit in `time_s` from the plural in `times`.
  if (names.test(name)) return /[ _]s$/i.test(path) && 's' in units && names.test(name.slice(0, -1)) ? 's' : '';
  return Object.keys(units)
    .flatMap((unit) => (unit.length > 2 ? [unit, `${unit}s`] : [unit]))
    .find((unit) => name.endsWith(unit) && names.test(name.slice(0, -unit.length)));
}

/** A setting in SI units. It is assumed if its unit was guessed or its name is not conclusive. */
export type Reading = { value: number; assumed: boolean } | { doubt: string };

/** `stored` may be text such as `9.39 GHz`. Returns `undefined` where an inconclusive name has an unlikely value. */
export function interpret(
  rule: NameRule,
  name: string,
  stored: number | string,
  statedUnit: string,
): Reading | undefined {
  const [, digits = '', textUnit = ''] = /^\s*([-+.,\d]+(?:e[-+]?\d+)?)\s*(.*)$/is.exec(String(stored)) ?? [];
  const number = /^[1-9]\d{0,2},\d{3}$/.test(digits) || !digits ? Number.NaN : Number(digits.replace(',', '.'));
  const stated = textUnit || statedUnit;
  const unit = stated || rule.bareUnit(number);
  const factor = unit === undefined ? undefined : unitFactor(rule.units, unit);
  const base = factor === 1 ? number : Number((number * (factor ?? Number.NaN)).toPrecision(15));
  const value = rule.convert ? Number(rule.convert(base).toPrecision(12)) : base;
  if (rule.plausible)
    return value >= rule.plausible[0] && value <= rule.plausible[1] ? { value, assumed: true } : undefined;
  const signed = rule.setting === 'rangeStartM' || (rule.setting === 'rangeStepM' && value !== 0);
  const least = rule.setting === 'carrierFrequencyHz' ? LOWEST_CARRIER_HZ : Number.MIN_VALUE;
  if (Number.isFinite(value) && (value >= least || signed)) return { value, assumed: !stated && factor !== 1 };
  const unclear = stated
    ? `in the unknown unit "${stated.slice(0, 20)}"`
    : 'with no unit, and more than one would make sense';
  const fault = number > 0 && factor === undefined ? ` ${unclear}` : ', which is not a usable value';
  return { doubt: `${name} is ${String(stored).slice(0, 40)}${fault}.` };
}

/** The setting that one name and value stand for, if any. Of two for one setting, that of the lower rank is surer. */
export function settingFromValue(
  name: string,
  stored: number | string,
  intensity = false,
): (Reading & { setting: Setting; rank: number }) | undefined {
  for (const [rank, rule] of rulesFor(intensity).entries()) {
    const unit = unitInName(name, rule);
    const reading = unit === undefined ? undefined : interpret(rule, name, stored, unit);
    if (reading) return { ...reading, setting: rule.setting, rank };
  }
  return undefined;
}
