import type { Command } from 'commander';

export function addParametersCommand(program: Command): void {
  program
    .command('parameters', { hidden: true })
    .action(() => program.error('seaclutter: parameters is not built yet.'));
}
