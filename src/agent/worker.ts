// The entry point of the thread that carries out one backup, restore or Verify. The agent's own thread keeps the lease.

import { parentPort } from 'node:worker_threads';
import type { WorkerInput, WorkerMessage } from './engine-thread.ts';
import { runTask } from './engines/files/run.ts';

const post = (message: WorkerMessage): void => parentPort?.postMessage(message);

// A rejection ends the thread with an error, which fails the run.
parentPort?.once('message', async (input: WorkerInput) => {
  post({ outcome: await runTask(input, (severity, text) => post({ severity, text })) });
});
