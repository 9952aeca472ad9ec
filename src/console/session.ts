import type { Actor } from '../access/actor.ts';
import { aclsOf } from '../access/consoles.ts';
import { isSameSecret } from '../access/passwords.ts';
import { authorize, viewerOf } from '../access/permissions.ts';
import { auditRefusal } from '../access/refusals.ts';
import type { Context } from '../context.ts';
import { readPage } from '../db/page.ts';
import { DirigentError, hasCode } from '../errors.ts';
import { consoleMessageList } from '../messages/console.ts';
import {
  type CommandReply,
  type CommandRequest,
  DEFAULT_CONSOLE,
  type RefusedLogin,
} from '../protocol/agent/console.ts';
import type { Inquiry } from '../protocol/agent/daemons.ts';
import type { QueryRunner } from '../queries/runner.ts';
import { type Configuration, directorOf, findResource } from '../resources/configuration.ts';
import { getConfiguration } from '../resources/load.ts';
import { authorizeRequest } from '../runs/queue/authorize.ts';
import { queueRun } from '../runs/queue/queue.ts';
import { keyFor } from '../runs/queue/requests.ts';
import type { JobRequest, Run } from '../runs/run.ts';
import { splitLine } from './arguments.ts';
import { interpret } from './interpreter.ts';
import { accountOf, authorizeDirectorAgent } from './setup.ts';

/** Carries out what was typed into a bconsole that a director agent has let in. */
export async function runConsoleCommand(
  agent: Context,
  queriesFor: (actor: Actor) => QueryRunner,
  request: CommandRequest,
): Promise<CommandReply> {
  authorizeDirectorAgent(agent.actor);
  const config = await getConfiguration(agent);
  const actor = actorOf(agent, config, request);
  const ctx = { ...fromAddress(agent, request.address), actor: actor ?? { name: request.console } };
  const mode = { ...request.mode };
  if (!actor) {
    const error = new DirigentError(
      'UNAUTHENTICATED',
      `The password with which "${request.console}" logged in is no longer valid.`,
    );
    await auditRefusal(ctx, 'console command', error, true);
    return { parts: [], error: error.message, mode, hangUp: true };
  }

  const ending: Pick<CommandReply, 'hangUp' | 'inquiry'> = {};
  const session = {
    idempotencyKey: request.id,
    queries: queriesFor(actor),
    inquire: (inquiry: Inquiry): void => {
      ending.inquiry = inquiry;
    },
    hangUp: (): void => {
      ending.hangUp = true;
    },
  };
  const queue = async (job: JobRequest, scheduledAt?: Date): Promise<Run> => {
    authorize(actor, 'RUN');
    await authorizeRequest(ctx, config, job);
    return queueRun(ctx, config, { request: job, origin: 'API', key: keyFor(ctx, request.id), scheduledAt });
  };
  const { parts, failure, next } = await interpret(
    { ctx, mode, queue, session },
    () => splitLine(request.line),
    request.answers,
  );
  if (hasCode(failure, 'FORBIDDEN')) await auditRefusal(ctx, 'console command', failure, true);
  return { parts, error: failure?.message, next, mode, hasMessages: !next && (await hasMessages(ctx)), ...ending };
}

export async function recordRefusedLogin(agent: Context, { console, address, reason }: RefusedLogin): Promise<void> {
  authorizeDirectorAgent(agent.actor);
  const message = console === undefined ? reason : `As "${console}": ${reason}`;
  await auditRefusal(
    fromAddress(agent, address),
    'console login',
    new DirigentError('UNAUTHENTICATED', message),
    false,
  );
}

/** Undefined if the Console has gone, or has another password by now. */
function actorOf(agent: Context, config: Configuration, { console, key }: CommandRequest): Actor | undefined {
  const owner = console === DEFAULT_CONSOLE ? directorOf(config) : findResource(config, 'Console', console);
  const account = owner && accountOf(agent, owner);
  if (!account || !isSameSecret(key, account.key)) return undefined;
  return {
    name: owner.name,
    tokenId: agent.actor.tokenId,
    acls: owner.kind === 'Console' ? aclsOf(config, owner) : undefined,
  };
}

/** The audit log wants bconsole's address, and not the agent's. */
function fromAddress(ctx: Context, address: string): Context {
  return { ...ctx, request: ctx.request && { ...ctx.request, address } };
}

async function hasMessages(ctx: Context): Promise<boolean> {
  if (!viewerOf(ctx.actor).permissions.includes('DISMISS')) return false;
  return (await readPage(ctx, consoleMessageList(), { first: 0 })).hasNextPage;
}
