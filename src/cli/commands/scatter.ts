import type { Command } from 'commander';

export function addScatterCommand(program: Command): void {
  program.command('scatter', { hidden: true }).action(() => program.error('seaclutter: scatter is not built yet.'));
}
