import {
  type ImportedCounter,
  type ImportedFileSet,
  type ImportedResource,
  MAX_FILE_SET_TEXT,
} from '../../protocol/rest/imports.ts';
import { bytesOf, countOf, localOf, type Source, textOf } from './source.ts';
import { isoOf, type Zone } from './times.ts';

/** For Volumes whose Pool has been deleted, since each of ours has one. */
export const NO_POOL = 'Without Pool';

type Row<Numbers extends string, Texts extends string = never> = Record<'id' | Numbers, number> &
  Record<'name' | Texts, Buffer | null>;

/** Clients, Pools and Storages, with their columns as directives. A 0 means that one was never set. */
export async function readResources(source: Source): Promise<ImportedResource[]> {
  return [...(await readClients(source)), ...(await readPools(source)), ...(await readStorages(source))];
}

const ifSet = (value: number): number | undefined => countOf(value) || undefined;

async function readClients(source: Source): Promise<ImportedResource[]> {
  const rows = await source.query<Row<'autoprune' | 'fileretention' | 'jobretention'>>(`
    select clientid as id, ${bytesOf('name')} as name, autoprune, fileretention, jobretention from client order by 1`);
  return rows.map((row) => ({
    kind: 'Client',
    id: row.id,
    name: textOf(row.name),
    settings: {
      AutoPrune: !!row.autoprune,
      FileRetention: ifSet(row.fileretention),
      JobRetention: ifSet(row.jobretention),
    },
  }));
}

type PoolFlags = 'autoprune' | 'recycle' | 'useonce' | 'usecatalog';
type PoolLimits = 'volretention' | 'voluseduration' | 'maxvols' | 'maxvoljobs' | 'maxvolfiles' | 'maxvolbytes';
type PoolLinks = 'scratchpoolid' | 'recyclepoolid' | 'nextpoolid';

async function readPools(source: Source): Promise<ImportedResource[]> {
  const rows = await source.query<Row<PoolFlags | PoolLimits | PoolLinks, 'pooltype' | 'labelformat'>>(`
    select
      poolid as id, ${bytesOf('name')} as name, ${bytesOf('pooltype')} as pooltype,
      ${bytesOf("nullif(labelformat, '*')")} as labelformat, autoprune, recycle, useonce, usecatalog, volretention,
      voluseduration, maxvols, maxvoljobs, maxvolfiles, maxvolbytes, scratchpoolid, recyclepoolid, nextpoolid
    from pool order by 1`);
  const names = new Map(rows.map(({ id, name }) => [id, textOf(name)]));
  const pools = rows.map(
    (row): ImportedResource => ({
      kind: 'Pool',
      id: row.id,
      name: textOf(row.name),
      settings: {
        PoolType: textOf(row.pooltype) || undefined,
        LabelFormat: textOf(row.labelformat) || undefined,
        AutoPrune: !!row.autoprune,
        Recycle: !!row.recycle,
        UseVolumeOnce: !!row.useonce,
        UseCatalog: !!row.usecatalog,
        VolumeRetention: ifSet(row.volretention),
        VolumeUseDuration: ifSet(row.voluseduration),
        MaximumVolumes: ifSet(row.maxvols),
        MaximumVolumeJobs: ifSet(row.maxvoljobs),
        MaximumVolumeFiles: ifSet(row.maxvolfiles),
        MaximumVolumeBytes: ifSet(row.maxvolbytes),
        ScratchPool: names.get(row.scratchpoolid),
        RecyclePool: names.get(row.recyclepoolid),
        NextPool: names.get(row.nextpoolid),
      },
    }),
  );
  const orphans = await source.query(
    'select from media where not exists (select from pool where pool.poolid = media.poolid) limit 1',
  );
  if (orphans.length > 0) pools.push({ kind: 'Pool', id: (rows.at(-1)?.id ?? 0) + 1, name: NO_POOL, settings: {} });
  return pools;
}

async function readStorages(source: Source): Promise<ImportedResource[]> {
  const rows = await source.query<Row<'autochanger', 'mediatype'>>(`
    select
      storageid as id, ${bytesOf('name')} as name, autochanger,
      (select ${bytesOf('min(mediatype)')} from media where media.storageid = storage.storageid) as mediatype
    from storage order by 1`);
  return rows.map((row) => ({
    kind: 'Storage',
    id: row.id,
    name: textOf(row.name),
    settings: { AutoChanger: !!row.autochanger, MediaType: textOf(row.mediatype) || undefined },
  }));
}

export async function* readFileSets(source: Source, zone: Zone): AsyncGenerator<ImportedFileSet[]> {
  const query = `
    select
      filesetid as id, ${bytesOf('fileset')} as name, ${bytesOf('md5')} as md5, ${bytesOf('filesettext')} as text,
      coalesce(${localOf('createtime')}, 0) as createtime
    from fileset order by 1`;
  // Few at a time, as no backup starts while the server reads them.
  for await (const rows of source.pages<Row<'createtime', 'md5' | 'text'>>(100, query)) {
    yield rows.map((row) => {
      const text = textOf(row.text);
      return {
        id: row.id,
        name: textOf(row.name),
        md5: textOf(row.md5),
        text: text.length > MAX_FILE_SET_TEXT ? '' : text,
        createdAt: isoOf(zone(row.createtime)[0]),
      };
    });
  }
}

export async function readCounters(source: Source): Promise<ImportedCounter[]> {
  const rows = await source.query<{ name: Buffer; value: number }>(
    `select ${bytesOf('counter')} as name, currentvalue as value from counters where currentvalue is not null order by 1`,
  );
  return rows.map(({ name, value }) => ({ name: textOf(name), value }));
}
