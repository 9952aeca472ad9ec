import { audit } from '../access/audit.ts';
import { revokeOutdatedTokens } from '../access/tokens.ts';
import type { CheckResult } from '../config/check.ts';
import { type Diagnostic, invalidConfiguration } from '../config/diagnostic.ts';
import { type Context, inTransaction } from '../context.ts';
import { lock } from '../db/locks.ts';
import { checkLength, DirigentError } from '../errors.ts';
import { announceRevision } from '../messages/director-events.ts';
import { MAX_REVISION_MESSAGE } from '../protocol/limits.ts';
import { changesBetween } from './changes.ts';
import { type Configuration, findResource, indexResources, type Revision } from './configuration.ts';
import { findConfiguration } from './load.ts';
import { sealSecrets } from './secrets.ts';
import { storeRevision } from './store.ts';

export interface CommitOptions {
  message?: string | null;
  /** 0 stands for no configuration. */
  expectedRevision?: number | null;
}

/** A configuration that has been checked, and could be put in force. */
export interface Proposal {
  checked: CheckResult;
  queryFile: Configuration['queryFile'];
  /** Where redacted secrets are taken from. */
  secretsFrom: Configuration | undefined;
}

export interface Committed {
  revision: Revision;
  changed: boolean;
  diagnostics: Diagnostic[];
}

/** Every change to the configuration comes through here, and is one revision or nothing. */
export function commit(
  ctx: Context,
  { message = null, expectedRevision }: CommitOptions,
  propose: (current: Configuration | undefined, ctx: Context) => Proposal | Promise<Proposal>,
): Promise<Committed> {
  checkLength('The message', message, MAX_REVISION_MESSAGE);
  return inTransaction(ctx, async (ctx) => {
    await lock(ctx.db, 'configuration');
    const current = await findConfiguration(ctx);
    const number = current?.revision.number ?? 0;
    if (expectedRevision != null && expectedRevision !== number) {
      throw new DirigentError('CONFLICT', `The configuration is at revision ${number}, not ${expectedRevision}.`, {
        revision: number,
      });
    }

    const proposal = await propose(current, ctx);
    const { diagnostics } = proposal.checked;
    const next = draft(ctx, current, proposal, message);
    const changes = changesBetween(current, next);
    if (current && changes.length === 0 && current.queryFile?.text === next.queryFile?.text) {
      return { revision: current.revision, changed: false, diagnostics };
    }
    await storeRevision(ctx.db, next, changes);
    const names = changes.map(({ kind, name }) => `${kind} "${name}"`).join(', ');
    await audit(ctx, 'configuration.change', `Revision ${next.revision.number}: ${names || 'the QueryFile'}`);
    await revokeOutdatedTokens(ctx, changes);
    await announceRevision(ctx, next, changes);
    return { revision: next.revision, changed: true, diagnostics };
  });
}

/** The configuration that a proposal would make. Throws if it has errors. */
export function draft(
  { vault, clock, actor }: Context,
  current: Configuration | undefined,
  { checked, queryFile, secretsFrom }: Proposal,
  message: string | null = null,
): Configuration {
  if (!checked.ok) throw invalidConfiguration(checked.diagnostics);
  const sealed = checked.resources.map((resource) =>
    sealSecrets(vault, resource, findResource(secretsFrom, resource.kind, resource.name)),
  );
  return {
    revision: { number: (current?.revision.number ?? 0) + 1, createdAt: clock(), author: actor.name, message },
    queryFile,
    resources: indexResources(sealed),
  };
}
