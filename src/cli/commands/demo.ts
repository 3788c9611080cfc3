import type { Command } from 'commander';

export function addDemoCommand(program: Command): void {
  program.command('demo', { hidden: true }).action(() => program.error('seaclutter: demo is not built yet.'));
}
