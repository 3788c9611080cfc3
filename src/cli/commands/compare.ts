import type { Command } from 'commander';

export function addCompareCommand(program: Command): void {
  program.command('compare', { hidden: true }).action(() => program.error('seaclutter: compare is not built yet.'));
}
