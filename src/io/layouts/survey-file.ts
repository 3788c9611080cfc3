// Applies the layout that fits a file, and keeps what was learnt even if its samples cannot be told.
import { type InputError, isInputError } from '../../recording/errors.js';
import type { Channel } from '../../recording/recording.js';
import type { Container } from '../containers/container.js';
import { findPointing } from './antenna.js';
import { type AxisOptions, arrangeAxes } from './axes.js';
import { csirLayout } from './csir.js';
import { findSamples } from './find-samples.js';
import { findSettings } from './find-settings.js';
import { ipixLayout } from './ipix.js';
import { ipixExtractLayout } from './ipix-extract.js';
import { type Findings, firstMatrix, type Layout, type Matrices, type Samples } from './layout.js';
import { type Picks, pickChannels } from './pick-channels.js';
import { seaclutterLayout } from './seaclutter.js';
import { withTimeColumnApart } from './time-column.js';
import { yantaiLayout } from './yantai.js';

const LAYOUTS: Layout[] = [seaclutterLayout, ipixLayout, ipixExtractLayout, yantaiLayout, csirLayout];

export interface FileSurvey {
  container: Container;
  /** The instrument or program whose layout it has, if any. */
  layout?: string;
  channels: Matrices;
  findings: Findings;
  /** Why `channels` is empty. */
  problem?: InputError;
}

export async function surveyFile(stored: Container, picks: Picks, options: AxisOptions): Promise<FileSurvey> {
  const findings: Findings = {
    settings: {},
    doubts: {},
    notes: [],
    warnings: [...(stored.warnings ?? [])],
    pointing: [],
    axesGiven: options.axes !== undefined,
  };
  const layout = LAYOUTS.find(({ recognises }) => recognises(stored));
  const unexplained = !layout && picks.every(([, pick]) => pick === true);
  const prepare = unexplained ? withTimeColumnApart : layout?.prepare;
  const container = (await prepare?.(stored, findings)) ?? stored;
  const found = async (): Promise<Map<Channel, Samples>> =>
    layout?.samples?.(container, findings) ?? findSamples(container, options.intensity, findings);
  const survey: FileSurvey = { container, layout: layout?.name, channels: new Map(), findings };
  try {
    const picked = await pickChannels(container, picks, found);
    const arranging = { ...options, intensity: options.intensity || findings.intensity === true };
    const channels: Matrices = new Map();
    for (const [channel, parts] of picked)
      channels.set(channel, await arrangeAxes(container, parts, arranging, findings));
    survey.channels = channels;
  } catch (error) {
    if (!isInputError(error)) throw error;
    survey.problem = error;
  }
  const matrix = firstMatrix(survey.channels);
  await findSettings(container, matrix, findings);
  if (matrix && !layout) await findPointing(container, matrix.pulses, findings);
  await layout?.header?.(container, survey.channels, findings);
  return survey;
}
