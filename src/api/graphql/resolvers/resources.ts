import { printResources } from '../../../config/print.ts';
import { renamingOfJob } from '../../../config/renaming.ts';
import { RESOURCE_KINDS, type Resource } from '../../../config/resource.ts';
import { findWord, LEVELS } from '../../../protocol/vocabulary.ts';
import { allResources, resourcesOf, timeZoneOf } from '../../../resources/configuration.ts';
import { type DirectiveInForce, directivesOf } from '../../../resources/directives.ts';
import { typeOf } from '../../../resources/list.ts';
import { usersOf } from '../../../resources/usage.ts';
import { showResource } from '../../../resources/visible.ts';
import { storageNameOf } from '../../../runs/plan/plan.ts';
import { type Connection, resourceConnection } from '../connections.ts';
import type { GraphqlContext } from '../context.ts';
import type { Resolvers, ResourceUsedByArgs } from '../types.generated.ts';
import { allOf, jobsOf, named, runsOf, volumesOf } from './links.ts';

const common = {
  description: ({ settings }: Resource): string | null => settings.Description ?? null,
  settings: (resource: Resource, _: unknown, { ctx }: GraphqlContext): object =>
    showResource(ctx.actor, resource).settings,
  declared: (resource: Resource, _: unknown, { ctx }: GraphqlContext): object =>
    showResource(ctx.actor, resource).declared,
  text: (resource: Resource, _: unknown, { ctx }: GraphqlContext): string =>
    printResources([showResource(ctx.actor, resource)]),
  directives: async (resource: Resource, _: unknown, context: GraphqlContext): Promise<DirectiveInForce[]> =>
    directivesOf(context.ctx.actor, await context.configuration(), resource),
  usedBy: async (
    resource: Resource,
    args: ResourceUsedByArgs,
    context: GraphqlContext,
  ): Promise<Connection<Resource>> => resourceConnection(context, usersOf(await context.resources(), resource), args),
};

export const resources: Resolvers = {
  Query: {
    director: async (_, __, context) => resourcesOf(await context.resources(), 'Director')[0] ?? null,
    resource: (_, { kind, name }, context) => named(context, kind, name),
    resources: async (_, args, context) => resourceConnection(context, allResources(await context.resources()), args),
    job: (_, { name }, context) => named(context, 'Job', name),
    jobs: (_, args, context) => jobsOf(context, args),
    client: (_, { name }, context) => named(context, 'Client', name),
    clients: (_, args, context) => allOf(context, 'Client', args),
    fileSet: (_, { name }, context) => named(context, 'FileSet', name),
    fileSets: (_, args, context) => allOf(context, 'FileSet', args),
    pool: (_, { name }, context) => named(context, 'Pool', name),
    pools: (_, args, context) => allOf(context, 'Pool', args),
    storage: (_, { name }, context) => named(context, 'Storage', name),
    storages: (_, args, context) => allOf(context, 'Storage', args),
    schedule: (_, { name }, context) => named(context, 'Schedule', name),
    schedules: (_, args, context) => allOf(context, 'Schedule', args),
  },

  ResourceKind: Object.fromEntries(RESOURCE_KINDS.map((kind) => [kind.replace(/\B[A-Z]/g, '_$&').toUpperCase(), kind])),
  Resource: { __resolveType: ({ kind }) => kind },

  Director: {
    ...common,
    timeZone: ({ settings }) => settings.TimeZone,
    statisticsRetentionSeconds: ({ settings }) => settings.StatisticsRetention,
    maximumConcurrentJobs: ({ settings }) => settings.MaximumConcurrentJobs,
  },
  Job: {
    ...common,
    type: typeOf,
    level: ({ settings }) => findWord(LEVELS, settings.Level ?? '') ?? null,
    enabled: ({ settings }) => settings.Enabled,
    priority: ({ settings }) => settings.Priority,
    accurate: ({ settings }) => settings.Accurate,
    where: ({ settings }) => (settings.Type === 'Restore' && settings.Where) || null,
    renamesFiles: ({ settings }) => settings.Type === 'Restore' && renamingOfJob(settings) !== undefined,
    maximumConcurrentJobs: ({ settings }) => settings.MaximumConcurrentJobs,
    client: ({ settings }, _, context) => named(context, 'Client', settings.Client),
    fileSet: ({ settings }, _, context) => named(context, 'FileSet', settings.FileSet),
    pool: ({ settings }, _, context) => named(context, 'Pool', settings.Pool),
    storage: async (job, _, context) => named(context, 'Storage', storageNameOf(await context.configuration(), job)),
    schedule: ({ settings }, _, context) => named(context, 'Schedule', settings.Schedule),
    messages: ({ settings }, _, context) => named(context, 'Messages', settings.Messages),
    jobDefs: ({ settings }, _, context) => named(context, 'JobDefs', settings.JobDefs),
    runs: ({ name }, args, context) => runsOf(context, args, { kind: 'job', key: name }),
  },
  JobDefs: { ...common, jobDefs: ({ settings }, _, context) => named(context, 'JobDefs', settings.JobDefs) },
  Client: {
    ...common,
    enabled: ({ settings }) => settings.Enabled,
    address: ({ settings }) => settings.Address ?? null,
    maximumConcurrentJobs: ({ settings }) => settings.MaximumConcurrentJobs,
    jobs: (resource, args, context) => jobsOf(context, args, { resource, filter: { client: resource.name } }),
    runs: ({ name }, args, context) => runsOf(context, args, { kind: 'client', key: name }),
  },
  FileSet: {
    ...common,
    includedPaths: ({ settings }) => settings.Include?.flatMap((block) => block.File ?? []) ?? [],
    excludedPaths: ({ settings }) => settings.Exclude?.flatMap((block) => block.File ?? []) ?? [],
    jobs: (resource, args, context) => jobsOf(context, args, { resource, filter: { fileSet: resource.name } }),
  },
  Storage: {
    ...common,
    enabled: ({ settings }) => settings.Enabled,
    location: ({ settings }) => settings.Location ?? null,
    volumeDialect: ({ settings }) => (settings.VolumeDialect === 'Bacula' ? 'BACULA' : 'BAREOS'),
    maximumConcurrentJobs: ({ settings }) => settings.MaximumConcurrentJobs,
    volumes: ({ name }, args, context) => volumesOf(context, args, { kind: 'storage', key: name }),
  },
  Pool: {
    ...common,
    labelFormat: ({ settings }) => settings.LabelFormat ?? null,
    maximumVolumeBytes: ({ settings }) => settings.MaximumVolumeBytes || null,
    volumeRetentionSeconds: ({ settings }) => settings.VolumeRetention,
    storage: ({ settings }, _, context) => named(context, 'Storage', settings.Storage?.[0]),
    jobs: (resource, args, context) => jobsOf(context, args, { resource, filter: { pool: resource.name } }),
    runs: ({ name }, args, context) => runsOf(context, args, { kind: 'pool', key: name }),
    volumes: ({ name }, args, context) => volumesOf(context, args, { kind: 'pool', key: name }),
  },
  Schedule: {
    ...common,
    enabled: ({ settings }) => settings.Enabled,
    timeZone: async (schedule, _, context) => timeZoneOf(await context.configuration(), schedule),
    runLines: ({ settings }) => settings.Run ?? [],
    jobs: (resource, args, context) => jobsOf(context, args, { resource, filter: { schedule: resource.name } }),
  },
  Trigger: {
    ...common,
    job: ({ settings }, _, context) => named(context, 'Job', settings.Job),
    path: ({ name }) => `/hooks/${encodeURIComponent(name)}`,
  },
  Catalog: common,
  Console: common,
  Counter: common,
  Messages: common,
  Profile: common,
  User: common,
  Webhook: common,
};
