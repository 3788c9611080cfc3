import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { createNetcdf, type NetcdfWriter } from '../../io/write-netcdf.js';

/** A NetCDF writer whose errors may come late: at the latest from `close`. */
export interface PendingNetcdf extends Pick<NetcdfWriter, 'add'> {
  close(): Promise<void>;
  /** Lets go of the file, finished or not. */
  abandon(): Promise<void>;
}

/** Loading HDF5 and writing take as long as the analysers do, so another thread does both meanwhile. */
function onOwnThread(path: string): PendingNetcdf {
  const url = new URL('../../../dist/jobs/analyse/netcdf-worker.js', import.meta.url);
  const worker = new Worker(url, { workerData: path, execArgv: [] });
  const closed = once(worker, 'message');
  closed.catch(() => {});
  return {
    add: (...addition) => worker.postMessage(addition),
    async close() {
      worker.postMessage(null);
      await closed;
    },
    abandon: async () => void (await worker.terminate()),
  };
}

async function onThisThread(path: string): Promise<PendingNetcdf> {
  const writer = await createNetcdf(path);
  let open = true;
  const close = async (): Promise<void> => {
    if (!open) return;
    open = false;
    writer.close();
  };
  return { add: writer.add, close, abandon: () => close().catch(() => {}) };
}

export async function startNetcdf(path: string, threads: number): Promise<PendingNetcdf> {
  return threads > 1 ? onOwnThread(path) : onThisThread(path);
}
