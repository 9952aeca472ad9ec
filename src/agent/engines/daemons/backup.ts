import type { Outcome } from '../../../protocol/agent/lease.ts';
import type { DaemonBackup } from '../../../protocol/agent/tasks.ts';
import { sendBaseTree } from './accurate.ts';
import { Attributes } from './attributes.ts';
import { sendJobOptions, sendLevel, sendScripts, startClientJob } from './file-daemon.ts';
import { sendFileSet } from './fileset.ts';
import { Job, type RunContext } from './job.ts';
import { sendRestoreObjects } from './restore-objects.ts';
import { link, reserveDevice, startStorageJob } from './storage-daemon.ts';

export function backUp(work: DaemonBackup, context: RunContext): Promise<Outcome> {
  const { task, tally, readList } = context;
  const { storage, pool, level, since, baseFiles, fileSet } = work;
  const job = new Job(context);
  const attributes = new Attributes(context);
  const fields = {
    FileSet: fileSet.name,
    FileSetMD5: fileSet.digest.slice(0, 49),
    SpoolData: work.spoolData,
    SpoolAttr: work.spoolAttributes,
    SpoolSize: work.spoolSize,
    PreferMountedVols: work.preferMounted,
    Quota: work.quotaBytes ?? 0,
  };

  return job.run(async () => {
    const client = await job.open('File', task.client);
    const writer = await startStorageJob(job, client, { storage, pool, type: 'B', level, fields, attributes });
    await startClientJob(client, task, writer.ticket);
    // Before the daemon reads its own lists.
    const scannedAt = new Date().toISOString();
    await sendLevel(client, { ...work, accurate: baseFiles !== null });
    const namesAny = await sendFileSet(client, fileSet.settings, {
      readList,
      allowCompression: storage.allowCompression,
    });
    if (!namesAny) tally.log('WARNING', 'The FileSet includes no path.');
    await sendJobOptions(job, client);
    if (since !== null && client.dialect.takesPluginOptions) await sendRestoreObjects(job, client);
    await sendScripts(job, client);
    if (since !== null && baseFiles !== null) await sendBaseTree(job, client, baseFiles, new Date(since));
    await reserveDevice(job, writer);
    await link(job, client, writer);
    await client.askPatiently('the order to back up', /^2000 OK backup/, 'backup FileIndex=0\n');

    const [read] = await Promise.all([client.finish(), writer.peer.finish()]);
    const fileBatches = await attributes.finish();
    const { spanCount, coveredUpTo } = writer.requests;
    // A restore goes by the catalog, and would leave out without a word whatever that lacks.
    if (attributes.count !== read.files) {
      throw new Error(
        `${client.title} saved ${read.files} files, but the Storage daemon reported ${attributes.count}.`,
      );
    }
    if (coveredUpTo < read.files)
      throw new Error(`${writer.peer.title} did not say where file ${coveredUpTo + 1} lies.`);
    [tally.files, tally.bytes, tally.readBytes] = [read.files, read.bytes, read.readBytes];
    return {
      ...tally.outcome(),
      backup: { scannedAt, volumes: spanCount, fileBatches, session: writer.ticket.session },
    };
  });
}
