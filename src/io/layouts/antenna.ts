import type { Findings } from './layout.js';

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
