import { authorize } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import type { Database } from '../db/connect.ts';
import { checkPageSize, decodeCursor, encodeCursor, type Page, type PageRequest } from '../db/page.ts';
import { MAX_INTEGER } from '../protocol/limits.ts';
import type { RetentionAction } from '../protocol/vocabulary.ts';
import type { Run } from '../runs/run.ts';
import { decideRuns, type RunDecision, type VolumeDecision } from './decide.ts';
import { readRunFacts } from './facts.ts';
import { checkSelection, findPolicy, type Policy, type Selection, selects } from './policy.ts';
import type { Decision } from './terms.ts';
import { foreseeVolumes, jobGroups, selectedBy, volumeBatches } from './walk.ts';

// What a prune would do, by the functions that it uses itself.

export interface PreviewRequest extends PageRequest {
  actions?: readonly RetentionAction[] | null;
}

/** Lists go by Job, then id. The Volumes that no run is on come last, and have no Job. */
interface Place {
  job: string;
  id: number;
}

/** Some items in order, and the place that they reach to. */
interface Part<Item> {
  items: (Place & { node: Item })[];
  end: Place;
}

/** A page that takes this long to fill comes back short. */
const PAGE_SECONDS = 10;

export function previewRuns(ctx: Context, selection: Selection, request: PreviewRequest): Promise<Page<RunDecision>> {
  return pageOf(ctx, 'decisions on runs', selection, request, (policy, after) =>
    byJob(ctx.db, policy, after, async (decisions) =>
      decisions.filter(({ run }) => selects(policy, run)).map((node) => ({ job: node.run.job, id: node.run.id, node })),
    ),
  );
}

export function previewVolumes(
  ctx: Context,
  selection: Selection,
  request: PreviewRequest,
): Promise<Page<VolumeDecision>> {
  return pageOf(ctx, 'decisions on Volumes', selection, request, async function* (policy, after) {
    const removedByJob = new Map<string, Set<number>>();
    const placed = (node: VolumeDecision): Place & { node: VolumeDecision } => ({
      job: node.volume.runs[0]?.job ?? '',
      id: node.volume.id,
      node,
    });
    if (after?.job !== '') {
      yield* byJob(ctx.db, policy, after, async (runs) =>
        (await foreseeVolumes(ctx.db, policy, runs, removedByJob)).map(placed),
      );
    }
    for await (const batch of volumeBatches(ctx.db, policy, after?.job === '' ? after.id : 0, true)) {
      yield { items: batch.map(placed), end: { job: '', id: batch.at(-1)?.volume.id ?? 0 } };
    }
  });
}

async function* byJob<Item>(
  db: Database,
  policy: Policy,
  after: Place | undefined,
  itemsOf: (decisions: RunDecision[]) => Promise<Part<Item>['items']>,
): AsyncGenerator<Part<Item>> {
  const partOf = async (jobs: string[], afterId: number): Promise<Part<Item>> => {
    const items = (await itemsOf(decideRuns(await readRunFacts(db, jobs), policy))).filter(({ id }) => id > afterId);
    const ranks = new Map(jobs.map((job, rank) => [job, rank]));
    items.sort((a, b) => (ranks.get(a.job) ?? 0) - (ranks.get(b.job) ?? 0) || a.id - b.id);
    return { items, end: { job: jobs.at(-1) ?? '', id: MAX_INTEGER } };
  };
  if (after && after.id < MAX_INTEGER) yield partOf([after.job], after.id);
  for await (const jobs of jobGroups(db, after?.job ?? '', selectedBy(policy))) yield partOf(jobs, 0);
}

async function pageOf<Item extends Decision>(
  ctx: Context,
  list: string,
  selection: Selection,
  request: PreviewRequest,
  partsOf: (policy: Policy, after: Place | undefined) => AsyncGenerator<Part<Item>>,
): Promise<Page<Item>> {
  authorize(ctx.actor, 'MONITOR');
  checkPageSize(request);
  await checkSelection(ctx.db, selection);
  const cursorOf = ({ id, job }: Place): string => encodeCursor(list, `${id} ${job}`);
  const text = request.after ? decodeCursor(list, request.after, /^\d{1,10} /) : undefined;
  const after =
    text === undefined ? undefined : { id: Number.parseInt(text, 10), job: text.slice(text.indexOf(' ') + 1) };
  const deadline = addSeconds(ctx.clock(), PAGE_SECONDS);
  const policy = await findPolicy(ctx, selection);

  const edges: Page<Item>['edges'] = [];
  for await (const { items, end } of policy ? partsOf(policy, after) : []) {
    for (const item of items.filter(({ node }) => request.actions?.includes(node.action) ?? true)) {
      if (edges.length === request.first) return { edges, hasNextPage: true };
      edges.push({ cursor: cursorOf(item), node: item.node });
    }
    if (ctx.clock() > deadline) return { edges, hasNextPage: true, endCursor: cursorOf(end) };
  }
  return { edges, hasNextPage: false };
}

/** What the daily prune would do with each of these runs now. */
export async function retentionOf(ctx: Context, runs: readonly Run[]): Promise<(RunDecision | null)[]> {
  const policy = await findPolicy(ctx, { scope: 'ALL', automatic: true });
  if (!policy) return runs.map(() => null);
  const facts = await readRunFacts(ctx.db, [...new Set(runs.map(({ job }) => job))]);
  const decisions = new Map(decideRuns(facts, policy).map((decision) => [decision.run.id, decision]));
  return runs.map(({ id }) => decisions.get(id) ?? null);
}
