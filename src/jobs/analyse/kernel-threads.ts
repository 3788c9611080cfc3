import { Worker } from 'node:worker_threads';
import type { KernelThreads } from '../../analysis/pass/stream.js';
import type { SharedKernel } from '../../numerics/wasm.js';

/** One job to work on and one waiting, so that a thread never idles while the reader is busy. */
const JOBS_PER_THREAD = 2;

interface Thread {
  worker: Worker;
  waiting: { resolve(): void; reject(error: unknown): void }[];
  ready: boolean;
}

function startThread(kernel: SharedKernel, name: string): Thread {
  const url = new URL('../../../dist/jobs/analyse/kernel-worker.js', import.meta.url);
  const thread: Thread = {
    worker: new Worker(url, { workerData: { kernel, name }, execArgv: [] }),
    waiting: [],
    ready: false,
  };
  thread.worker.on('message', () => {
    thread.ready = true;
    thread.waiting.shift()?.resolve();
  });
  thread.worker.on('error', (error) => {
    thread.ready = false;
    for (const job of thread.waiting.splice(0)) job.reject(error);
  });
  return thread;
}

/** Threads for one kernel function. They start at the first offer, and the caller works alone until they are up. */
export function kernelThreads(count: number): KernelThreads & { stop(): void } {
  let threads: Thread[] = [];
  return {
    count,
    offer(kernel, name, calls) {
      if (threads.length === 0) threads = Array.from({ length: count }, () => startThread(kernel, name));
      const [free] = threads.filter(({ ready }) => ready).sort((a, b) => a.waiting.length - b.waiting.length);
      if (!free || free.waiting.length >= JOBS_PER_THREAD) return undefined;
      free.worker.postMessage(calls);
      const done = new Promise<void>((resolve, reject) => free.waiting.push({ resolve, reject }));
      // The caller awaits it later; a failure before then must not count as unhandled.
      done.catch(() => {});
      return done;
    },
    stop() {
      for (const { worker } of threads) void worker.terminate();
    },
  };
}
