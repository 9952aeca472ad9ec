import { MAX_INTEGER } from '../../protocol/limits.ts';
import type { ScannedBackup, SharedVolume } from '../../protocol/rest/scans.ts';
import { EMPTY_BASE } from '../../volume/base-mark.ts';
import type { FoundBackup } from '../../volume/offline/survey.ts';
import type { SessionLabel } from '../../volume/read/session-label.ts';
import { LEVELS } from '../output/backup-title.ts';
import { type Entry, type FoundVolume, isOwn } from './inventory.ts';
import type { Contents } from './lister.ts';

// What the catalog is told of a backup and a Volume.

const HOUR_MS = 3_600_000;
/** No zone is further ahead of UTC. */
const GREATEST_OFFSET_MS = 14 * HOUR_MS;

export function describeBackup({ backup, volumes }: Entry, label: SessionLabel, contents: Contents): ScannedBackup {
  const { runId, runName, job, client, pool, fileSet, digest, end } = label;
  const [first] = volumes.filter(isOwn);
  const { startedAt, scannedAt } = first ? ownTimes(backup, label) : daemonTimes(label);
  const iso = (time: number): string => new Date(time).toISOString();
  let reached = 0;
  const spans = backup.spans.map(({ volume, firstIndex, lastIndex, startAddress, endAddress, blocks = 0 }) => {
    // The last Volume may hold nothing but the label at the end.
    reached = lastIndex || reached;
    const indexes = { firstIndex: firstIndex || reached, lastIndex: reached };
    return { volume, ...indexes, startAddress, endAddress, blocks, object: first?.place.objects?.get(volume) };
  });
  return {
    ...{ id: runId, name: runName, job, client, pool, fileSet, digest, spans },
    level: isFull(label) ? 'FULL' : (LEVELS[label.level] ?? 'INCREMENTAL'),
    session: backup.session,
    startedAt: iso(startedAt),
    endedAt: iso(startedAt + Math.max(0, Number(end?.writtenAt) - Number(label.writtenAt))),
    scannedAt: iso(scannedAt),
    files: backup.files,
    fileRecords: contents.fileRecords,
    bytes: Math.min(end?.bytes ?? 0, Number.MAX_SAFE_INTEGER),
    readBytes: Math.min(contents.readBytes, Number.MAX_SAFE_INTEGER),
    errors: Math.min(end?.errors ?? 0, MAX_INTEGER),
    own: first ? { storage: first.place.storage, location: first.place.location, mediaType: first.mediaType } : null,
  };
}

/** One that builds only on backups that saved nothing holds its whole tree. */
export function isFull({ level, baseMark }: SessionLabel): boolean {
  return level === 'F' || baseMark === EMPTY_BASE;
}

type Times = Record<'startedAt' | 'scannedAt', number>;

/** The session has the second by the server's clock. The label has the client's, from before it looked at any file. */
function ownTimes({ session }: FoundBackup, { writtenAt }: SessionLabel): Times {
  const second = session.time * 1000;
  return { startedAt: Math.min(Math.max(writtenAt.getTime(), second), second + 999), scannedAt: writtenAt.getTime() };
}

/** A daemon may write its label long after a snapshot was taken. The name says when the run was queued, but in no zone. */
function daemonTimes({ runName, writtenAt }: SessionLabel): Times {
  const [, day, clock] = /\.(\d{4}-\d\d-\d\d)_(\d\d\.\d\d\.\d\d)_\d+$/.exec(runName) ?? [];
  const queuedAt = Date.parse(`${day}T${clock?.replaceAll('.', ':')}Z`) - GREATEST_OFFSET_MS;
  const startedAt = writtenAt.getTime();
  return { startedAt, scannedAt: Math.max(0, Math.min(queuedAt || 0, startedAt)) };
}

export function describeShared(volume: FoundVolume): SharedVolume {
  const { name, pool, mediaType, bytes, damaged, labelledAt, backups, place } = volume;
  const times = backups.flatMap(({ label }) =>
    label ? [label.writtenAt, label.end?.writtenAt ?? label.writtenAt] : [],
  );
  const spans = backups.flatMap((backup) => backup.spans.filter((span) => span.volume === name));
  return {
    ...{ name, pool, mediaType, bytes, damaged },
    storage: place.storage,
    blocks: spans.reduce((sum, { blocks = 0 }) => sum + blocks, 0),
    jobs: backups.length,
    labelledAt: labelledAt.toISOString(),
    firstWrittenAt: labelledAt.toISOString(),
    lastWrittenAt: new Date(
      times.reduce((last, time) => Math.max(last, time.getTime()), labelledAt.getTime()),
    ).toISOString(),
  };
}
