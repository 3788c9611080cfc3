import type { Command } from 'commander';

export function addInfoCommand(program: Command): void {
  program.command('info', { hidden: true }).action(() => program.error('seaclutter: info is not built yet.'));
}
