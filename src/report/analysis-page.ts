import type { Analysis } from '../analysis/analyse.js';
import type { Analyser } from '../analysis/options.js';
import type { SpikeHistory } from '../analysis/spikes/histories.js';
import type { Page, Section } from './page.js';
import { correlationSection } from './sections/correlation.js';
import { currentSection } from './sections/current.js';
import { diagramsSection } from './sections/diagrams.js';
import { distributionsSection } from './sections/distributions.js';
import { dopplerSection } from './sections/doppler.js';
import { histogramsSection } from './sections/histograms.js';
import { describeRecording, recordingSection } from './sections/recording.js';
import { spectrumShapeSection } from './sections/spectrum-shape.js';
import { spikesSection } from './sections/spikes.js';

export function settingsOf({ diagrams, doppler, spikes }: Analysis): Page['settings'] {
  const settings: Page['settings'] = [
    ['Dwell', `${diagrams.dwellPulses} pulses`],
    ['Hop', `${diagrams.hopPulses} pulses`],
    ['Range trend', diagrams.rangeTrendRemoved ? 'removed' : 'kept'],
  ];
  if (doppler.status === 'ok')
    settings.push(['Spectrum', `${doppler.spectra.bins} pulses, ${doppler.spectra.window} window`]);
  if (spikes.status === 'ok') {
    const values = Object.entries(spikes.summary.settings).map(
      ([name, value]) => `${name} ${Number(value.toPrecision(4))}`,
    );
    settings.push(['Spike detector', [spikes.summary.detector, ...values].join(', ')]);
  }
  return settings;
}

export function analysisPage(
  analysis: Analysis,
  histories: SpikeHistory[],
  made: { software: string; command?: string },
): Page {
  const { metadata, diagrams, doppler } = analysis;
  const sections: Record<Analyser, () => Section[]> = {
    doppler: () => [
      dopplerSection(doppler, metadata),
      ...(doppler.status === 'ok' ? [spectrumShapeSection(doppler.shape)] : []),
    ],
    current: () => [currentSection(analysis.current)],
    spikes: () => [spikesSection(analysis.spikes, diagrams, metadata, histories)],
    histograms: () => [histogramsSection(analysis.histograms)],
    distributions: () => [distributionsSection(analysis.distributions), correlationSection(analysis.correlation)],
  };
  return {
    title: metadata.name,
    subtitle: describeRecording(metadata),
    label: metadata.simulated ? 'Simulated' : undefined,
    warnings: analysis.warnings,
    sections: [
      diagramsSection(diagrams, metadata),
      ...analysis.analysers.flatMap((name) => sections[name]()),
      recordingSection(metadata, analysis.health),
    ],
    settings: [...settingsOf(analysis), ['Made by', made.software]],
    command: made.command,
  };
}
