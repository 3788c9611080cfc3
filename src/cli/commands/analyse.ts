import { join } from 'node:path';
import type { Command, OptionValues } from 'commander';
import { commandLine } from '../../report/format.js';
import { addAnalysisOptions, analysisOptionsFrom } from '../analysis-options.js';
import { wholeNumberFrom } from '../option-values.js';
import { addRecordingOptions, openOptionsFrom } from '../recording-options.js';
import { terminalFor } from '../terminal.js';

const EXAMPLES = `
Examples:
  seaclutter analyse sea.h5 -o results
  seaclutter analyse hi.dat --prf 1000 --carrier 9.39GHz -o results
  seaclutter analyse sea.h5 -o results --only current,spikes --detector thesis --no-report`;

async function run(file: string, flags: OptionValues, command: Command): Promise<void> {
  const terminal = terminalFor(command);
  const job = {
    open: openOptionsFrom(flags),
    analysis: analysisOptionsFrom(flags),
    report: flags.report,
    threads: flags.threads,
    command: commandLine(['seaclutter', ...process.argv.slice(2)]),
  };
  const [{ analyseToFolder }, { summaryLines }] = await Promise.all([
    import('../../jobs/analyse.js'),
    import('../summary-lines.js'),
  ]);
  const summary = await analyseToFolder(file, flags.output, job, terminal);
  for (const warning of summary.warnings) terminal.warn(warning);
  for (const line of summaryLines(summary, job.analysis.only)) terminal.say(line);
  terminal.say(
    job.report ? `Report: ${join(flags.output, 'report.html')}` : `Results: ${join(flags.output, 'summary.json')}`,
  );
}

export function addAnalyseCommand(program: Command): void {
  const command = program
    .command('analyse')
    .alias('analyze')
    .description('find Doppler spectra, the current, sea spikes and amplitude statistics')
    .argument('<file>', 'the recording')
    .requiredOption('-o, --output <folder>', 'where the results go')
    .option('--no-report', 'leave out report.html and figures/')
    .option('--threads <n>', 'threads to use (one a core, up to 8); no result depends on it', wholeNumberFrom(1));
  addAnalysisOptions(addRecordingOptions(command)).addHelpText('after', EXAMPLES).action(run);
}
