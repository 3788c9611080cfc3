import type { Axis, Figure, Series } from '../figure.js';
import { count, significant } from '../format.js';
import type { Section } from '../page.js';
import { CHANNEL_COLOURS, ofChannel } from '../sections/recording-axes.js';
import { type CampaignRow, type ChannelValues, channelsOf } from './row.js';

type Reading = (row: CampaignRow) => number | null | undefined;

/** One quantity of each recording, with its interval if it has one. */
interface Quantity {
  noun: string;
  y: Reading;
  low?: Reading;
  high?: Reading;
  style?: Pick<Series, 'label' | 'colour'>;
}

interface Trend {
  name: string;
  title: string;
  caption: string;
  axis: Axis;
  unit: string;
  quantities: Quantity[];
}

function trendsOf(rows: CampaignRow[]): Trend[] {
  type Key = keyof ChannelValues;
  const perChannel = (noun: string, y: Key, low?: Key, high?: Key): Quantity[] =>
    channelsOf(rows).map((channel) => {
      const reading =
        (key: Key): Reading =>
        (row) =>
          row.channels[channel]?.[key];
      const style = { label: channel, colour: CHANNEL_COLOURS[channel] };
      return {
        noun: ofChannel(channel, noun),
        y: reading(y),
        low: low && reading(low),
        high: high && reading(high),
        style,
      };
    });
  const current =
    (errors: number): Reading =>
    ({ values }) =>
      (values.currentMps ?? Number.NaN) + errors * (values.currentStandardErrorMps ?? 0);
  return [
    {
      name: 'current',
      title: 'Surface current',
      caption: 'Positive toward the radar. Bars reach one standard error either way.',
      axis: { label: 'Current (m/s)' },
      unit: ' m/s',
      quantities: [{ noun: 'The current', y: current(0), low: current(-1), high: current(1) }],
    },
    {
      name: 'wavelength',
      title: 'Dominant wavelength',
      caption: 'As seen along the beam.',
      axis: { label: 'Wavelength (m)', min: 0 },
      unit: ' m',
      quantities: [{ noun: 'The dominant wavelength', y: ({ values }) => values.dominantWavelengthM }],
    },
    {
      name: 'spikes',
      title: 'Sea spikes',
      caption: 'Events per metre of range and second, where the range step is known.',
      axis: { label: 'Spike density (m⁻¹ s⁻¹)', min: 0 },
      unit: ' m⁻¹ s⁻¹',
      quantities: [{ noun: 'The spike density', y: ({ values }) => values.spikeDensityPerMetreSecond }],
    },
    {
      name: 'doppler',
      title: 'Mean Doppler velocity',
      caption: 'Positive toward the radar. It means nothing for a recording of noise: see the warnings.',
      axis: { label: 'Velocity (m/s)' },
      unit: ' m/s',
      quantities: perChannel('mean velocity', 'meanVelocityMps'),
    },
    {
      name: 'power',
      title: 'Mean power',
      caption: "In each file's own units, so only recordings of one radar and gain can be compared.",
      axis: { label: 'Power (dB)' },
      unit: ' dB',
      quantities: perChannel('mean power', 'meanPowerDb'),
    },
    {
      name: 'shape',
      title: 'Shape of the K distribution',
      caption: 'By z log z, with no allowance for noise, and its 95 % interval. Smaller is spikier.',
      axis: { label: 'Shape ν', log: true },
      unit: '',
      quantities: perChannel('shape ν', 'zLogZShape', 'zLogZShapeLow', 'zLogZShapeHigh'),
    },
  ];
}

const valuesOf = (rows: CampaignRow[], read: Reading, missing = Number.NaN): number[] =>
  rows.map((row) => read(row) ?? missing);

function trendFigure({ name, title, caption, axis, quantities }: Trend, rows: CampaignRow[]): Figure {
  const series = quantities.map(({ y, low, high, style }): Series => {
    const values = valuesOf(rows, y);
    // An interval that the data leave open runs off the panel.
    const ends = (read: Reading, open: number): number[] =>
      valuesOf(rows, read, open).map((end, i) => (Number.isNaN(values[i]) ? Number.NaN : end));
    const interval = low && high && { low: ends(low, -Infinity), high: ends(high, Infinity) };
    return {
      ...style,
      ...interval,
      style: 'points',
      x: rows.map((_, i) => i + 1),
      y: values,
      names: rows.map(({ file }) => file),
    };
  });
  const x = {
    label: 'Recording, in the order given',
    link: 'recording',
    whole: true,
    min: 0.5,
    max: rows.length + 0.5,
  };
  return { name: `trend-${name}`, title, caption, panels: [{ x, y: axis, series }] };
}

function spread({ noun, y }: Quantity, unit: string, rows: CampaignRow[]): string {
  const sorted = Float64Array.from(valuesOf(rows, y).filter(Number.isFinite)).sort();
  const { length } = sorted;
  const median = `${significant((sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2)}${unit}`;
  if (length === 1) return `${noun} is ${median} in the one recording that gives it.`;
  return `${noun} runs from ${significant(sorted[0])} to ${significant(sorted[length - 1])}${unit} over ${count(length)} recordings, with a median of ${median}.`;
}

/** Each quantity that any recording gives, against the place of the recording in the list. */
export function trendsSection(rows: CampaignRow[]): Section {
  const trends = trendsOf(rows)
    .map((trend) => ({
      ...trend,
      quantities: trend.quantities.filter(({ y }) => valuesOf(rows, y).some(Number.isFinite)),
    }))
    .filter(({ quantities }) => quantities.length > 0);
  return {
    title: 'Trends',
    conclusions: trends.map(({ quantities, unit }) =>
      quantities.map((quantity) => spread(quantity, unit, rows)).join(' '),
    ),
    figures: trends.map((trend) => trendFigure(trend, rows)),
  };
}
