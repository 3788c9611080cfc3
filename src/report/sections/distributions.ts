import type {
  ChannelDistributions,
  DistributionName,
  DistributionsResult,
  ExceedanceCurves,
  Interval,
} from '../../analysis/distributions/result.js';
import type { Outcome } from '../../analysis/outcome.js';
import { exceedancePanel, LAW_LABELS, measuredExceedance } from '../exceedance-panel.js';
import type { Figure, Series } from '../figure.js';
import { count, fixed, significant } from '../format.js';
import type { Section, Table } from '../page.js';

const TITLE = 'Amplitude distributions';
/** Its place in the palette. */
const BLACK = 6;
const NOISE_SOURCES = { spectrum: 'spectrum', pulseMeans: 'means of 8 pulses', fit: 'fitted' };

export function distributionsSection(outcome: Outcome<DistributionsResult>): Section {
  if (outcome.status !== 'ok') return { title: TITLE, conclusions: [outcome.reason], figures: [] };
  const { channels, skipped, warnings } = outcome.summary;
  const entries = Object.entries(channels);
  return {
    title: TITLE,
    conclusions: [...contrast(outcome.summary), ...entries.map(conclusion), ...Object.values(skipped)],
    remarks: [
      ...warnings,
      'Laws are fitted by maximum likelihood to the single-pulse intensity of all cells together, with no normalisation. A smaller K shape ν is a spikier sea. The first law of each channel is the simplest that the data cannot tell from the likeliest; it may still fit poorly, which the tail errors show. A negative tail error means that a threshold set from the law gives too many false alarms.',
      'Intervals are 95 %, by a block bootstrap. They assume that the law is right and that the sea forgets its state within a block. A fitted noise power also takes up whatever else the law misses at low intensity.',
    ],
    tables: [samplesTable(entries), fitsTable(entries)],
    figures: [exceedanceFigure(outcome.exceedance)],
  };
}

function intervalText(interval: Interval | undefined): string | null {
  if (!interval || interval[0] === null) return null;
  const [low, high] = interval.map((end) => significant(end));
  return interval[1] === null ? `above ${low}` : `${low} to ${high}`;
}

function withInterval(value: number | null, interval: Interval | undefined): string {
  return `${significant(value)} (${intervalText(interval) ?? 'unbounded'})`;
}

function contrast({ channels: { HH, VV }, spikinessContrast }: DistributionsResult['summary']): string[] {
  if (!HH || !VV || !spikinessContrast || (HH.best === 'rayleigh' && VV.best === 'rayleigh')) return [];
  const { value, interval } = spikinessContrast;
  const order = value > 0 ? 'HH is spikier than VV' : 'VV is spikier than HH';
  const doubt = interval[0] * interval[1] > 0 ? '' : ', but by no more than chance could make it';
  const [hh, vv] = [HH, VV].map((one) => withInterval(one.zLogZShape, one.zLogZShapeInterval));
  return [`${order}${doubt}: the K shape by z log z, not allowing for noise, is ${hh} in HH and ${vv} in VV.`];
}

function conclusion([channel, { best, tiedWithBest, fits }]: [string, ChannelDistributions]): string {
  const name = channel === 'unknown' ? 'The intensity' : channel;
  const { shape, shapeInterval, tailErrorDb } = fits[best];
  const [exceedance, error] =
    tailErrorDb['1e-4'] === null ? ['10⁻³', tailErrorDb['1e-3']] : ['10⁻⁴', tailErrorDb['1e-4']];
  const tail =
    error === null
      ? ''
      : ` Its level at an exceedance of ${exceedance} is ${fixed(Math.abs(error), 1)} dB too ${error < 0 ? 'low' : 'high'}.`;
  if (best === 'rayleigh') {
    const least = significant(fits.k.shapeInterval?.[0], 2);
    return `${name} cannot be told from Rayleigh; a K shape would be above ${least}.${tail}`;
  }
  const ties =
    tiedWithBest.length > 0
      ? ` The data cannot tell it from ${tiedWithBest.map((law) => LAW_LABELS[law]).join(' or ')}.`
      : '';
  const withShape = shape === null ? '' : `, with a fitted shape of ${withInterval(shape, shapeInterval)}`;
  return `${name} is best described by ${LAW_LABELS[best]}${withShape}.${tail}${ties}`;
}

function samplesTable(entries: [string, ChannelDistributions][]): Table {
  return {
    title: 'K shape by z log z',
    columns: ['Channel', 'Samples', 'ν', '95 % interval', 'ν allowing for measured noise', 'Bootstrap blocks'].map(
      (label) => ({ label }),
    ),
    rows: entries.map(([channel, { samples, zLogZShape, zLogZShapeInterval, zLogZNoiseShape, blocks }]) => ({
      cells: [
        channel,
        count(samples),
        significant(zLogZShape),
        intervalText(zLogZShapeInterval),
        significant(zLogZNoiseShape),
        `${blocks.count} of ${significant(blocks.durationS)} s by ${count(Math.round(blocks.cells), 'cell')}`,
      ],
    })),
  };
}

function fitsTable(entries: [string, ChannelDistributions][]): Table {
  return {
    title: 'Fitted laws, best first',
    columns: [
      ...['Channel', 'Law', 'Shape', '95 % interval'].map((label) => ({ label })),
      { label: 'Noise (dB)', digits: 1 },
      { label: 'Noise from' },
      { label: 'Divergence (nats)' },
      { label: 'Tail error at 10⁻³ (dB)', digits: 1 },
      { label: 'at 10⁻⁴ (dB)', digits: 1 },
    ],
    rows: entries.flatMap(([channel, { ranking, tiedWithBest, fits }]) =>
      ranking.map((law) => {
        const { shape, shapeInterval, noisePowerDb = null, noiseFrom, divergence, tailErrorDb } = fits[law];
        return {
          cells: [
            channel,
            `${LAW_LABELS[law]}${tiedWithBest.includes(law) ? ' (tied)' : ''}`,
            significant(shape),
            intervalText(shapeInterval),
            noisePowerDb,
            noiseFrom && noisePowerDb !== null ? NOISE_SOURCES[noiseFrom] : null,
            significant(divergence, 2),
            tailErrorDb['1e-3'],
            tailErrorDb['1e-4'],
          ],
        };
      }),
    ),
  };
}

function exceedanceFigure(exceedance: DistributionsResult['exceedance']): Figure {
  const entries = Object.entries(exceedance);
  const series = (curves: ExceedanceCurves): Series[] => [
    measuredExceedance(curves, 'Samples', BLACK),
    ...(Object.keys(LAW_LABELS) as DistributionName[]).map(
      (law, index): Series => ({
        label: LAW_LABELS[law],
        x: curves.levelDb,
        y: curves.fitted[law],
        style: 'dashed',
        colour: index,
      }),
    ),
  ];
  return {
    name: 'exceedance',
    title: 'Exceedance of single-pulse intensity',
    caption: 'The chance that a sample exceeds each level, with its 95 % band, and the fitted laws (dashed).',
    columns: Math.min(2, entries.length),
    panels: entries.map(([channel, curves]) =>
      exceedancePanel(
        channel === 'unknown' ? '' : channel,
        entries.map(([, all]) => all),
        series(curves),
      ),
    ),
  };
}
