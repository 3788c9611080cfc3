import type { Command } from 'commander';

export function addBatchCommand(program: Command): void {
  program.command('batch', { hidden: true }).action(() => program.error('seaclutter: batch is not built yet.'));
}
