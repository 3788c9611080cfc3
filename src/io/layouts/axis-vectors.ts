// Settings that follow from a vector of the cells' ranges or of the pulses' times.
import {
  type Container,
  elementCount,
  isSmallAndReal,
  readNumbers,
  type StoredArray,
} from '../containers/container.js';
import { SIMULATION_GROUP } from '../recording-format.js';
import { type ChannelMatrix, type Findings, nearness } from './layout.js';
import { METRES, SECONDS, unitFactor, unitInName } from './setting-names.js';

export const RANGE_VECTOR = { names: /^(r|rng|ranges?|distance|slantrange|range(axis|vec(tor)?))$/, units: METRES };
export const TIME_VECTOR = { names: /^(t|times?|slowtime|timestamps?|time(axis|vec(tor)?))$/, units: SECONDS };

type VectorKind = typeof RANGE_VECTOR;

/** An axis is even if no point strays further from its line than this part of a step. */
const EVENNESS = 0.25;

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
}

async function readAxis(array: StoredArray | undefined, kind: VectorKind): Promise<Axis | undefined> {
  if (!array) return undefined;
  const unit = unitInName(array.name, kind) || String(array.attributes.get('units')?.[0] ?? '').trim();
  const factor = unit ? unitFactor(kind.units, unit) : 1;
  if (!factor) return undefined;
  return {
    name: array.name,
    values: (await readNumbers(array)).map((value) => value * factor),
    unitStated: unit !== '',
  };
}

/** Unitless values 0, 1, 2, ... or 1, 2, 3, ... number the points and measure nothing. */
const isCounter = ({ values, unitStated }: Axis): boolean =>
  !unitStated && values[0] <= 1 && values.every((value, n) => value === Math.round(values[0]) + n);

function takeRange(axis: Axis, findings: Findings): void {
  const { name: source, values, unitStated } = axis;
  const { settings } = findings;
  const even = evenStep(values);
  if (isCounter(axis) || !Number.isFinite(values[0])) return;
  const origin = unitStated ? 'read' : 'assumed';
  const start = shortestWithin(
    values[0],
    Math.max(1e-7 * Math.abs(values[0]), ((even?.tolerance ?? 0) * values.length) / 2),
  );
  if (even && !unitStated && Math.abs(even.step) < 0.1) {
    findings.doubts.rangeStepM = `${source} has no unit, and its step of ${even.step} could be metres or kilometres.`;
    return;
  }
  if (values.length > 1 && !even) findings.doubts.rangeStepM = `${source} is not evenly spaced.`;
  if (values.length > 1 && !even) settings.rangeStartM ??= { value: start, origin, source };
  else if (even && settings.rangeStepM && even.step < 0) {
    // A stored step is often just a distance; the axis knows the direction, and so which cell is first.
    settings.rangeStepM.value = -Math.abs(settings.rangeStepM.value);
    settings.rangeStartM = { value: start, origin, source };
  } else {
    settings.rangeStartM ??= { value: start, origin, source };
    if (even) settings.rangeStepM ??= { value: even.step, origin, source };
  }
}

function takeTime(axis: Axis, complex: boolean, findings: Findings): void {
  const { name: source, values, unitStated } = axis;
  const even = evenStep(values);
  if (isCounter(axis)) return;
  const known = findings.settings.prfHz;
  if (!even || even.step < 0) {
    const fault = `${source} does not rise evenly, so pulses may be missing or out of order.`;
    findings.warnings.push(`${fault} They are treated as evenly spaced.`);
    findings.doubts.prfHz ??= fault;
    return;
  }
  const prfHz = shortestWithin(1 / even.step, even.tolerance / even.step ** 2);
  if (known && unitStated && Math.abs(prfHz / known.value - 1) > 0.01) {
    findings.warnings.push(`${source} implies a PRF of ${prfHz} Hz, but ${known.source} says ${known.value} Hz.`);
  } else if (!unitStated && complex && prfHz < 20) {
    findings.doubts.prfHz ??= `${source} has no unit, and its step of ${even.step} is unlikely to be seconds.`;
  } else findings.settings.prfHz ??= { value: prfHz, origin: unitStated ? 'read' : 'assumed', source };
}

export async function findAxisSettings(container: Container, matrix: ChannelMatrix, findings: Findings): Promise<void> {
  const near = ({ name }: StoredArray): number => nearness(name, matrix.parts[0].name);
  const vector = (kind: VectorKind, length: number): StoredArray | undefined =>
    axisVectors(container, kind)
      .filter((array) => elementCount(array.shape) === length && !matrix.parts.includes(array))
      .sort((a, b) => near(b) - near(a))[0];
  const range = await readAxis(vector(RANGE_VECTOR, matrix.cells), RANGE_VECTOR);
  if (range) takeRange(range, findings);
  const time = await readAxis(vector(TIME_VECTOR, matrix.pulses), TIME_VECTOR);
  if (time && matrix.pulses > 1) takeTime(time, matrix.complex, findings);
}
