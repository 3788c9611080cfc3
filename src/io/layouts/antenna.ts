import { type Container, elementCount, isSmallAndReal, readNumbers, statedUnit } from '../containers/container.js';
import type { Findings } from './layout.js';
import { DEGREES, unitFactor, unitInName } from './setting-names.js';

const AZIMUTH = { names: /^(antenna)?(az|azim|azimuth|bearing)(angle)?$/, units: DEGREES };

/** A marine radar's, for files that state none. */
const USUAL_BEAMWIDTH_DEG = 1.2;
/** This part of the readings at either end is put down to glitches of the encoder. */
const GLITCHES = 0.01;

/** Warns if the antenna swept more than half its beam, in which case the cells do not stay on one patch of sea. */
export function warnOfMovement(
  anglesDeg: Float64Array | undefined,
  what: 'azimuth' | 'elevation',
  findings: Findings,
): void {
  const finite = anglesDeg?.filter(Number.isFinite);
  if (!finite?.length) return;
  const total = (part: (radians: number) => number): number =>
    finite.reduce((sum, angle) => sum + part((angle * Math.PI) / 180), 0);
  const centre = (Math.atan2(total(Math.sin), total(Math.cos)) * 180) / Math.PI;
  const offsets = finite.map((angle) => angle - centre - 360 * Math.round((angle - centre) / 360)).sort();
  const trimmed = Math.floor(GLITCHES * offsets.length);
  const sweptDeg = offsets[offsets.length - 1 - trimmed] - offsets[trimmed];
  if (sweptDeg > (findings.settings.beamwidthDeg?.value ?? USUAL_BEAMWIDTH_DEG) / 2) {
    findings.warnings.push(
      `The antenna moved ${sweptDeg.toFixed(1)}° in ${what}, more than half its beam, so the recording is not of one ` +
        'patch of sea. Pick a steady stretch with --time.',
    );
  }
}

/** For a file of no known layout: looks for an azimuth for each pulse, in degrees unless it says otherwise. */
export async function findMovement(container: Container, pulses: number, findings: Findings): Promise<void> {
  for (const array of container.arrays.filter((each) => isSmallAndReal(each) && elementCount(each.shape) === pulses)) {
    const unit = unitInName(array.name, AZIMUTH);
    if (unit === undefined) continue;
    const factor = unitFactor(DEGREES, unit || statedUnit(container, array)) ?? 1;
    warnOfMovement(
      (await readNumbers(array)).map((angle) => angle * factor),
      'azimuth',
      findings,
    );
  }
}
