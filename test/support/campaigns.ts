import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Papa from 'papaparse';

export const ODD_NAMES = [
  'two words',
  `it's "quoted"`,
  'new\nline',
  '$(touch run)`touch run`',
  '100%a',
  '-dash',
  '<script>',
].map((name) => `${name}.dat`);

/** What a tone file needs, and the least work. */
export const QUICK = ['--prf', '1000', '--only', 'doppler', '--no-report'];

/** I and Q columns of one tone at 1000 pulses a second. Its mean Doppler frequency tells which file a row came from. */
export function writeTone(path, hertz, pulses = 1024) {
  const phases = Array.from({ length: pulses }, (_, pulse) => (2 * Math.PI * hertz * pulse) / 1000);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    phases
      .map((phase) => `${Math.cos(phase).toFixed(6).padStart(9)} ${Math.sin(phase).toFixed(6).padStart(9)}\n`)
      .join(''),
  );
}

export function campaignRows(folder) {
  return Papa.parse(readFileSync(join(folder, 'campaign.csv'), 'utf8'), { header: true, skipEmptyLines: true }).data;
}

/** The tone of each row, or `failed`. */
export const tonesIn = (folder) =>
  campaignRows(folder).map((row) => (row.status === 'ok' ? Math.round(row.meanHzUnknown) : row.status));
