import type { Command } from 'commander';

export function addFitCommand(program: Command): void {
  program.command('fit', { hidden: true }).action(() => program.error('seaclutter: fit is not built yet.'));
}
