import type { Command } from 'commander';

export function addConvertCommand(program: Command): void {
  program.command('convert', { hidden: true }).action(() => program.error('seaclutter: convert is not built yet.'));
}
