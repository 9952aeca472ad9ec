// The entry point of the thread that carries out one backup, restore or Verify. The agent's own thread keeps the lease.

import { once } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { WorkerInput, WorkerMessage } from './engine-thread.ts';
import { runTask } from './engines/files/run.ts';

const [input] = (await once(parentPort as MessagePort, 'message')) as [WorkerInput];
const post = (message: WorkerMessage): void => parentPort?.postMessage(message);

post({ outcome: await runTask(input, (severity, text) => post({ severity, text })) });
