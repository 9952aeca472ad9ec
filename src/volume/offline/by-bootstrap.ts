import type { BootstrapRecord } from '../../bootstrap/parse.ts';
import { selectBackups } from '../../bootstrap/select.ts';
import { remember } from '../../remember.ts';
import type { Session } from '../block.ts';
import type { Span } from '../read/find-volume.ts';
import { type FoundBackup, survey } from './survey.ts';
import type { VolumeFile } from './volume-files.ts';

/** What the records select, oldest first. The Volumes are searched only if the records do not say where that lies. */
export async function backupsByBootstrap(
  records: readonly BootstrapRecord[],
  volumes: readonly VolumeFile[],
  problem: (text: string) => void,
  signal: AbortSignal,
): Promise<FoundBackup[]> {
  const placed = placeRecords(records, volumes);
  const names = new Set(records.flatMap((record) => record.volumes));
  const named = volumes.filter(({ name }) => names.has(name));
  const { selected, unmatched } = selectBackups(records, placed ?? (await survey(named, problem, signal)));
  for (const { line, volumes } of unmatched) {
    problem(
      `The record at line ${line} of the bootstrap, for Volume "${volumes[0]}", selects nothing on these Volumes.`,
    );
  }
  // A bootstrap does not say how many files a backup has, so there is no such count to check.
  return selected.map(({ backup, wanted }) => ({ ...backup, wanted: wanted ?? (placed && [[1, backup.files]]) }));
}

/** In the order of the records. Undefined unless each names one stretch of one session. */
function placeRecords(records: readonly BootstrapRecord[], volumes: readonly VolumeFile[]): FoundBackup[] | undefined {
  const paths = new Map<string, string[]>();
  for (const { name, path } of volumes) remember(paths, name, () => []).push(path);
  const backups = new Map<string, FoundBackup>();
  for (const record of records) {
    const stretch = stretchOf(record);
    if (!stretch) return undefined;
    const { session, span } = stretch;
    const backup = remember(backups, `${session.id} ${session.time}`, () => {
      return { runId: session.id, runName: null, client: null, session, files: 0, spans: [] };
    });
    const same = backup.spans.find((each) => each.volume === span.volume && each.startAddress === span.startAddress);
    if (same) {
      same.firstIndex = Math.min(same.firstIndex, span.firstIndex);
      same.lastIndex = Math.max(same.lastIndex, span.lastIndex);
      same.endAddress = Math.max(same.endAddress, span.endAddress);
    } else {
      backup.spans.push({ ...span, locations: paths.get(span.volume) ?? [] });
    }
    backup.files = Math.max(backup.files, span.lastIndex);
  }
  for (const { spans } of backups.values())
    spans.sort((a, b) => a.firstIndex - b.firstIndex || a.lastIndex - b.lastIndex);
  return [...backups.values()];
}

function stretchOf(record: BootstrapRecord): { session: Session; span: Omit<Span, 'locations'> } | undefined {
  const { volumes, sessionIds, sessionTimes, addresses, indexes, runIds, runNames, clients } = record;
  // Only a label could say whether these are met.
  if (runIds.length + runNames.length + clients.length > 0) return undefined;
  const [volume, address] = [only(volumes), only(addresses)];
  const [id, time] = [only(sessionIds), only(sessionTimes)];
  const [first, last] = [indexes[0], indexes.at(-1)];
  if (!volume || !address || !id || !time || !first || !last) return undefined;
  if (id[0] !== id[1] || time[0] !== time[1]) return undefined;
  return {
    session: { id: id[0], time: time[0] },
    span: { volume, startAddress: address[0], endAddress: address[1], firstIndex: first[0], lastIndex: last[1] },
  };
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}
