import { type Insertable, type Selectable, sql } from 'kysely';
import { type CounterSettings, counterValue, increment } from '../../config/counters.ts';
import { expandLabel, isLabelVariable, type LabelVariable, parseLabelFormat } from '../../config/label-format.ts';
import { MAX_NAME_LENGTH } from '../../config/limits.ts';
import type { Resource } from '../../config/resource.ts';
import type { Database } from '../../db/connect.ts';
import { lock } from '../../db/locks.ts';
import type { Runs, Volumes } from '../../db/tables.generated.ts';
import { titleOf } from '../../protocol/vocabulary.ts';
import { type Configuration, directorOf, getResource, resourcesOf, timeZoneOf } from '../../resources/configuration.ts';
import { offsetAt } from '../../schedule/time-zone.ts';
import { lockCounters, storeCounters } from '../counters.ts';

/** A Volume that is about to be named. */
export interface Labelling {
  config: Configuration;
  run: Pick<Selectable<Runs>, 'id' | 'name' | 'job' | 'level' | 'client' | 'catalog'>;
  pool: Resource<'Pool'>;
  storage: string;
  mediaType: string;
  now: Date;
}

/** Gives the name for a MediaId. `isTaken` says that the name first given cannot be had. */
export type Namer = (id: number, isTaken: boolean) => string;

/** Leaves room for any MediaId. */
const MAX_PREFIX_LENGTH = MAX_NAME_LENGTH - 10;

/** As in Bareos, a plain Label Format is followed by the MediaId, and one with variables is the whole name. */
export async function createNamer(tx: Database, labelling: Labelling): Promise<Namer> {
  const { name, settings } = labelling.pool;
  const numbered = (prefix: string, id: number): string => prefix + String(id).padStart(4, '0');
  if (!settings.LabelFormat?.includes('$')) {
    return (id) => numbered(safe(settings.LabelFormat || `${name}-`).slice(0, MAX_PREFIX_LENGTH), id);
  }
  const label = safe(await expand(tx, settings.LabelFormat, labelling)).slice(0, MAX_NAME_LENGTH);
  return (id, isTaken) => (isTaken ? numbered(`${label.slice(0, MAX_PREFIX_LENGTH - 1)}-`, id) : label);
}

/** Adds a Volume under the first name that the catalog does not have. */
export async function insertNamed(
  tx: Database,
  nameFor: Namer,
  values: Omit<Insertable<Volumes>, 'id' | 'name'>,
  isFirstTaken = false,
): Promise<Selectable<Volumes>> {
  for (let isTaken = isFirstTaken; ; isTaken = true) {
    const { id } = await tx
      .selectNoFrom(sql<number>`nextval(pg_get_serial_sequence('volumes', 'id'))`.as('id'))
      .executeTakeFirstOrThrow();
    const volume = await tx
      .insertInto('volumes')
      .values({ ...values, id, name: nameFor(id, isTaken) })
      .onConflict((conflict) => conflict.column('name').doNothing())
      .returningAll()
      .executeTakeFirst();
    if (volume) return volume;
  }
}

export function isSafeName(name: string): boolean {
  return safe(name) === name;
}

/** As a file name that is not hidden, and as the end of an S3 key. */
function safe(name: string): string {
  return name.replace(/[^\w:.-]|^\.|^$/g, '_');
}

/** The Counters advance in the transaction that reserves the Volume. */
async function expand(tx: Database, format: string, labelling: Labelling): Promise<string> {
  const parts = parseLabelFormat(format);
  const names = parts.flatMap((part) => (typeof part === 'string' ? [] : part.name));
  const stored = names.every(isLabelVariable) ? new Map<string, number>() : await lockCounters(tx);
  const numVols = names.includes('NumVols') ? await countVolumes(tx, labelling.pool.name) : 0;
  const variables = variablesOf(labelling, numVols);
  const settingsOf = (name: string): CounterSettings => getResource(labelling.config, 'Counter', name).settings;

  const values = new Map(stored);
  const label = expandLabel(parts, ({ name, increments }) => {
    if (isLabelVariable(name)) return String(variables[name]);
    const value = counterValue(settingsOf(name), values.get(name));
    if (increments) increment(name, values, settingsOf);
    return String(value);
  });
  await storeCounters(
    tx,
    [...values].flatMap(([name, value]) => (stored.get(name) === value ? [] : { name, value })),
  );
  return label;
}

async function countVolumes(tx: Database, pool: string): Promise<number> {
  await lock(tx, 'volumes');
  const { count } = await tx
    .selectFrom('volumes')
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .where('pool', '=', pool)
    .executeTakeFirstOrThrow();
  return count;
}

function variablesOf(
  { config, run, pool, storage, mediaType, now }: Labelling,
  numVols: number,
): Record<LabelVariable, string | number> {
  const local = new Date(now.getTime() + offsetAt(timeZoneOf(config), now.getTime()));
  return {
    Year: local.getUTCFullYear(),
    Month: local.getUTCMonth() + 1,
    Day: local.getUTCDate(),
    Hour: local.getUTCHours(),
    Minute: local.getUTCMinutes(),
    Second: local.getUTCSeconds(),
    WeekDay: local.getUTCDay(),
    Job: run.job,
    JobId: run.id,
    JobName: run.name,
    Level: titleOf(run.level ?? ''),
    Type: 'Backup',
    Client: run.client ?? '',
    Dir: directorOf(config).name,
    Catalog: run.catalog ?? resourcesOf(config, 'Catalog')[0]?.name ?? '',
    Pool: pool.name,
    NumVols: numVols,
    Storage: storage,
    MediaType: mediaType,
  };
}
