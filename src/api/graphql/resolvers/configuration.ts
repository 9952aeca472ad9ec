import { type Change, type Difference, describeChange } from '../../../resources/changes.ts';
import { exportConfiguration } from '../../../resources/export.ts';
import { changesOfRevisions, diffRevisions, findRevisionFor, revisionList } from '../../../resources/history.ts';
import { sourceOf } from '../../../resources/submission.ts';
import { VERSION } from '../../../version.ts';
import { type Connection, resourceConnection, rowConnection } from '../connections.ts';
import type { GraphqlContext } from '../context.ts';
import type { Resolvers, RevisionChangesArgs } from '../types.generated.ts';

export const configuration: Resolvers = {
  Query: {
    version: () => VERSION,
    revision: async (_, { number }, { ctx }) => (await findRevisionFor(ctx, number)) ?? null,
    revisions: (_, args, context) => rowConnection(context, revisionList(args.filter ?? {}), args),
    configurationDiff: (_, args, { ctx }) => diffRevisions(ctx, args),
    configurationPlan: async (_, { input }, { ctx }) =>
      (await import('./changing.ts')).planConfiguration(ctx, sourceOf(input)),
    configurationExport: (_, args, { ctx }) => exportConfiguration(ctx, args),
  },
  Mutation: {
    applyConfiguration: (_, args, context) =>
      revise(context, (edits) => edits.applyConfiguration(context.ctx, sourceOf(args.input), args)),
    rollBackConfiguration: (_, args, context) =>
      revise(context, (edits) => edits.rollBack(context.ctx, args.revision, args)),
    createResource: (_, args, context) =>
      revise(context, (edits) => edits.createResource(context.ctx, args.kind, args.declared, args)),
    updateResource: (_, args, context) =>
      revise(context, (edits) => edits.updateResource(context.ctx, args, args.declared, args)),
    deleteResource: (_, args, context) => revise(context, (edits) => edits.deleteResource(context.ctx, args, args)),
    enableResource: (_, args, context) => revise(context, (edits) => edits.setEnabled(context.ctx, args, true, args)),
    disableResource: (_, args, context) => revise(context, (edits) => edits.setEnabled(context.ctx, args, false, args)),
  },

  Revision: {
    changes: async ({ number }, args, context) => {
      const changes = await context.batched('changes', number, (numbers) => changesOfRevisions(context.ctx, numbers));
      return changeConnection({ changes }, args, context);
    },
  },
  ConfigurationDiff: { changes: changeConnection },
  ConfigurationPlan: { changes: changeConnection },
  ForcedFull: { jobName: ({ job }) => job },
  MovedRun: { jobName: ({ job }) => job },
  Diagnostic: { severity: ({ severity }) => (severity === 'error' ? 'ERROR' : 'WARNING') },
};

/** What the reply reads after a change must come from the new revision. */
function revise<Result>(
  context: GraphqlContext,
  change: (edits: typeof import('./changing.ts')) => Promise<Result>,
): Promise<Result> {
  return import('./changing.ts').then(change).finally(context.forgetConfiguration);
}

function changeConnection(
  { changes }: { changes: Change[] },
  args: RevisionChangesArgs,
  context: GraphqlContext,
): Connection<Difference> {
  const page = resourceConnection(context, changes, args);
  const edges = page.edges.map(({ cursor, node }) => ({ cursor, node: describeChange(node) }));
  return { ...page, edges, nodes: edges.map(({ node }) => node) };
}
