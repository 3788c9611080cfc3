import type { Recording } from '../../recording/recording.js';
import type { RunControl } from '../../recording/run-control.js';
import { streamPass } from '../pass/stream.js';
import { type Health, healthOf } from './findings.js';

/** The health checks alone, in a pass that makes neither diagrams nor spectra. */
export async function checkHealth(recording: Recording, control: RunControl = {}): Promise<Health> {
  const { totals } = await streamPass(recording, { diagrams: false, spectra: false }, [], control);
  return healthOf(recording.metadata, totals);
}
