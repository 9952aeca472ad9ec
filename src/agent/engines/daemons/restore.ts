import type { Outcome } from '../../../protocol/agent/lease.ts';
import type { DaemonRestore } from '../../../protocol/agent/tasks.ts';
import { sendJobOptions, sendScripts, startClientJob } from './file-daemon.ts';
import { Job, type RunContext } from './job.ts';
import { planLegs } from './legs.ts';
import { restoreCommand } from './placement.ts';
import { sendRestoreObjects } from './restore-objects.ts';
import { select } from './selection.ts';
import { link, reserveDevice, sendBootstrap, startStorageJob } from './storage-daemon.ts';

export async function restore(work: DaemonRestore, context: RunContext): Promise<Outcome> {
  const { task, tally, reporter } = context;
  const command = restoreCommand(work);
  const { sources, expected } = await select(work, context);
  const legs = planLegs(sources, work.storages);
  if (legs.length === 0) {
    if (expected) throw new Error(`The catalog does not say on which Volumes the ${expected} files lie.`);
    reporter.log('INFO', 'There is nothing to restore.');
    return tally.outcome();
  }

  const job = new Job(context);
  return job.run(async () => {
    const client = await job.open('File', task.client);
    for (const leg of legs) {
      const reader = await startStorageJob(job, client, { ...leg, type: 'R', level: 'F' });
      if (leg === legs[0]) await startClientJob(client, task, reader.ticket);
      await reserveDevice(job, reader);
      await sendBootstrap(reader, leg.bootstrap);
      if (leg === legs[0]) {
        await sendJobOptions(job, client);
        await sendScripts(job, client);
        await sendRestoreObjects(job, client);
      }
      await link(job, client, reader);
      await client.askPatiently('the order to restore', /^2000 OK restore/, command);
      await client.askPatiently('the restore', /^2000 OK storage end/);
      await reader.peer.finish();
    }
    client.send('endrestore');
    const { files, bytes, readBytes, errors } = await client.finish();
    [tally.files, tally.bytes, tally.readBytes] = [files, bytes, readBytes];
    if (errors > 0) tally.log('ERROR', `${client.title} could not restore everything. Errors: ${errors}.`);
    else if (files < (expected ?? 0)) tally.log('ERROR', `${client.title} restored ${files} of ${expected} files.`);
    return tally.outcome();
  });
}
