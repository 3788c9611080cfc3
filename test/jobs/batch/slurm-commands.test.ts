import { expect, it } from 'vitest';
import { arrayLimitIn, sbatchArguments } from '../../../src/jobs/batch/slurm-commands.js';

it('keeps an array within every limit of the cluster', () => {
  expect(arrayLimitIn('MaxArraySize            = 40\nMaxJobCount             = 10000')).toBe(40);
  expect(arrayLimitIn('MaxArraySize = 4000001\nSchedulerParameters = bf_continue,max_array_tasks=300')).toBe(300);
  expect(arrayLimitIn('MaxArraySize = 1001\nMaxJobCount = 100')).toBe(50);
  expect(arrayLimitIn('')).toBe(1000);
  expect(() => arrayLimitIn('MaxArraySize = 0')).toThrow(/no job arrays/);
});

it('passes options on in the forms that sbatch documents', () => {
  const options = ['--time=30', '-p short', '--comment=two words', '--exclusive', '--wait-all-nodes=1'];
  expect(sbatchArguments(options)).toEqual(['--time=30', '-p', 'short', ...options.slice(2)]);
});

it.each(['time=30', '--array=1-3', '-a 3', '--wait', '--time=30 --mem=1G'])('refuses the option %s', (option) => {
  expect(() => sbatchArguments([option])).toThrow(/sbatch/);
});
