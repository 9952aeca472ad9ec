import { Signal } from '../../../native/signals.ts';
import { fromWord, word } from '../../../native/words.ts';
import type { StorageDaemon } from '../../../protocol/agent/daemons.ts';
import type { Attributes } from './attributes.ts';
import { CatalogRequests } from './catalog-requests.ts';
import { sendPluginOptions, type Ticket, tlsPolicyFor } from './file-daemon.ts';
import type { Job } from './job.ts';
import type { Peer } from './peer.ts';

export interface StorageOrder {
  storage: StorageDaemon;
  pool: { name: string; type: string };
  /** Bareos's letters for the type and level. */
  type: 'B' | 'R' | 'V';
  level: string;
  /** Fields of the job command that are not 0. */
  fields?: Record<string, string | number | boolean>;
  attributes?: Attributes;
}

/** A job on a Storage daemon. */
export interface StorageJob extends StorageOrder {
  peer: Peer;
  ticket: Ticket;
  requests: CatalogRequests;
}

const RESERVED_LATER = 'JustInTime Device';
const STARTED = /^3000 OK Job SDid=(\d{1,9}) SDtime=(\d{1,10}) Authorization=([!-~]{1,100})$/;

/** The two daemons of a job are of one family, so the File daemon shows which hello the other takes. */
export async function startStorageJob(job: Job, client: Peer, order: StorageOrder): Promise<StorageJob> {
  const { task } = job.context;
  const { storage, attributes } = order;
  const peer = await job.open('Storage', storage, client.dialect);
  const requests = new CatalogRequests(job, peer, storage.devices[0] ?? '');
  peer.take = (frame): boolean | Promise<boolean> => attributes?.take(frame) || requests.take(frame);
  await sendPluginOptions(peer, task.pluginOptions.storage);
  const fields: StorageOrder['fields'] = {
    JobId: task.runId,
    job: task.runName,
    job_name: task.job,
    client_name: task.client.name,
    type: order.type.charCodeAt(0),
    level: order.level.charCodeAt(0),
    FileSet: '**None**',
    FileSetMD5: '**Dummy**',
    BackupFormat: 'Native',
    Authorization: 'dummy',
    ...order.fields,
  };
  const pairs = peer.dialect.jobFields.map((name) => {
    const value = fields[name] ?? 0;
    return `${name}=${typeof value === 'string' ? word(value) : Number(value)}`;
  });
  const [, id, time, key = ''] = await peer.ask('the job', STARTED, `${pairs.join(' ')}\n`);
  return {
    ...order,
    peer,
    requests,
    ticket: { session: { id: Number(id), time: Number(time) }, key, tls: storage.tls },
  };
}

/** Waits while the devices are busy. */
export async function reserveDevice(job: Job, { peer, requests, storage, pool, type }: StorageJob): Promise<void> {
  const place = `storage=${word(storage.name)} media_type=${word(storage.mediaType)} pool_name=${word(pool.name)}`;
  const [, device = ''] = await peer.askPatiently(
    `the request for Device "${storage.devices.join('" or "')}"`,
    /^3000 OK use device device=(\S+)/,
    `use ${place} pool_type=${word(pool.type)} append=${Number(type === 'B')} copy=0 stripe=0\n`,
    ...storage.devices.map((name) => `use device=${word(name)}\n`),
    Signal.endOfData,
    Signal.endOfData,
  );
  if (fromWord(device) === RESERVED_LATER) return;
  requests.reserved(fromWord(device));
  job.context.reporter.log('INFO', `Using Device "${fromWord(device)}" to ${type === 'B' ? 'write' : 'read'}.`);
}

export async function sendBootstrap({ peer }: StorageJob, bootstrap: string): Promise<void> {
  peer.send('bootstrap\n');
  const lines = bootstrap.split(/^/m).filter((line) => !line.startsWith('#'));
  for (let at = 0; at < lines.length; at += 1000) {
    peer.send(...lines.slice(at, at + 1000));
    await peer.connection.channel.drain();
  }
  await peer.ask('the bootstrap', /^3000 OK bootstrap/, Signal.endOfData);
}

/** Has one daemon call the other, and lets the Storage daemon's job run. */
export async function link(
  { context: { task } }: Job,
  client: Peer,
  { peer, storage, ticket }: StorageJob,
): Promise<void> {
  const onLan = task.client.lanAddress !== undefined && storage.lanAddress !== undefined;
  const placeOf = ({ address, lanAddress, tls }: Peer['login'], port: number): string =>
    `address=${word((onLan && lanAddress) || address)} port=${port} ssl=${tlsPolicyFor(client, tls)}`;
  const authorization = `Authorization=${ticket.key}\n`;
  const { passive } = task.client;
  const { command, keyFirst } = peer.dialect.passive;

  if (passive && keyFirst) await client.ask('the key', /^2000 OK Authorization/, `setauthorization ${authorization}`);
  if (passive) {
    const call = `${command} ${placeOf(task.client, task.client.port)}\n`;
    await peer.askPatiently('the order to call the passive client', /^[23]000 OK (passive )?client/, call);
  }
  peer.send('run');
  peer.isAtWork = true;
  if (passive && keyFirst) return;
  // Port 0 says that the Storage daemon has called.
  const call = `storage ${placeOf(storage, passive ? 0 : storage.port)} ${authorization}`;
  await client.askPatiently('the order to call the Storage daemon', /^2000 OK storage$/, call);
}
