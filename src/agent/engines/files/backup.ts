import fs from 'node:fs';
import type { Outcome } from '../../../protocol/agent/lease.ts';
import { isInS3 } from '../../../protocol/agent/rules.ts';
import type { BackupTask } from '../../../protocol/agent/tasks.ts';
import { loadDigests } from '../../../volume/digest.ts';
import { prepareDirectory } from '../../../volume/stores/directory/store.ts';
import { storeAt } from '../../../volume/stores/store-at.ts';
import { SessionWriter } from '../../../volume/write/session-writer.ts';
import { Batches } from '../records/batches.ts';
import { readPacks } from '../records/read-packs.ts';
import type { Reporter } from '../reporter.ts';
import { Tally } from '../tally.ts';
import { compileFileSet } from './fileset/compile.ts';
import { couldNotRead, type Entry } from './fileset/events.ts';
import { walk } from './fileset/walk.ts';
import { Base } from './save/base.ts';
import { beginScan, changedSince } from './save/changes.ts';
import { Saver } from './save/saver.ts';
import { storesOf } from './stores.ts';

/** Saves what the task's FileSet selects on this machine to new Volumes. */
export async function backUp(task: BackupTask, reporter: Reporter): Promise<Outcome> {
  const { location, dialect, allowCompression } = task.storage;
  await loadDigests();
  const tally = new Tally(reporter);
  const includes = compileFileSet(task.fileSet.settings, allowCompression);
  const writer = openWriter(task, reporter);
  const directory = isInS3(location) ? undefined : location;
  if (directory) await prepareDirectory(directory);
  const baseMissing = !(await checkBaseVolumes(task, reporter, tally));
  const compares = task.compareWithBase || task.recordDeletions;
  const [scannedAt, base] = await Promise.all([beginScan(), compares ? loadBase(reporter, tally) : undefined]);
  const needsSaving = changeTest(task, base, tally);
  const batches = new Batches(reporter);
  const saver = new Saver({ writer, batches, tally, dialect });
  let foundAny = false;
  try {
    for (const event of walk(includes, directory ? fs.statSync(directory, { bigint: true }) : undefined)) {
      if (event.type === 'notice') {
        tally.log(event.severity, event.text);
      } else if (event.type === 'unreadable') {
        tally.log('WARNING', couldNotRead(event.path, event.error));
        for (const name of event.names) base?.spare(name);
      } else if (event.type === 'entry') {
        foundAny = true;
        if (needsSaving(event)) await saver.save(event);
      }
      if (saver.report()) await saver.flush();
    }
    // With all of the FileSet missing, a disk that is not mounted is likelier than a deletion.
    if (base && task.recordDeletions && foundAny) await saveDeletions(base, saver, tally);
    const volumes = await writer.finish(tally.progress);
    const fileBatches = await batches.finish();
    return { ...tally.outcome(), backup: { scannedAt: scannedAt.toISOString(), volumes, fileBatches, baseMissing } };
  } finally {
    await writer.discard();
    await batches.settle();
  }
}

function openWriter(task: BackupTask, registry: Reporter): SessionWriter {
  const { session, runId, runName, job, client, level, pool, fileSet } = task;
  const { location, dialect, mediaType } = task.storage;
  const names = { runName, job, client, pool: pool.name, fileSet: fileSet.name, fileSetDigest: fileSet.digest };
  return new SessionWriter(
    { session, runId, level, dialect, mediaType, ...names },
    { store: storesOf(task, registry)(location), registry, maximumVolumeBytes: pool.maximumVolumeBytes },
  );
}

/** Returns whether all are there. The backup is made anyway, since they may only be out of reach for now. */
async function checkBaseVolumes({ baseVolumes }: BackupTask, { objects }: Reporter, tally: Tally): Promise<boolean> {
  for (const { runId, name, locations } of baseVolumes) {
    const copies = await Promise.all(
      locations.map((location) =>
        storeAt(location, objects)
          .open(name)
          .catch(() => undefined),
      ),
    );
    for (const copy of copies) await copy?.close();
    if (copies.some(Boolean)) continue;
    const needed = `This backup builds on run ${runId}, and cannot be restored without its Volume "${name}"`;
    tally.log('WARNING', `${needed}, which is not in ${locations.join(' or ')}. Put it back, or run a Full.`);
    return false;
  }
  return true;
}

async function saveDeletions(base: Base, saver: Saver, tally: Tally): Promise<void> {
  const saved = tally.files;
  for (const path of base.deleted()) {
    saver.saveDeletion(path);
    if (saver.report()) await saver.flush();
  }
  if (tally.files > saved) tally.log('INFO', `Files saved: ${saved}. Recorded as deleted: ${tally.files - saved}.`);
}

async function loadBase(reporter: Reporter, tally: Tally): Promise<Base> {
  const base = new Base();
  await readPacks(reporter, tally, false, (pack, age) => base.add(pack, age));
  return base;
}

function changeTest(task: BackupTask, base: Base | undefined, tally: Tally): (entry: Entry) => boolean {
  const since = task.since === null ? undefined : Date.parse(task.since);
  const clockWentBack = since !== undefined && since > Date.now();
  if (clockWentBack) {
    tally.log('INFO', `This machine's clock is behind the last backup, made at ${task.since}, so every file is saved.`);
  }
  const sinceNs = since === undefined || clockWentBack ? undefined : BigInt(since) * 1_000_000n;
  return ({ path, stat, options }) => {
    const differs = base !== undefined && !base.confirm(path, stat, options.mtimeOnly);
    return differs || sinceNs === undefined || changedSince(stat, sinceNs, options.mtimeOnly);
  };
}
