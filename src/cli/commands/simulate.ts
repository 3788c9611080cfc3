import type { Command } from 'commander';

export function addSimulateCommand(program: Command): void {
  program.command('simulate', { hidden: true }).action(() => program.error('seaclutter: simulate is not built yet.'));
}
