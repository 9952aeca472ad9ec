import { constants } from 'node:fs';
import { DirigentError, hasCode, messageOf } from '../../errors.ts';
import type { BootstrapAction } from '../../protocol/agent/bootstraps.ts';
import { commandWords, substitute, type Variables } from '../../protocol/command-line.ts';
import { MAX_BOOTSTRAP_BYTES } from '../../protocol/limits.ts';
import type { Verdict } from '../../protocol/vocabulary.ts';
import { causeOf } from '../../system-errors.ts';
import { writeWhole } from '../../volume/stores/directory/bootstrap-file.ts';
import type { RunCaller } from '../lease.ts';
import type { RunLog } from '../run-log.ts';
import { runCommand } from '../scripts/command.ts';
import { findAllowedFile, withFile } from './allowed.ts';

// The directives Bootstrap and Write Bootstrap, which name files on the Director's host.

export interface BootstrapContext {
  call: RunCaller;
  variables: Variables;
  allowScripts: readonly string[];
  allowBootstraps: readonly string[];
  log: Pick<RunLog, 'add'>;
  signal: AbortSignal;
}

/** Bareos may have been appending to the file for years. */
const MAX_APPENDED_BYTES = 16 * MAX_BOOTSTRAP_BYTES;

/** Never rejects. */
export async function sendBootstrap({ text }: BootstrapAction, context: BootstrapContext): Promise<Verdict> {
  try {
    const path = await findAllowedFile(text, context.allowBootstraps);
    const content = await withFile(path, constants.O_RDONLY, (file, size) => {
      checkSize(size, MAX_BOOTSTRAP_BYTES);
      return file.readFile('utf8');
    });
    await context.call('sendBootstrap', { text: content });
    return { status: 'OK' };
  } catch (error) {
    return { status: 'ERROR', reason: `Could not use the Bootstrap "${text}". ${explain(error)}` };
  }
}

/** Never rejects, and never fails the backup. What the agent was not set up to do leaves its status alone. */
export async function writeBootstrap(asked: BootstrapAction, context: BootstrapContext): Promise<Verdict> {
  try {
    context.log.add('INFO', await write(asked, context));
    return { status: 'OK' };
  } catch (error) {
    const reason = `Write Bootstrap "${asked.text}" was not done. ${explain(error)}`;
    context.log.add('WARNING', reason);
    return hasCode(error, 'FORBIDDEN') ? { status: 'OK' } : { status: 'WARNING', reason };
  }
}

async function write({ action, text }: BootstrapAction, context: BootstrapContext): Promise<string> {
  const { call, variables, allowScripts, log, signal } = context;
  if (text.startsWith('|')) {
    const input = (await call('readBootstraps', {})).backups.at(-1);
    const onLine = (line: string): void => log.add('INFO', line);
    await runCommand(commandWords(text.slice(1), variables), { allowScripts, onLine, signal, input });
    return `Passed the bootstrap to "${text.slice(1)}".`;
  }
  const path = await findAllowedFile(substitute(text, variables), context.allowBootstraps);
  const { backups } = await call('readBootstraps', {});
  if (action === 'REPLACE') await writeWhole(path, backups.join(''), 'replace');
  else await append(path, backups);
  return `${action === 'REPLACE' ? 'Wrote' : 'Added to'} the bootstrap ${path}.`;
}

/** Also adds the backups of the chain that the file lacks, as after a time without a director agent. */
function append(path: string, backups: readonly string[]): Promise<void> {
  return withFile(path, constants.O_RDWR | constants.O_CREAT | constants.O_APPEND, async (file, size) => {
    checkSize(size, MAX_APPENDED_BYTES);
    const existing = await file.readFile('utf8');
    const held = new Set(sessionsIn(existing));
    const lacking = backups.filter((records) => sessionsIn(records).some((session) => !held.has(session)));
    await file.appendFile((/[^\n]$/.test(existing.slice(-1)) ? '\n' : '') + lacking.join(''));
    await file.sync();
  });
}

/** Bareos writes these two lines as we do. */
function sessionsIn(text: string): string[] {
  return text.match(/^VolSessionId=\d+\nVolSessionTime=\d+$/gm) ?? [];
}

function checkSize(size: number, limit: number): void {
  if (size > limit) throw new DirigentError('TOO_LARGE', `It has ${size} bytes; the limit is ${limit}.`);
}

function explain(error: unknown): string {
  return error instanceof Error && 'errno' in error ? `The cause: ${causeOf(error)}.` : messageOf(error);
}
