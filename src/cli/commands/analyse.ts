import type { Command } from 'commander';

export function addAnalyseCommand(program: Command): void {
  program.command('analyse', { hidden: true }).action(() => program.error('seaclutter: analyse is not built yet.'));
}
