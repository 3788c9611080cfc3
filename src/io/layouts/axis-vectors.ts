// Settings that follow from a vector of the cells' ranges or of the pulses' times.
import {
  type Container,
  elementCount,
  isSmallAndReal,
  readNumbers,
  type StoredArray,
  statedUnit,
} from '../containers/container.js';
import { SIMULATION_GROUP } from '../recording-format.js';
import { type ChannelMatrix, type Findings, nearness } from './layout.js';
import {
  LEAST_BARE_RANGE_M,
  LEAST_BARE_STEP_M,
  LONGEST_BARE_FRAME_S,
  METRES,
  SECONDS,
  unitFactor,
  unitInName,
} from './setting-names.js';

export const RANGE_VECTOR = {
  names: /^(r|rng|ranges?|distance|slantrange|range(axis|vec(tor)?|(bin|gate|cell)s?)|r(axis|vec))$/,
  units: METRES,
};
export const TIME_VECTOR = {
  names: /^(t|times?|slowtime|timestamps?|t(ime)?(axis|vec(tor)?)|datetime)$/,
  units: SECONDS,
};

type VectorKind = typeof RANGE_VECTOR;

/** An axis is even if no point strays further from its line than this part of a step. */
const EVENNESS = 0.25;
/** Times closer together than this are those of the echo within one pulse: fast time, which runs along range. */
const SHORTEST_PULSE_INTERVAL_S = 4e-6;

/** Rounds to the fewest digits that stay within `tolerance`. */
function shortestWithin(value: number, tolerance: number): number {
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= tolerance) return rounded;
  }
  return value;
}

/** 9.39 for the single-precision number nearest to it, 9.390000343...; any other value is left as it is. */
export function shortestFloat32(value: number): number {
  if (Math.fround(value) !== value || (Number.isInteger(value) && Math.abs(value) < 2 ** 24)) return value;
  const short = Number(value.toPrecision(6));
  return Math.fround(short) === value ? short : value;
}

/** The real vectors that are named like an axis of this kind. */
export function axisVectors({ arrays }: Container, kind: VectorKind): StoredArray[] {
  const isVector = (array: StoredArray): boolean =>
    isSmallAndReal(array) && elementCount(array.shape) === Math.max(1, ...array.shape);
  return arrays.filter(
    (array) =>
      unitInName(array.name, kind) !== undefined && isVector(array) && !array.name.startsWith(`${SIMULATION_GROUP}/`),
  );
}

/** The step of evenly spaced values and how well it is known, or `undefined` for uneven ones. */
export function evenStep(values: Float64Array): { step: number; tolerance: number } | undefined {
  const steps = values.length - 1;
  const step = (values[steps] - values[0]) / steps;
  const jitter = values.reduce((most, value, n) => Math.max(most, Math.abs(value - values[0] - n * step)), 0);
  if (!(jitter < EVENNESS * Math.abs(step))) return undefined;
  const tolerance = (2 * jitter) / steps + 1e-12 * Math.abs(step);
  return { step: shortestWithin(step, tolerance), tolerance };
}

interface Axis {
  name: string;
  /** In metres or seconds. */
  values: Float64Array;
  unitStated: boolean;
  unknownUnit?: string;
}

async function readAxis(
  container: Container,
  array: StoredArray | undefined,
  kind: VectorKind,
): Promise<Axis | undefined> {
  if (!array) return undefined;
  const unit = unitInName(array.name, kind) || statedUnit(container, array);
  const factor = unit ? unitFactor(kind.units, unit) : 1;
  const stored = await readNumbers(array);
  return {
    name: array.name,
    values: stored.map((value) => value * (factor ?? 1)),
    unitStated: unit !== '',
    unknownUnit: factor ? undefined : unit,
  };
}

/** Unitless values 0, 1, 2, ... or 1, 2, 3, ... number the points and measure nothing. */
const isCounter = ({ values, unitStated }: Axis): boolean =>
  !unitStated &&
  (values[0] === 0 || values[0] === 1) &&
  values.every((value, n) => value === Math.round(values[0]) + n);

const isFastTime = ({ values }: Axis): boolean => (evenStep(values)?.step ?? 1) ** 2 < SHORTEST_PULSE_INTERVAL_S ** 2;

function doubtAboutUnit({ name, values, unitStated, unknownUnit }: Axis, step: number): string | undefined {
  if (unknownUnit) return `${name} is in the unknown unit "${unknownUnit.slice(0, 20)}".`;
  const [first, last] = [values[0], values[values.length - 1]];
  // A step of 0.15 is common in metres close by, and in kilometres further out.
  const small =
    Math.abs(step) < LEAST_BARE_STEP_M || (Math.max(first, last) < LEAST_BARE_RANGE_M && !(Math.abs(step) > 0.3));
  return small && !unitStated
    ? `${name} has no unit, and from ${first} to ${last} could be metres or kilometres.`
    : undefined;
}

function takeRange(axis: Axis, findings: Findings): void {
  const { name: source, values, unitStated } = axis;
  const { settings, doubts } = findings;
  if (isCounter(axis) || !Number.isFinite(values[0])) return;
  const even = evenStep(values);
  const meanStep = (values[values.length - 1] - values[0]) / (values.length - 1);
  // The direction holds even where the size of the step must be given.
  findings.descending = meanStep < 0;
  const doubt = doubtAboutUnit(axis, meanStep);
  if (doubt) {
    doubts[values.length > 1 ? 'rangeStepM' : 'rangeStartM'] = doubt;
    return;
  }
  const origin = unitStated ? 'read' : 'assumed';
  const tolerance = Math.max(1e-7 * Math.abs(values[0]), ((even?.tolerance ?? 0) * values.length) / 2);
  const start = { value: shortestWithin(values[0], tolerance), origin, source } as const;
  // Where range falls, a stored start may be that of either end; the axis knows which cell is first.
  if (findings.descending || !settings.rangeStartM) settings.rangeStartM = start;
  const stored = settings.rangeStepM;
  if (even && stored && Math.abs(Math.abs(even.step / stored.value) - 1) > 0.01) {
    findings.warnings.push(
      `${source} has a step of ${even.step} m, but ${stored.source} says ${stored.value} m, which was used.`,
    );
  }
  if (even) settings.rangeStepM ??= { value: even.step, origin, source };
  else if (values.length > 1) doubts.rangeStepM = `${source} is not evenly spaced.`;
}

function takeTime(axis: Axis, complex: boolean, findings: Findings): void {
  const { name: source, values, unitStated } = axis;
  const even = evenStep(values);
  if (isCounter(axis) || isFastTime(axis) || axis.unknownUnit) return;
  const known = findings.settings.prfHz;
  if (!even || even.step < 0) {
    const fault = `${source} does not rise evenly, so pulses may be missing or out of order.`;
    findings.warnings.push(`${fault} They are treated as evenly spaced.`);
    findings.doubts.prfHz ??= fault;
    return;
  }
  const prfHz = shortestWithin(1 / even.step, even.tolerance / even.step ** 2);
  const inSeconds = unitStated || prfHz >= (complex ? 100 : 1 / LONGEST_BARE_FRAME_S);
  if (known && inSeconds && Math.abs(prfHz / known.value - 1) > 0.01) {
    findings.warnings.push(`${source} implies a PRF of ${prfHz} Hz, but ${known.source} says ${known.value} Hz.`);
  } else if (!inSeconds) {
    findings.doubts.prfHz ??= `${source} has no unit, and its step of ${even.step} is unlikely to be seconds.`;
  } else findings.settings.prfHz ??= { value: prfHz, origin: unitStated ? 'read' : 'assumed', source };
}

/** Which of two axes is time, and the vector of ranges or times that shows it by fitting only one of them. */
export async function pulseAxisByVector(
  container: Container,
  shape: number[],
  [a, b]: number[],
): Promise<{ axis: number; name: string } | undefined> {
  for (const kind of shape[a] === shape[b] ? [] : [RANGE_VECTOR, TIME_VECTOR]) {
    const fitting = axisVectors(container, kind).filter((vector) =>
      [shape[a], shape[b]].includes(elementCount(vector.shape)),
    );
    const lengths = new Set(fitting.map((vector) => elementCount(vector.shape)));
    const vector = lengths.size === 1 && (await readAxis(container, fitting[0], kind));
    if (!vector) continue;
    const alongPulses = kind === TIME_VECTOR && !isFastTime(vector);
    return { axis: alongPulses === lengths.has(shape[a]) ? a : b, name: vector.name };
  }
  return undefined;
}

export async function findAxisSettings(container: Container, matrix: ChannelMatrix, findings: Findings): Promise<void> {
  const near = ({ name }: StoredArray): number => nearness(name, matrix.parts[0].name);
  const vector = (kind: VectorKind, length: number): StoredArray | undefined =>
    axisVectors(container, kind)
      .filter((array) => elementCount(array.shape) === length && !matrix.parts.includes(array))
      .sort((a, b) => near(b) - near(a))[0];
  const range = await readAxis(container, vector(RANGE_VECTOR, matrix.cells), RANGE_VECTOR);
  if (range) takeRange(range, findings);
  const time = await readAxis(container, vector(TIME_VECTOR, matrix.pulses), TIME_VECTOR);
  if (time && matrix.pulses > 1) takeTime(time, matrix.complex, findings);
}
