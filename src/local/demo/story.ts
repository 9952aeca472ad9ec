// What happens at the sample site, and when. Days count back from the last, so a short history has the latest events.

import { addSeconds } from '../../db/clock.ts';
import { pruneDaily } from '../../retention/prune.ts';
import { keepTime } from '../../tick.ts';
import { configure, deploy, keepFull, restoreLostFile, startAndCancel } from './actions.ts';
import { work } from './agents.ts';
import { type Amendment, type Host, TIMES } from './configuration.ts';
import {
  databaseLocked,
  diskUnmounted,
  type Fault,
  installCheckScript,
  scansUnmounted,
  webServerCrashes,
} from './faults.ts';
import type { Site } from './site.ts';
import { MINUTE_MS, type Span } from './time.ts';
import { dumpDatabase, LOST_FILE, liveOneDay, plantTrees } from './trees.ts';

interface Moment {
  at: number;
  act: () => unknown;
}

const WEDNESDAY = 3;
const LAPTOP_AWAY_DAYS = 5;
const SECOND_DUMP_DAYS = 19;
const REVISIONS: [daysAgo: number, Amendment, message: string][] = [
  [76, 'verify', 'Prove the shares and the database restorable every week'],
  [61, 'mail', 'Back up the new mail server'],
  [44, 'helpdesk', 'Let the helpdesk restore office files'],
  [27, 'compression', 'Compress the database dumps'],
  [SECOND_DUMP_DAYS, 'second dump', 'Back up the database twice a day'],
];

/** In the order of time. */
export function storyOf(site: Site, span: Span): Moment[] {
  const { at, start, end } = span;
  const [downAt, upAt] = [at(12, '18:00'), at(10, '9:40')];
  const whileUp = (moment: Moment): boolean => downAt < start || moment.at < downAt || moment.at >= upAt;
  const atServer = [...timers(site, span), { at: upAt, act: (): unknown => tick(site) }, ...requests(site, span)];
  const middle = [...machines(site, span), ...atServer.filter(whileUp)]
    .filter((moment) => start < moment.at && moment.at <= end)
    .sort((a, b) => a.at - b.at);
  return [{ at: start, act: () => begin(site, span) }, ...middle, { at: end, act: () => conclude(site) }];
}

async function begin(site: Site, { days }: Span): Promise<void> {
  plantTrees(site.files, site.clock.now());
  installCheckScript(site);
  const earlier = REVISIONS.filter(([daysAgo]) => daysAgo > days).map(([, amendment]) => amendment);
  await configure(site, earlier, 'Set up the site');
  await tick(site);
}

/** After the last prune, so that the next has something to remove; and after the last run, which the limit would slow. */
async function conclude(site: Site): Promise<void> {
  await configure(site, ['retention'], 'Keep Incrementals for two weeks, not three');
  await configure(site, ['bandwidth'], "Keep the shares' backup from filling the office's network");
  await keepTime(site.ctx);
}

async function tick(site: Site, hosts?: readonly Host[]): Promise<void> {
  await keepTime(site.ctx);
  await work(site, hosts);
}

async function prune(site: Site): Promise<void> {
  const { removed } = await pruneDaily(site.ctx, addSeconds(site.clock.now(), 60));
  // The agents delete the Volumes' files.
  if (removed.volumes > 0) await work(site);
}

/** What happens on the machines, whether or not the server is up. */
function machines(site: Site, span: Span): Moment[] {
  const { at, days } = span;
  const { files, clock, online } = site;
  const away = (from: number, until?: number): Moment[] => [
    { at: from, act: () => online.delete('laptop') },
    ...(until === undefined ? [] : [{ at: until, act: () => online.add('laptop') }]),
  ];
  return [
    ...eachDay(span, '11:20', () => liveOneDay(files, clock.now(), online.has('laptop'))),
    ...eachDay(span, '2:00', () => dumpDatabase(files, clock.now())),
    ...eachDay(span, '14:00', () => dumpDatabase(files, clock.now()), SECOND_DUMP_DAYS),
    ...away(at(37, '17:00'), at(34, '8:00')),
    ...away(at(Math.min(LAPTOP_AWAY_DAYS, days), '17:00')),
    { at: at(7, '16:10'), act: () => files.remove(LOST_FILE) },
  ];
}

/** The ticks at which something is due, with their faults, and the daily prune. */
function timers(site: Site, span: Span): Moment[] {
  const { at, end } = span;
  const dumps = [at(1, TIMES.secondDump), at(0, TIMES.dump), at(0, TIMES.secondDump)];
  const faults = new Map<number | undefined, Fault>([
    [at(68, TIMES.dump), databaseLocked],
    [at(53, TIMES.nightly), webServerCrashes],
    [at(40, TIMES.nightly), scansUnmounted],
    [at(23, TIMES.nightly), diskUnmounted],
    [at(17, TIMES.secondDump), databaseLocked],
    [at(4, TIMES.nightly), webServerCrashes],
    [at(2, TIMES.nightly), scansUnmounted],
    [dumps.findLast((instant) => instant <= end), databaseLocked],
  ]);
  // Idle ticks and claims would take most of the fill's time. All agents ask at least once a day.
  const due = [
    ...eachDay(span, TIMES.nightly, () => tick(site)),
    ...eachDay(span, TIMES.dump, () => tick(site, ['db'])),
    ...eachDay(span, TIMES.verify, () => tick(site)).filter(({ at }) => new Date(at).getUTCDay() === WEDNESDAY),
    ...eachDay(span, TIMES.laptop, () => tick(site, ['laptop'])),
    ...eachDay(span, TIMES.secondDump, () => tick(site, ['db']), SECOND_DUMP_DAYS),
  ];
  const ticks = due.flatMap((moment) => {
    const fault = faults.get(moment.at);
    if (!fault) return moment;
    // Further ticks notice a lease that has run out, and start a second attempt.
    const later = [2, 33].map((minutes) => ({ ...moment, at: moment.at + minutes * MINUTE_MS }));
    return [{ at: moment.at, act: () => fault(site, moment.act) }, ...later];
  });
  return [...ticks, ...eachDay(span, '5:00', () => prune(site))];
}

function requests(site: Site, { at, days }: Span): Moment[] {
  return [
    ...REVISIONS.map(([daysAgo, amendment, message]) => ({
      at: at(daysAgo, '10:15'),
      act: () => configure(site, [amendment], message),
    })),
    ...[83, 71, 57, 48, 31, 20, 15, 8, 1].map((daysAgo) => ({ at: at(daysAgo, '15:45'), act: () => deploy(site) })),
    { at: at(80, '16:30'), act: () => keepFull(site, 'sample-shares', 'The books as the auditors saw them') },
    { at: at(9, '13:10'), act: () => startAndCancel(site, 'sample-mailboxes') },
    { at: at(Math.min(3, days), '9:30'), act: () => keepFull(site, 'sample-database', 'Before the schema migration') },
    { at: at(Math.min(6, days), '9:05'), act: () => restoreLostFile(site, at(Math.min(7, days), '9:00')) },
  ];
}

function eachDay({ at, days }: Span, time: string, act: Moment['act'], firstDaysAgo = days): Moment[] {
  return Array.from({ length: firstDaysAgo + 1 }, (_, daysAgo) => ({ at: at(daysAgo, time), act }));
}
