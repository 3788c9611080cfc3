import type { RecordingMetadata } from '../recording/recording.js';
import type { Analysis } from './analyse.js';
import type { CorrelationResult } from './correlation/result.js';
import type { CurrentSummary } from './current/result.js';
import type { Diagrams } from './diagrams/diagrams.js';
import type { DistributionsResult } from './distributions/result.js';
import type { DopplerResult } from './doppler/analyse.js';
import type { Health } from './health/findings.js';
import type { HistogramsResult } from './histograms/analyse.js';
import { type Outcome, unavailable } from './outcome.js';
import type { SpikeSummary } from './spikes/analyse.js';

/** The content of `summary.json`. */
export interface Summary {
  formatVersion: 1;
  recording: RecordingMetadata;
  diagrams: Omit<Diagrams, 'channels' | 'ratioDb'>;
  health: Health['channels'];
  doppler: Outcome<DopplerResult['summary']>;
  current: Outcome<CurrentSummary>;
  spikes: Outcome<SpikeSummary>;
  histograms: Outcome<HistogramsResult['summary']>;
  distributions: Outcome<DistributionsResult['summary']>;
  correlation: Outcome<CorrelationResult['summary']>;
  warnings: string[];
}

function section<Section>(outcome: Outcome<{ summary: Section }>): Outcome<Section> {
  return outcome.status === 'ok' ? { status: 'ok', ...outcome.summary } : unavailable(outcome.reason);
}

export function summaryOf(analysis: Analysis): Summary {
  const { channels: _, ratioDb: __, ...diagrams } = analysis.diagrams;
  return {
    formatVersion: 1,
    recording: analysis.metadata,
    diagrams,
    health: analysis.health.channels,
    doppler: section(analysis.doppler),
    current: section(analysis.current),
    spikes: section(analysis.spikes),
    histograms: section(analysis.histograms),
    distributions: section(analysis.distributions),
    correlation: section(analysis.correlation),
    warnings: analysis.warnings,
  };
}
