import { TlsPolicy } from '../../../native/cram.ts';
import { policyOf } from '../../../native/tls.ts';
import { word } from '../../../native/words.ts';
import type { TlsSettings } from '../../../protocol/agent/daemons.ts';
import type { BackupLevel } from '../../../protocol/vocabulary.ts';
import type { Job } from './job.ts';
import type { Peer } from './peer.ts';

// The commands that a File daemon gets in any kind of job.

/** What a Storage daemon has given a job, for the File daemon to come with. */
export interface Ticket {
  session: { id: number; time: number };
  key: string;
  tls: TlsSettings;
}

const MOMENT_BITS = { AFTER: 1, BEFORE: 2, AFTER_SNAPSHOT: 4 };

/** What a daemon is told of the TLS of the other, which it is to call. */
export function tlsPolicyFor(client: Peer, called: TlsSettings): number {
  if (!client.connection.tlsFirst) return policyOf(called);
  return called.enable ? TlsPolicy.immediate : TlsPolicy.none;
}

export async function startClientJob(
  client: Peer,
  run: { runId: number; runName: string },
  ticket?: Ticket,
): Promise<void> {
  const { id = 0, time = 0 } = ticket?.session ?? {};
  const tls = client.connection.tlsFirst ? ` ssl=${ticket ? tlsPolicyFor(client, ticket.tls) : TlsPolicy.none}` : '';
  const command = `JobId=${run.runId} Job=${word(run.runName)} SDid=${id} SDtime=${time} Authorization=${ticket?.key ?? 'dummy'}${tls}\n`;
  await client.ask('the job', /^2000 OK Job/, command);
}

export async function sendLevel(
  client: Peer,
  {
    level,
    since,
    baseName,
    accurate,
  }: { level: BackupLevel; since: string | null; baseName: string | null; accurate: boolean },
): Promise<void> {
  const commands = [`level = ${accurate ? 'accurate_' : ''}${level.toLowerCase()}  mtime_only=0 \n`];
  if (level !== 'FULL') {
    const seconds = Math.max(Math.floor(Date.parse(since ?? '') / 1000) || 0, 0);
    commands.push(`level = since_utime ${seconds} mtime_only=0 prev_job=${word(baseName ?? '-')}\n`);
  }
  await client.ask('the level', /^2000 OK level/, ...commands);
}

/** The Job's plugin options and bandwidth limit. */
export async function sendJobOptions({ context: { task } }: Job, client: Peer): Promise<void> {
  await sendPluginOptions(client, task.pluginOptions.client);
  if (task.maximumBandwidth) {
    const command = `setbandwidth=${Math.ceil(task.maximumBandwidth)} Job=${word(task.runName)}\n`;
    await client.ask('the bandwidth limit', /^2000 OK Bandwidth/, command);
  }
}

export async function sendPluginOptions(peer: Peer, options: readonly string[]): Promise<void> {
  if (options.length > 0 && !peer.dialect.takesPluginOptions) throw new Error(`${peer.title} takes no Plugin Options.`);
  for (const text of options)
    await peer.ask('Plugin Options', /^[23]000 OK plugin ?options/i, `pluginoptions ${word(text)}\n`);
}

/** The File daemon fills in the `%` codes, runs those before the work now, and the rest when their time comes. */
export async function sendScripts({ context: { task } }: Job, client: Peer): Promise<void> {
  const scripts = task.clientScripts.filter(({ moments }) => moments.length > 0);
  for (const { text, onSuccess, onFailure, failOnError, moments } of scripts) {
    const when = moments.reduce((bits, moment) => bits | MOMENT_BITS[moment], 0);
    const rules = `OnSuccess=${+onSuccess} OnFailure=${+onFailure} AbortOnError=${+failOnError} When=${when}`;
    await client.ask('a script', /^2000 OK RunScript/, `Run ${rules} Command=${word(text.replaceAll('\t', ' '))}\n`);
  }
  if (scripts.some(({ moments }) => moments[0] !== 'AFTER')) {
    await client.askPatiently('the order to run its scripts', /^2000 OK RunBeforeNow/, 'RunBeforeNow\n');
  }
}
