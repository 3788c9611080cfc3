import { existsSync, mkdirSync } from 'node:fs';
import { freemem } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../recording/errors.js';
import type { RunControl } from '../../recording/run-control.js';
import { explainWriteError } from '../output/whole-file.js';
import { threadCount } from '../threads.js';
import { analyseMembers, type Effort } from './analyse-members.js';
import type { Campaign, Failure, Member } from './campaign.js';
import { failuresOf, gatherCampaign, refuseToOverwriteMembers, removeGathered, TABLE } from './gather.js';
import { isFinished } from './receipt.js';
import { type Submission, slurmFailures, slurmFolder, submitCampaign } from './slurm.js';
import { sweepStaging } from './staging.js';

export interface BatchOptions extends Partial<Effort> {
  slurm?: { sbatchArguments: string[]; wait?: boolean };
}

export interface BatchResult {
  /** Recordings that were finished before. */
  skipped: number;
  /** Absent while Slurm has the work. */
  failures?: Map<Member, Failure>;
  submission?: Submission;
}

const BYTES_PER_JOB = 1e9;

/** Separate recordings use cores better than the threads of one do, so threads get only the cores left over. */
function effortFor(recordings: number, wanted: Partial<Effort>): Effort {
  const cores = threadCount(undefined);
  const affordable = Math.min(cores / (wanted.threads ?? 1), freemem() / BYTES_PER_JOB);
  const jobs = Math.max(1, Math.min(recordings, wanted.jobs ?? Math.floor(affordable)));
  return { jobs, threads: wanted.threads ?? Math.max(1, Math.floor(cores / jobs)) };
}

function prepareFolder(campaign: Campaign): void {
  refuseToOverwriteMembers(campaign);
  try {
    mkdirSync(campaign.folder, { recursive: true });
    sweepStaging(campaign);
  } catch (error) {
    throw explainWriteError(campaign.folder, error);
  }
}

/** Analyses what is not finished, here or through Slurm, and gathers the table and the page. */
export async function runBatch(
  campaign: Campaign,
  options: BatchOptions,
  onProgress?: RunControl['onProgress'],
): Promise<BatchResult> {
  const { slurm, jobs, threads } = options;
  threadCount(threads);
  prepareFolder(campaign);
  const pending = campaign.members.filter((member) => !isFinished(campaign, member));
  const skipped = campaign.members.length - pending.length;
  if (slurm && pending.length > 0) {
    const submission = await submitCampaign(campaign, pending, { ...slurm, jobs, threads }, () =>
      removeGathered(campaign),
    );
    if (!slurm.wait) return { skipped, submission };
    if (!existsSync(join(campaign.folder, TABLE))) {
      throw new InputError(
        `Slurm job ${submission.gatherId} ended without gathering the table. Its log is in ${slurmFolder(campaign)}.`,
      );
    }
    return { skipped, submission, failures: failuresOf(campaign, slurmFailures(submission.plan)) };
  }
  if (pending.length > 0) removeGathered(campaign);
  const causes = new Map<Member, Failure>();
  await analyseMembers(
    campaign,
    pending,
    effortFor(pending.length, options),
    (member, failure) => void causes.set(member, failure),
    onProgress,
  );
  return { skipped, failures: await gatherCampaign(campaign, causes) };
}
