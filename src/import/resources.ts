import { importCounters } from '../catalog/counters.ts';
import { selectionOfText } from '../catalog/file-sets.ts';
import { type Context, inTransaction } from '../context.ts';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import { lock } from '../db/locks.ts';
import type { ImportedCounter, ImportedFileSet, ImportedResource } from '../protocol/rest/imports.ts';
import { whileImporting } from './imports.ts';
import { checkDistinct, idsOf, insertRows, moveSequencePast, updateRows, valuesOf } from './rows.ts';

const TABLES = { Client: 'clients', Pool: 'pools', Storage: 'storages' } as const;
type Kind = keyof typeof TABLES;

interface Batch {
  resources: ImportedResource[];
  fileSets: ImportedFileSet[];
  counters: ImportedCounter[];
}

/** Returns our id for each of the FileSets. */
export function storeResources(ctx: Context, importId: number, batch: Batch): Promise<{ fileSetIds: number[] }> {
  const { resources, fileSets, counters } = batch;
  return inTransaction(ctx, async (ctx) => {
    // A new revision writes to the same tables, and so does the start of a backup.
    if (resources.length > 0) await lock(ctx.db, 'configuration');
    if (fileSets.length > 0) await lock(ctx.db, 'admission');
    return whileImporting(ctx, importId, async ({ db }) => {
      for (const kind of Object.keys(TABLES) as Kind[]) await storeKind(db, kind, resources);
      checkDistinct('Counter', valuesOf(counters, 'name'));
      await importCounters(db, counters);
      return { fileSetIds: await storeFileSets(db, fileSets) };
    });
  });
}

async function storeKind(db: Database, kind: Kind, resources: readonly ImportedResource[]): Promise<void> {
  const given = resources.filter((resource) => resource.kind === kind);
  if (given.length === 0) return;
  const names = given.map(({ name }) => name);
  checkDistinct(kind, names);
  const known = await db.selectFrom(TABLES[kind]).select('name').where(isAnyOf('name', names)).execute();
  const everConfigured = await db
    .selectFrom('resourceVersions')
    .select('name')
    .distinct()
    .where('kind', '=', kind)
    .where(isAnyOf('name', names))
    .execute();
  const notIn = (rows: { name: string }[]): ImportedResource[] =>
    given.filter(({ name }) => !rows.some((row) => row.name === name));

  const changeable = notIn(everConfigured).map(({ name, settings }) => ({ name, settings }));
  await updateRows(db, TABLES[kind], 'name', changeable);
  const fresh = notIn(known).map(({ id, name, settings }) => ({ id, name, settings }));
  await insertKeepingIds(db, TABLES[kind], fresh);
}

/**
 * Bareos rewrites the text of a FileSet whose MD5 stays the same, as it does when a pattern is changed. What it then
 * selects gets a row of its own here, so that the backups that were imported before are not taken to have it.
 */
async function storeFileSets(db: Database, given: readonly ImportedFileSet[]): Promise<number[]> {
  if (given.length === 0) return [];
  const read = (): Promise<{ id: number; name: string; digest: string; selection: string | null }[]> =>
    db
      .selectFrom('fileSets')
      .select(['id', 'name', 'digest', 'selection'])
      .where(isAnyOf('name', valuesOf(given, 'name')))
      .execute();
  const keyOf = (row: { name: string; digest: string }): string => JSON.stringify([row.name, row.digest]);

  const selections = new Map((await read()).map((row) => [keyOf(row), row.selection]));
  const fresh = [];
  const keys = [];
  for (const { id, name, md5, text, createdAt } of given) {
    const selection = selectionOfText(text);
    const first = selections.get(keyOf({ name, digest: md5 }));
    const digest = first === undefined || first === selection ? md5 : `${md5} ${selection}`;
    const key = keyOf({ name, digest });
    if (!selections.has(key)) fresh.push({ id, name, digest, selection, imported: true, definition: text, createdAt });
    selections.set(key, selection);
    keys.push(key);
  }
  await insertKeepingIds(db, 'fileSets', fresh);
  const ids = new Map((await read()).map((row) => [keyOf(row), row.id]));
  return keys.flatMap((key) => ids.get(key) ?? []);
}

/** A row whose id is taken gets a new one. */
async function insertKeepingIds(
  db: Database,
  table: (typeof TABLES)[Kind] | 'fileSets',
  rows: readonly { id: number }[],
): Promise<void> {
  const ids = idsOf(rows);
  const taken = new Set(idsOf(await db.selectFrom(table).select('id').where(isAnyOf('id', ids)).execute()));
  const kept = [];
  const renumbered = [];
  for (const { id, ...row } of rows) {
    if (taken.has(id)) renumbered.push(row);
    else kept.push({ id, ...row });
    taken.add(id);
  }
  await insertRows(db, table, kept);
  await moveSequencePast(db, table === 'fileSets' ? 'file_sets' : table, Math.max(0, ...idsOf(kept)));
  await insertRows(db, table, renumbered);
}
