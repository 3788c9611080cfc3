// The thread of netcdf-thread.ts. It adds what it is sent until it is sent null, then closes the file and answers.
import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { createNetcdf, type NetcdfWriter } from '../../io/write-netcdf.js';

const port = parentPort as MessagePort;
const writer = await createNetcdf(workerData);
for await (const [addition] of on(port, 'message') as AsyncIterable<[Parameters<NetcdfWriter['add']> | null]>) {
  if (addition === null) break;
  writer.add(...addition);
}
writer.close();
port.postMessage(null);
