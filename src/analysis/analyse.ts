import type { Recording, RecordingMetadata } from '../recording/recording.js';
import { checkpoint } from '../recording/run-control.js';
import type { CorrelationObserver } from './correlation/observer.js';
import type { CorrelationResult } from './correlation/result.js';
import { analyseCurrent } from './current/analyse.js';
import type { CurrentOutcome } from './current/result.js';
import type { Diagrams } from './diagrams/diagrams.js';
import type { DistributionsObserver } from './distributions/observer.js';
import type { DistributionsResult } from './distributions/result.js';
import { analyseDoppler, type DopplerResult } from './doppler/analyse.js';
import { type Health, healthOf } from './health/findings.js';
import { analyseHistograms, type HistogramsResult } from './histograms/analyse.js';
import { ANALYSERS, type Analyser, type AnalysisOptions, checkAnalysisOptions } from './options.js';
import { type Outcome, type Unavailable, unavailable } from './outcome.js';
import { type PassControl, streamPass } from './pass/stream.js';
import { analyseSpikes, type SpikeResult } from './spikes/analyse.js';

/** Everything that the analysers make of one recording. */
export interface Analysis {
  metadata: RecordingMetadata;
  /** The analysers that were asked for. */
  analysers: Analyser[];
  diagrams: Diagrams;
  health: Health;
  doppler: Outcome<DopplerResult>;
  current: CurrentOutcome;
  spikes: Outcome<SpikeResult>;
  histograms: Outcome<HistogramsResult>;
  distributions: Outcome<DistributionsResult>;
  /** Runs with `distributions`. */
  correlation: Outcome<CorrelationResult>;
  warnings: string[];
}

const LEFT_OUT = unavailable('It was left out with --only.');

/** The analysers that need single pulses. They load on demand, since a quick analysis leaves them out. */
async function sampleObservers(
  metadata: RecordingMetadata,
): Promise<{ distributions: DistributionsObserver; correlation: CorrelationObserver }> {
  const [{ distributionsObserver }, { correlationObserver }] = await Promise.all([
    import('./distributions/observer.js'),
    import('./correlation/observer.js'),
  ]);
  return { distributions: distributionsObserver(metadata), correlation: correlationObserver(metadata) };
}

function warningsOf({ metadata, health, doppler, histograms, distributions }: Omit<Analysis, 'warnings'>): string[] {
  const warnings = [...metadata.warnings, ...health.warnings];
  if (metadata.sampleType === 'complex' && !metadata.carrierFrequencyHz) {
    warnings.push(
      'The carrier frequency is not known, so there are no velocities. Give it with --carrier 9.39GHz, say.',
    );
  }
  for (const [channel, { caution }] of Object.entries(doppler.status === 'ok' ? doppler.summary.channels : {})) {
    if (caution) warnings.push(`Channel ${channel}: ${caution}`);
  }
  const shadow = histograms.status === 'ok' ? histograms.summary.blackShadow : undefined;
  if (shadow) {
    warnings.push(
      `${Math.round(100 * shadow.fraction)} % of the dwells lie in black shadow, under ${shadow.belowDb} dB, and hold only noise. The histograms leave them out.`,
    );
  }
  return distributions.status === 'ok' ? [...warnings, ...distributions.summary.warnings] : warnings;
}

/** Reads the recording once and runs the analysers on what that leaves. One that cannot run says why; the rest go on. */
export async function analyseRecording(
  recording: Recording,
  options: AnalysisOptions = {},
  control: PassControl = {},
): Promise<Analysis> {
  checkAnalysisOptions(options);
  const { metadata } = recording;
  const analysers = ANALYSERS.filter((name) => options.only?.includes(name) ?? true);
  const wants = (name: Analyser): boolean => analysers.includes(name);
  async function run<Result>(wanted: boolean, analyser: () => Result): Promise<Result | Unavailable> {
    await checkpoint(control, `Analysing ${metadata.name}`, 0);
    return wanted ? analyser() : LEFT_OUT;
  }

  const observers = wants('distributions') ? await sampleObservers(metadata) : undefined;
  // Distributions take their noise from the spectra, and spikes their current from the waves, asked for or not:
  // no number may depend on what else was asked for.
  const spectra = wants('doppler') || wants('distributions');
  const pass = await streamPass(recording, { ...options, spectra }, Object.values(observers ?? {}), control);
  const { diagrams } = pass;
  const doppler = await run(spectra, () => analyseDoppler(pass, metadata));
  const current = await run(wants('current') || wants('spikes'), () => analyseCurrent(diagrams, metadata));
  const currentMps = current.status === 'ok' ? current.summary.velocityMps : undefined;
  const spikes = await run(wants('spikes'), () => analyseSpikes(diagrams, metadata, options.spikes, { currentMps }));
  const found = spikes.status === 'ok' ? spikes : undefined;
  const noise = doppler.status === 'ok' ? doppler.shape.noise : {};
  const results = {
    metadata,
    analysers,
    diagrams,
    health: healthOf(metadata, pass.totals),
    doppler: wants('doppler') ? doppler : LEFT_OUT,
    current: wants('current') ? current : LEFT_OUT,
    spikes,
    histograms: await run(wants('histograms'), () => analyseHistograms(diagrams, found)),
    distributions: observers ? await run(true, () => observers.distributions.finish(noise)) : LEFT_OUT,
    correlation: observers ? await run(true, () => observers.correlation.finish(diagrams, noise)) : LEFT_OUT,
  };
  return { ...results, warnings: warningsOf(results) };
}
