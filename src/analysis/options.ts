import { InputError } from '../recording/errors.js';
import { refuseUnknownOptions } from '../recording/known-options.js';
import type { PassOptions } from './pass/plan.js';
import { checkSpikeOptions, type SpikeOptions } from './spikes/options.js';

export const ANALYSERS = ['doppler', 'current', 'spikes', 'histograms', 'distributions'] as const;
export type Analyser = (typeof ANALYSERS)[number];

/** Plain JSON. */
export interface AnalysisOptions extends PassOptions {
  /** The analysers to run; all of them by default. */
  only?: Analyser[];
  spikes?: SpikeOptions;
}

const OPTION_NAMES: (keyof AnalysisOptions)[] = [
  'only',
  'dwellPulses',
  'hopPulses',
  'removeRangeTrend',
  'spectrumPulses',
  'window',
  'spikes',
];

/** Refuses what is wrong for any recording. */
export function checkAnalysisOptions(options: AnalysisOptions): void {
  refuseUnknownOptions('analysis', options, OPTION_NAMES);
  const { only = ANALYSERS } = options;
  if (!Array.isArray(only) || only.length === 0 || only.some((name) => !ANALYSERS.includes(name))) {
    throw new InputError(`--only takes one or more of ${ANALYSERS.join(', ')}, not '${only}'.`);
  }
  checkSpikeOptions(options.spikes ?? {});
}
