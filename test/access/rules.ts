import { PLAIN_MODE } from '../../src/protocol/agent/console.ts';

// What each operation does for a restricted Console that aims at what its ACLs hide.
//   open      any token may call it
//   filtered  it answers, and leaves out what an admin is shown
//   absent    NOT_FOUND, as for a name that does not exist
//   refused   FORBIDDEN

const open = (input = {}) => ({ rule: 'open', ...input });
const filtered = (input = {}) => ({ rule: 'filtered', ...input });
const refused = (input = {}) => ({ rule: 'refused', ...input });
/** It shows nothing that an ACL covers, and takes only a Command ACL. */
const commanded = (input = {}) => ({ rule: 'commanded', ...input });

const job = { kind: 'Job', name: 'hidden' };
const progress = { files: 0, bytes: 0, readBytes: 0, errors: 0 };
const ofRun = (body) => refused({ params: { id: 4 }, body, leased: true });
const visitor = { console: 'tenant', address: '192.0.2.1' };
const UUID = '00000000-0000-4000-8000-000000000000';
const INSTANT = '2027-01-01T00:00:00Z';
const importing = (body) => refused({ params: { id: 1 }, body });

/** By the operation's id in OpenAPI. `leased` ones are sent with the run's true lease token. */
export const ROUTE_RULES = {
  logIn: { rule: 'anonymous', body: { console: 'tenant', password: 'of the tenant' } },
  openSession: open({ noAgent: true }),
  getViewer: open(),
  listTokens: refused(),
  createToken: refused({ body: { name: 'x', kind: 'ADMIN' } }),
  revokeToken: refused({ params: { id: 1 } }),
  listAuditEntries: refused(),

  exportConfiguration: refused(),
  applyConfiguration: refused({ body: { text: '' } }),
  planConfiguration: refused({ body: { text: '' } }),
  listRevisions: refused(),
  diffConfiguration: refused(),
  rollBackConfiguration: refused({ body: { revision: 1 } }),
  listResources: filtered({ params: { kind: 'Client' } }),
  getResource: { rule: 'absent', params: job },
  createResource: refused({ params: job, body: { declared: { Name: 'x' } } }),
  replaceResource: refused({ params: job, body: { declared: {} } }),
  updateResource: refused({
    params: { kind: 'Console', name: 'tenant' },
    body: { declared: { ClientAcl: ['*all*'] } },
  }),
  deleteResource: refused({ params: job }),
  enableResource: refused({ params: { kind: 'Client', name: 'hidden' } }),
  disableResource: refused({ params: { kind: 'JobDefs', name: 'base' } }),

  listRuns: filtered(),
  runJob: refused({ body: { job: 'hidden-too' } }),
  getRun: refused({ params: { id: 3 } }),
  listLogLines: refused({ params: { id: 3 } }),
  listDifferences: refused({ params: { id: 3 } }),
  cancelRun: refused({ params: { id: 4 } }),
  rerun: refused({ params: { id: 3 } }),
  restore: refused({ body: { runId: 3, client: 'web', where: '/tmp/restores/x' } }),
  listJobs: filtered(),
  listAgents: filtered(),
  listSlots: filtered(),

  listQueries: commanded(),
  runQuery: filtered({ params: { number: 1 } }),
  runSql: filtered({ body: { sql: 'select * from Job, File' } }),
  listRestorePoints: refused({ params: { name: 'hidden' } }),
  listDirectory: refused({ params: { id: 3 } }),
  getBootstrap: refused({ params: { id: 3 } }),
  chooseBootstrap: refused({ params: { id: 3 }, body: { paths: ['/srv'] } }),
  listFileVersions: refused({ params: { name: 'hidden' }, query: { path: '/srv/site/hidden.txt' } }),
  searchFiles: refused({ query: { name: '*', runId: 3 } }),
  runStatistics: filtered({ query: { groupBy: 'JOB' } }),
  spaceInUse: filtered({ query: { groupBy: 'CLIENT' } }),
  spaceTrend: filtered({ query: { groupBy: 'CLIENT' } }),

  listVolumes: filtered(),
  getVolume: { rule: 'absent', params: { name: 'hidden-0002' } },
  addVolume: refused({ body: { name: 'x', pool: 'hidden' } }),
  updateVolume: refused({ params: { name: 'x' }, body: { pool: 'hidden' } }),

  prune: refused(),
  listPrunes: refused(),
  listRemovals: refused({ params: { id: 1 } }),
  previewRuns: refused(),
  previewVolumes: refused(),
  purge: refused({ body: { runIds: [3], force: true } }),
  listHolds: filtered(),
  holdRun: refused({ params: { id: 3 } }),
  releaseHold: refused({ params: { id: 2 } }),

  listDeliveries: refused(),
  getDelivery: refused({ params: { id: 1 } }),
  replayDelivery: refused({ params: { id: 1 } }),
  listConsoleMessages: refused(),
  dismissConsoleMessages: refused({ body: { ids: [1] } }),

  checkImport: refused({ body: { jobs: [], volumes: [] } }),
  openImport: refused({ body: { lastJobId: 1, lastMediaId: 1 } }),
  storeImportedResources: importing({ resources: [], fileSets: [] }),
  storeImportedVolumes: importing({ volumes: [] }),
  storeImportedJobs: importing({ jobs: [] }),
  storeImportedFiles: importing({ parts: [] }),
  storeImportedRestoreObjects: importing({}),
  storeImportedLogs: importing({ parts: [] }),
  linkImportedChains: importing({ after: null }),
  compareImport: refused({ body: { jobs: [], volumes: [] } }),
  endImport: importing(),
  listStorageObjects: refused({ params: { name: 'disk' } }),
  openStorageObject: refused({ params: { name: 'disk' }, body: { name: 'Default-0001' } }),
  checkScan: refused({ body: {} }),
  storeScannedVolumes: importing({ volumes: [] }),
  storeScannedBackup: importing({
    ...{ id: 9, name: 'n', job: 'j', client: 'c', pool: 'p', fileSet: 'f', digest: 'd', level: 'FULL', own: null },
    ...{ startedAt: INSTANT, endedAt: INSTANT, scannedAt: INSTANT, session: { id: 9, time: 1 }, fileRecords: 0 },
    ...progress,
    spans: [{ volume: 'v', blocks: 1, firstIndex: 1, lastIndex: 1, startAddress: 0, endAddress: 1 }],
  }),
  linkScannedChains: importing({ links: [], holdExpired: false }),

  claim: refused({
    leased: true,
    body: {
      protocol: 1,
      clock: '2027-03-01T12:00:00Z',
      agent: { name: 'a', version: '1', clients: ['hidden'], director: false },
    },
  }),
  // Any agent may call it, and what it says of others' Volumes is passed over: see tokens.test.ts.
  reportDeletions: refused({ body: { volumes: [] }, anyAgent: true }),
  reportTruncations: refused({ body: { volumes: [] }, anyDirector: true }),
  heartbeat: ofRun({ progress, logs: [] }),
  readBase: ofRun({ after: null }),
  reportFileLists: ofRun({ lists: [] }),
  readFileLists: ofRun({}),
  reserveVolume: ofRun({ sequence: 1 }),
  reportVolume: ofRun({
    sequence: 1,
    firstIndex: 1,
    lastIndex: 1,
    startAddress: 0,
    endAddress: 1,
    bytes: 1,
    blocks: 1,
  }),
  findVolume: ofRun({ choice: 1, unwanted: [] }),
  lookUpVolume: ofRun({ name: 'x', forWriting: false }),
  reportVolumeState: ofRun({
    ...Object.fromEntries(
      ['jobs', 'files', 'blocks', 'bytes', 'mounts', 'errors', 'writes', 'slot'].map((key) => [key, 0]),
    ),
    ...{ name: 'x', status: 'APPEND', labelled: false, inChanger: false, extras: {} },
  }),
  reportSpans: ofRun({ spans: [] }),
  startUpload: ofRun({ name: 'x' }),
  signPart: ofRun({ name: 'x', number: 1, bytes: 1, md5: Buffer.alloc(16).toString('base64') }),
  completeUpload: ofRun({ name: 'x', bytes: 1, etags: ['x'] }),
  openObject: ofRun({ name: 'x', location: 's3://x' }),
  reportFiles: ofRun({ sequence: 1, directories: [] }),
  reportRestoreObject: ofRun({
    sequence: 1,
    fileIndex: 1,
    objectIndex: 1,
    type: 25,
    compression: 0,
    fullLength: 0,
    plugin: '',
    name: '',
    data: '',
  }),
  readRestoreObjects: ofRun({ skip: 0 }),
  reportDifferences: ofRun({ differences: [{ number: 1, kind: 'NEW' }] }),
  keepBootstrap: ofRun({}),
  readBootstraps: ofRun({}),
  sendBootstrap: ofRun({ text: 'Volume=x' }),
  findNeeded: ofRun({}),
  runConsoleStep: ofRun({ index: 0 }),
  finish: ofRun({ status: 'OK', progress }),

  // For any director agent, and no other: see test/console/.
  readConsoleSetup: refused({ anyDirector: true }),
  runConsoleCommand: refused({
    anyDirector: true,
    body: { ...visitor, key: 'x', id: UUID, line: 'list jobs', answers: [], mode: PLAIN_MODE },
  }),
  reportRefusedLogin: refused({ anyDirector: true, body: { ...visitor, reason: 'x' } }),
};

/** The routes that are not in the table of endpoints. */
export const OTHER_ROUTE_RULES = {
  'GET /healthz': { rule: 'anonymous' },
  'GET /': { rule: 'anonymous' },
  'GET /assets/:name': { rule: 'anonymous', path: '/assets/index.html' },
  'POST /hooks/:trigger{.+}': { rule: 'signed', path: '/hooks/unknown' },
  'GET /openapi.json': open(),
  'GET /metrics': refused(),
  'GET /graphql': open({ query: { query: '{ version }' } }),
  'POST /graphql': open({ body: { query: '{ version }' } }),
};

const named = '(name: "hidden")';
const target = '(kind: JOB, name: "hidden"';

/** `args` follow the field's name. Every field below it is selected, to some depth, and `select` besides. */
export const GRAPHQL_RULES = {
  'Query.version': open(),
  'Query.viewer': open(),
  'Query.tokens': refused(),
  'Query.auditEntries': refused(),
  'Query.revision': refused(),
  'Query.revisions': refused(),
  'Query.configurationDiff': refused(),
  'Query.configurationPlan': refused({ args: '(input: { text: "" })' }),
  'Query.configurationExport': refused(),
  'Query.director': commanded(),
  'Query.resource': filtered({ args: '(kind: TRIGGER, name: "hidden")' }),
  'Query.resources': filtered(),
  'Query.job': filtered({ args: '(name: "hidden-too")' }),
  'Query.jobs': filtered(),
  'Query.client': filtered({ args: named }),
  'Query.clients': filtered(),
  'Query.fileSet': filtered({ args: '(name: "site")' }),
  'Query.fileSets': filtered(),
  'Query.pool': filtered({ args: '(name: "Default")' }),
  'Query.pools': filtered(),
  'Query.storage': filtered({ args: '(name: "disk")' }),
  'Query.storages': filtered(),
  'Query.schedule': filtered({ args: named }),
  'Query.schedules': filtered(),
  'Query.run': filtered({ args: '(id: 3)' }),
  'Query.runs': filtered(),
  'Query.slots': filtered(),
  'Query.protection': filtered(),
  'Query.calendar': filtered({ select: 'deeper: rows { nodes { job { name } cells { runId reason } } }' }),
  'Query.agents': filtered(),
  'Query.volume': filtered({ args: '(name: "Default-0003")' }),
  'Query.volumes': filtered(),
  'Query.history': filtered(),
  'Query.runStatistics': filtered({ args: '(groupBy: [CLIENT], per: DAY)' }),
  'Query.spaceInUse': filtered({ args: '(groupBy: [POOL])' }),
  'Query.spaceTrend': filtered({ args: '(groupBy: [CLIENT, POOL])' }),
  'Query.restorePoints': refused({ args: '(client: "hidden")' }),
  'Query.directory': refused({ args: '(runId: 3)' }),
  'Query.bootstrap': refused({ args: '(runId: 3)' }),
  'Query.fileVersions': refused({ args: '(client: "hidden", path: "/x")' }),
  'Query.fileSearch': refused({ args: '(input: { client: "hidden", name: "*" })' }),
  'Query.prunePreview': refused(),
  'Query.holds': filtered(),
  'Query.prune': refused({ args: '(id: 1)' }),
  'Query.prunes': refused(),
  'Query.delivery': refused({ args: '(id: 1)' }),
  'Query.deliveries': refused(),
  'Query.consoleMessages': refused(),
  'Query.cannedQueries': commanded(),
  'Query.cannedQueryResult': filtered({ args: '(number: 1)' }),
  'Query.sqlResult': filtered({ args: '(sql: "select * from Client, Pool")' }),

  'Mutation.applyConfiguration': refused({ args: '(input: { text: "" })' }),
  'Mutation.rollBackConfiguration': refused({ args: '(revision: 1)' }),
  'Mutation.createResource': refused({ args: '(kind: POOL, declared: { Name: "x" })' }),
  'Mutation.updateResource': refused({ args: `${target}, declared: {})` }),
  'Mutation.deleteResource': refused({ args: `${target})` }),
  'Mutation.enableResource': refused({ args: '(kind: SCHEDULE, name: "hidden")' }),
  'Mutation.disableResource': refused({ args: '(kind: STORAGE, name: "hidden")' }),
  'Mutation.runJob': refused({ args: '(input: { job: "hidden" })' }),
  'Mutation.restore': refused({ args: '(input: { runId: 1, client: "hidden", where: "/tmp/restores/x" })' }),
  'Mutation.rerun': refused({ args: '(id: 2)' }),
  'Mutation.cancelRun': refused({ args: '(id: 4)' }),
  'Mutation.prune': refused(),
  'Mutation.purge': refused({ args: '(input: { runIds: [3] })' }),
  'Mutation.addVolume': refused({ args: '(input: { name: "x", pool: "hidden" })' }),
  'Mutation.updateVolume': refused({ args: '(name: "x", input: { pool: "hidden" })' }),
  'Mutation.holdRun': refused({ args: '(id: 3)' }),
  'Mutation.releaseHold': refused({ args: '(id: 2)' }),
  'Mutation.replayDelivery': refused({ args: '(id: 1)' }),
  'Mutation.dismissConsoleMessages': refused({ args: '(ids: [1])' }),
  'Mutation.createToken': refused({ args: '(input: { name: "x", kind: ADMIN })' }),
  'Mutation.revokeToken': refused({ args: '(id: 1)' }),
};
