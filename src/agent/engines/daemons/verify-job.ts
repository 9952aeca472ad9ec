import { hash } from 'node:crypto';
import type { DaemonVerify } from '../../../protocol/agent/tasks.ts';
import type { Findings } from '../verify/findings.ts';
import { sendScripts, startClientJob } from './file-daemon.ts';
import { type FileSet, sendFileSet } from './fileset.ts';
import { Job, type RunContext } from './job.ts';
import type { Leg } from './legs.ts';
import type { JobEnd } from './peer.ts';
import { type ScannedFile, ScannedFiles } from './scanned-files.ts';
import { link, reserveDevice, sendBootstrap, startStorageJob } from './storage-daemon.ts';

export interface Scan {
  level: DaemonVerify['level'];
  fileSet: FileSet;
  /** What to read, at the levels that read Volumes. */
  leg?: Leg;
  onFile(file: ScannedFile): void;
  /** Awaited after each file. */
  pace?(): Promise<void> | undefined;
}

/** The File daemon's word for each level, and the Storage daemon's letter. */
const LEVELS = {
  INIT_CATALOG: ['init', 'V'],
  CATALOG: ['catalog', 'C'],
  DISK_TO_CATALOG: ['disk_to_catalog', 'd'],
  VOLUME_TO_CATALOG: ['volume', 'O'],
  DATA: ['data', 'A'],
} as const;

/** The daemons tell of damage only in their messages. */
const DAMAGE = /checksum mismatch|data error|differs on|short block/i;
/** Bacula checks a hard link's signature against no data at all. A file that has lost its data differs in size too. */
const OF_NO_DATA = ['md5', 'sha1', 'sha256', 'sha512'].map((name) => hash(name, '', 'base64').replace(/=+$/, ''));

/** Has the File daemon go through its disk or a Storage daemon's Volumes. `checkedData` says that it recomputed signatures. */
export function scan(
  context: RunContext,
  findings: Findings,
  { level, fileSet, leg, onFile, pace }: Scan,
): Promise<JobEnd & { checkedData: boolean }> {
  const { task, readList, tally } = context;
  const job = new Job(context);
  let isExplained = false;
  job.onMessage = (text): void => {
    if (!leg || !DAMAGE.test(text)) return;
    isExplained = true;
    if (!OF_NO_DATA.some((digest) => text.includes(`File=${digest} `)))
      findings.add('DAMAGED', undefined, { found: text });
  };
  return job.run(async () => {
    const client = await job.open('File', task.client);
    const checkedData = level === 'DATA' && client.dialect.checksData;
    const [name, letter] = LEVELS[level === 'DATA' && !checkedData ? 'VOLUME_TO_CATALOG' : level];
    const reader = leg && (await startStorageJob(job, client, { ...leg, type: 'V', level: letter }));
    await startClientJob(client, task, reader?.ticket);
    await sendFileSet(client, fileSet, { readList });
    await sendScripts(job, client);
    if (leg && reader) {
      await sendBootstrap(reader, leg.bootstrap);
      await reserveDevice(job, reader);
      await link(job, client, reader);
    }
    const files = new ScannedFiles(onFile);
    client.take = (frame): boolean | Promise<boolean> => files.take(frame) && (pace?.()?.then(() => true) ?? true);
    await client.askPatiently('the order to verify', /^2000 OK verify/, `verify level=${name}\n`);
    const [end] = await Promise.all([client.finish(), reader?.peer.finish()]);
    files.finish();
    if (end.status === 'D' && !isExplained)
      findings.add('DAMAGED', undefined, { found: 'the File daemon found differences' });
    tally.readBytes += end.readBytes;
    return { ...end, checkedData };
  });
}
