// What Slurm runs: `analyse PLAN` in each task of the array, and `gather PLAN` once they have all ended.
import { readFileSync } from 'node:fs';
import { isInputError } from '../../recording/errors.js';
import { writeWholeFile } from '../output/whole-file.js';
import { analyseMembers } from './analyse-members.js';
import { exitStatusOf, type Failure, type Member } from './campaign.js';
import { gatherCampaign } from './gather.js';
import { failurePath, type SlurmPlan, slurmFailures } from './slurm.js';

async function runTask({ campaign, tasks, threads }: SlurmPlan): Promise<Map<Member, Failure>> {
  const members = tasks[Number(process.env.SLURM_ARRAY_TASK_ID)].map((place) => campaign.members[place]);
  const effort = { jobs: 1, threads: threads ?? Number(process.env.SLURM_CPUS_PER_TASK ?? 1) };
  const failures = new Map<Member, Failure>();
  await analyseMembers(campaign, members, effort, (member, failure) => {
    failures.set(member, failure);
    return writeWholeFile(failurePath(campaign, member), JSON.stringify(failure));
  });
  return failures;
}

const [role, planPath] = process.argv.slice(2);
const plan: SlurmPlan = JSON.parse(readFileSync(planPath, 'utf8'));
try {
  const failures = role === 'gather' ? await gatherCampaign(plan.campaign, slurmFailures(plan)) : await runTask(plan);
  for (const [{ file }, { message }] of failures) console.error(`${file} failed: ${message}`);
  process.exitCode = exitStatusOf(failures);
} catch (error) {
  if (!isInputError(error)) throw error;
  console.error(`seaclutter: ${error.message}`);
  process.exitCode = 2;
}
