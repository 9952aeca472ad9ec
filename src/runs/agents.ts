import { type Expression, type RawBuilder, type Selectable, sql } from 'kysely';
import { guardedBy, isVisible } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import type { List } from '../db/page.ts';
import type { Agents } from '../db/tables.generated.ts';
import type { ClaimRequest } from '../protocol/agent/lease.ts';
import type { Run } from './run.ts';

export type Agent = ClaimRequest['agent'];
export type AgentRecord = Selectable<Agents> & { online: boolean };

/** Idle agents are slowed down until, all together, they ask this often. */
const CLAIMS_A_SECOND = 50;
/** Half a lease, within which the next agent has to take over a run. */
const SLOWEST_POLL_SECONDS = 30;
/** More agents than this slow the pace no further, so they need not be counted. */
const FULL_CROWD = CLAIMS_A_SECOND * SLOWEST_POLL_SECONDS;
/** An agent is online for three polls and this much more. */
const SLACK_SECONDS = 10;

/**
 * Notes that the agent is online, and returns how long it should wait between claims.
 * Most calls write nothing: a sighting is renewed only when a third of it has gone by.
 */
export async function recordSighting(
  { db, clock }: Context,
  agent: Agent,
  fastestPollSeconds: number,
): Promise<number> {
  const now = clock();
  const { name, version, clients, director } = agent;
  const known = await db
    .selectFrom('agents')
    .select('pollSeconds')
    .where(sql<boolean>`(name, version, clients, director) = (${name}, ${version}, ${clients}, ${director})`)
    .where(sql<boolean>`${now} < last_seen_at + (online_until - last_seen_at) / 3`)
    .executeTakeFirst();
  if (known) return known.pollSeconds;

  const roles = [...new Set(director ? [...clients, DIRECTOR] : clients)].sort();
  const { rows } = await sql<{ pollSeconds: number }>`
    with pace as (
      select seconds, ${now}::timestamptz + make_interval(secs => 3 * seconds + ${SLACK_SECONDS}) as until
      from (
        select greatest(${fastestPollSeconds}::real, count(*)::real / ${CLAIMS_A_SECOND}) as seconds
        from (select from agents where online_until > ${now} limit ${FULL_CROWD}) as online
      ) as crowd
    ), present as (
      insert into presence select unnest(${roles}::text[]), until from pace
      on conflict (role) do update set online_until = greatest(presence.online_until, excluded.online_until)
    ), renewed as (
      update agents
      set (version, clients, director, poll_seconds, last_seen_at, online_until)
        = (${version}, ${clients}, ${director}, seconds, ${now}, until)
      from pace where name = ${name} returning 1
    ), added as (
      -- Not an upsert, which would use up an id at each sighting.
      insert into agents (name, version, clients, director, poll_seconds, last_seen_at, online_until)
      select ${name}, ${version}, ${clients}, ${director}, seconds, ${now}, until from pace
      where not exists (select from renewed)
      on conflict do nothing
    )
    select seconds as poll_seconds from pace`.execute(db);
  return rows[0]?.pollSeconds ?? fastestPollSeconds;
}

export function agentList(now: Date, filter: { online?: boolean | null }): List<AgentRecord> {
  const online = sql<boolean>`online_until > ${now}`;
  return {
    name: 'agents',
    key: 'id',
    order: 'asc',
    guard: (actor) => sql`${guardedBy('READ')(actor)}
      and not exists (select from unnest(clients) as client where not ${isVisible(actor, { Client: sql`client` })})`,
    rows: (db): Expression<AgentRecord> => {
      const agents = db.selectFrom('agents').selectAll().select(online.as('online'));
      return filter.online == null ? agents : agents.where(sql`(${online})`, '=', filter.online);
    },
  };
}

/** As `servedBy`, for a run that is in hand. */
export function serves({ clients, director }: Agent, { host, client }: Pick<Run, 'host' | 'client'>): boolean {
  return (director && host !== 'CLIENT') || (host !== 'DIRECTOR' && client !== null && clients.includes(client));
}

// The rest are expressions over `runs`.

/** No Client can have this name. */
const DIRECTOR = '*';
const onlineUntil = (role: Expression<unknown>): RawBuilder<Date> =>
  sql`coalesce((select online_until from presence where role = ${role}), '-infinity')`;
const CLIENT_ONLINE_UNTIL = onlineUntil(sql`runs.client`);
export const DIRECTOR_ONLINE_UNTIL = onlineUntil(sql.lit(DIRECTOR));

/** Until when all the agents that a queued run needs for a start are, or were, online. */
export const AGENTS_ONLINE_UNTIL = sql<Date>`case
  when runs.host = 'CLIENT' or (runs.host = 'EITHER' and runs.type <> 'ADMIN') then ${CLIENT_ONLINE_UNTIL}
  when runs.host = 'EITHER' then greatest(${CLIENT_ONLINE_UNTIL}, ${DIRECTOR_ONLINE_UNTIL})
  when runs.type = 'ADMIN' or runs.engine = 'DAEMONS' then ${DIRECTOR_ONLINE_UNTIL}
  else least(${CLIENT_ONLINE_UNTIL}, ${DIRECTOR_ONLINE_UNTIL}) end`;

/** The agent may take the run's present stage. */
export function servedBy({ clients, director }: Agent): RawBuilder<boolean> {
  const asClient = sql<boolean>`(runs.client = any(${clients}) and runs.host <> 'DIRECTOR')`;
  return director ? sql`(${asClient} or runs.host <> 'CLIENT')` : asClient;
}

/** The run is queued, its time has come, and its agents are online. */
export function isReady(now: Date): RawBuilder<boolean> {
  return sql`(runs.status = 'QUEUED' and runs.scheduled_at <= ${now} and ${AGENTS_ONLINE_UNTIL} > ${now})`;
}
