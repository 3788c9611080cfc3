// A thread of kernel-threads.ts. It says when it is ready, and again after each list of calls.
import { parentPort, workerData } from 'node:worker_threads';
import { sharedFunction } from '../../numerics/wasm.js';

const run = sharedFunction(workerData.kernel, workerData.name);
parentPort?.on('message', (calls: number[][]) => {
  for (const call of calls) run(...call);
  parentPort?.postMessage(null);
});
parentPort?.postMessage(null);
