import { count } from '../format.js';
import type { Page, Section, Table } from '../page.js';
import { ofChannel } from '../sections/recording-axes.js';
import { type CampaignRow, channelsOf } from './row.js';
import { trendsSection } from './trends.js';

export interface CampaignAbout extends Pick<Page, 'settings' | 'command'> {
  name: string;
  /** The file in a recording's folder that its row links to. */
  linked: string;
}

type Column = Table['columns'][number] & {
  cell: (row: CampaignRow, place: number) => string | number | null | undefined;
};

function columnsFor(rows: CampaignRow[]): Column[] {
  const all: Column[] = [
    { label: 'File', cell: ({ file }) => file },
    { label: 'No.', cell: (_, place) => place + 1 },
    { label: 'Status', cell: ({ error, values }) => (error ? 'failed' : values.simulated ? 'ok, simulated' : 'ok') },
    { label: 'Duration (s)', digits: 1, cell: ({ values }) => values.durationS },
    { label: 'Cells', cell: ({ values }) => values.cells },
    { label: 'Current (m/s)', digits: 3, cell: ({ values }) => values.currentMps },
    { label: 'Its error (m/s)', digits: 3, cell: ({ values }) => values.currentStandardErrorMps },
    { label: 'Spikes', cell: ({ values }) => values.spikeCount },
    ...channelsOf(rows).flatMap((channel): Column[] => [
      { label: ofChannel(channel, 'Doppler (Hz)'), digits: 1, cell: ({ channels }) => channels[channel]?.meanHz },
      { label: ofChannel(channel, 'shape ν'), digits: 2, cell: ({ channels }) => channels[channel]?.zLogZShape },
    ]),
  ];
  return all.filter(({ cell }) => rows.some((row, place) => (cell(row, place) ?? null) !== null));
}

function recordingsSection(rows: CampaignRow[], linked: string): Section {
  const columns = columnsFor(rows);
  const failed = rows.filter(({ error }) => error).length;
  const tableRows = rows.map((row, place) => ({
    cells: columns.map(({ cell }) => cell(row, place) ?? null),
    link: row.folder ? [row.folder, linked] : undefined,
  }));
  return {
    title: 'Recordings',
    conclusions: [
      `Analysed: ${count(rows.length - failed)} of ${count(rows.length, 'recording')}.${failed ? ` Failed: ${count(failed)}.` : ''}`,
    ],
    remarks: [
      'Each name links to its own results. campaign.csv and campaign.arrow hold more columns, and say why a value is missing.',
    ],
    tables: [{ title: 'All recordings', columns, rows: tableRows }],
    figures: [],
  };
}

/** Failures first. A warning that many recordings share is given once. */
function warningsOf(rows: CampaignRow[]): string[] {
  const filesBy = new Map<string, string[]>();
  for (const { file, warnings } of rows) {
    for (const warning of warnings) filesBy.get(warning)?.push(file) ?? filesBy.set(warning, [file]);
  }
  const named = (files: string[]): string =>
    files.length > 3 ? `${files[0]} and ${count(files.length - 1)} others` : files.join(', ');
  return [
    ...rows.flatMap(({ file, error }) => (error ? `${file} failed: ${error}` : [])),
    ...[...filesBy].map(([warning, files]) => `${named(files)}: ${warning}`),
  ];
}

export function campaignPage(rows: CampaignRow[], { name, linked, settings, command }: CampaignAbout): Page {
  const simulated = rows.flatMap(({ values }) => values.simulated ?? []);
  return {
    title: `Campaign ${name}`,
    subtitle: count(rows.length, 'recording'),
    label: simulated.includes(1) ? (simulated.includes(0) ? 'Partly simulated' : 'Simulated') : undefined,
    warnings: warningsOf(rows),
    sections: [recordingsSection(rows, linked), trendsSection(rows)],
    settings,
    command,
  };
}
