import { readPage } from '../../db/page.ts';
import {
  CONFIGURATION_ENDPOINTS,
  type CommittedJson,
  type NextRunJson,
  type RevisionJson,
} from '../../protocol/rest/configuration.ts';
import { applyConfiguration } from '../../resources/apply.ts';
import { describeChange } from '../../resources/changes.ts';
import type { Committed } from '../../resources/commit.ts';
import type { Revision } from '../../resources/configuration.ts';
import { exportConfiguration } from '../../resources/export.ts';
import { diffRevisions, revisionList, rollBack } from '../../resources/history.ts';
import { sourceOf } from '../../resources/submission.ts';
import { planConfiguration } from '../../runs/configuration-plan.ts';
import type { NextRun } from '../../runs/slots/next-run.ts';
import { runDecisionJson } from './retention.ts';
import { pageJson, routesFor } from './route.ts';

export const CONFIGURATION_ROUTES = routesFor(CONFIGURATION_ENDPOINTS, {
  exportConfiguration: ({ ctx }, { query }) => exportConfiguration(ctx, query),
  applyConfiguration: async ({ ctx }, { body }) => committedJson(await applyConfiguration(ctx, sourceOf(body), body)),
  planConfiguration: async ({ ctx }, { body }) => {
    const plan = await planConfiguration(ctx, sourceOf(body));
    return {
      ...plan,
      changes: plan.changes.map(describeChange),
      expiringBackups: {
        ...plan.expiringBackups,
        backups: plan.expiringBackups.backups.map((backup) => ({
          ...runDecisionJson(backup),
          automatic: backup.automatic,
        })),
      },
      movedRuns: plan.movedRuns.map(({ job, before, after }) => ({
        job,
        before: nextRunJson(before),
        after: nextRunJson(after),
      })),
    };
  },
  listRevisions: async ({ ctx }, { query }) => pageJson(await readPage(ctx, revisionList(query), query), revisionJson),
  diffConfiguration: async ({ ctx }, { query }) => {
    const diff = await diffRevisions(ctx, query);
    return { ...diff, changes: diff.changes.map(describeChange) };
  },
  rollBackConfiguration: async ({ ctx }, { body }) => committedJson(await rollBack(ctx, body.revision, body)),
});

export function committedJson({ revision, changed, diagnostics }: Committed): CommittedJson {
  return { revision: revisionJson(revision), changed, diagnostics };
}

function revisionJson({ number, createdAt, author, message }: Revision): RevisionJson {
  return { number, createdAt: createdAt.toISOString(), author, message };
}

export function nextRunJson(run: NextRun | null): NextRunJson {
  return run && { ...run, at: run.at.toISOString() };
}
