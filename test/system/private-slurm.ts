import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll } from 'vitest';
import { scratchFolder } from '../support/command.js';

const DAEMONS = ['/usr/sbin/slurmctld', '/usr/sbin/slurmd'];
const MAX_ARRAY_SIZE = 3;

/** For `describe.skipIf(noSlurm)`. slurmd needs root to start jobs. */
export const noSlurm = !process.env.CI && !(DAEMONS.every(existsSync) && userInfo().uid === 0);

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function configuration(folder, [controllerPort, nodePort]) {
  const [host] = hostname().split('.');
  return `ClusterName=test
SlurmctldHost=${host}(127.0.0.1)
SlurmctldPort=${controllerPort}
SlurmdPort=${nodePort}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=${MAX_ARRAY_SIZE}
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
`;
}

/** Call it in a `describe`. It runs a one-node Slurm of its own on loopback, whose arrays hold three tasks. */
export function privateSlurm() {
  const folder = scratchFolder();
  const env = { ...process.env, SLURM_CONF: join(folder, 'slurm.conf') };
  const slurm = (command, ...args) => execFileSync(command, args, { env, encoding: 'utf8' }).trim();
  const daemons = [];

  async function until(holds) {
    for (const deadline = Date.now() + 300_000; !holds(); await setTimeout(300)) {
      if (Date.now() > deadline)
        throw new Error(`Slurm did not get there:\n${slurm('tail', join(folder, 'slurmctld.log'))}`);
    }
  }
  const queueEmpty = () => until(() => slurm('squeue', '--noheader') === '');

  beforeAll(async () => {
    for (const name of ['state', 'spool']) mkdirSync(join(folder, name));
    writeFileSync(env.SLURM_CONF, configuration(folder, await freePorts(2)));
    daemons.push(...DAEMONS.map((daemon) => spawn(daemon, ['-D'], { env, stdio: 'ignore' })));
    await until(() => slurm('sinfo', '--noheader', '--format=%t') === 'idle');
  });
  afterAll(async () => {
    try {
      slurm('scancel', '--user=root');
      await queueEmpty();
    } finally {
      await Promise.all(daemons.map((daemon) => daemon.kill() && once(daemon, 'exit')));
    }
  });
  return { env, slurm, queueEmpty };
}
