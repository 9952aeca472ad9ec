import { BOOLEAN } from '../values/choice.ts';
import { COUNT, PORT, TIME } from '../values/numbers.ts';
import { TIME_ZONE } from '../values/schedule.ts';
import { matching, OPTIONAL_SECRET, PATH, reference, SECRET, TEXT } from '../values/text.ts';
import { CONCURRENCY, IDENTITY, TLS } from './common.ts';
import { blocks, list, one } from './directive.ts';
import { HONOURED, NO_CONNECTION, NO_DAEMON, NO_NDMP, NO_STATISTICS, noEffect, notice } from './status.ts';

const ALWAYS_AUDITED = noEffect('Every change and every refusal is audited.');
const NO_DIRECTOR_PLUGINS = notice('The Director takes no plugins.');

const ENDPOINT = blocks(
  { Addr: one(TEXT, HONOURED), Port: one(matching('a port or service name', /^[\w-]+$/), HONOURED) },
  { equals: true },
);

export const DIRECTOR = {
  ...IDENTITY,
  TimeZone: one(TIME_ZONE, HONOURED, { default: 'UTC' }),
  QueryFile: one(PATH, HONOURED),
  MaximumConcurrentJobs: CONCURRENCY,
  StatisticsRetention: one(TIME, HONOURED, { default: 157_680_000 }),
  StatisticsCollectInterval: one(COUNT, NO_STATISTICS, { default: 0 }),
  Messages: one(reference('Messages'), HONOURED),
  Password: one(SECRET, HONOURED),
  Port: one(PORT, HONOURED, { default: 9101, aliases: ['DirPort'] }),
  Address: one(TEXT, HONOURED, { aliases: ['DirAddress'] }),
  Addresses: blocks(
    { Ip: ENDPOINT, Ipv4: { ...ENDPOINT, aliases: ['Ip4'] }, Ipv6: { ...ENDPOINT, aliases: ['Ip6'] } },
    { equals: true, aliases: ['DirAddresses'] },
  ),
  SourceAddress: one(TEXT, NO_CONNECTION, { aliases: ['DirSourceAddress'] }),
  WorkingDirectory: one(PATH, NO_DAEMON),
  PidDirectory: one(PATH, NO_DAEMON),
  SubSysDirectory: one(PATH, NO_DAEMON),
  ScriptsDirectory: one(PATH, NO_DAEMON),
  BackendDirectory: list(PATH, NO_DAEMON),
  PluginDirectory: one(PATH, NO_DIRECTOR_PLUGINS),
  PluginNames: list(TEXT, NO_DIRECTOR_PLUGINS),
  Subscriptions: one(COUNT, noEffect('There are no subscriptions to count.'), { default: 0 }),
  MaximumConnections: one(COUNT, NO_DAEMON),
  MaximumConsoleConnections: one(COUNT, HONOURED, { default: 20 }),
  FdConnectTimeout: one(TIME, HONOURED, { default: 180 }),
  SdConnectTimeout: one(TIME, NO_CONNECTION, { default: 1800 }),
  HeartbeatInterval: one(TIME, NO_CONNECTION, { default: 0 }),
  VerId: one(TEXT, HONOURED),
  OptimizeForSize: one(BOOLEAN, NO_DAEMON),
  OptimizeForSpeed: one(BOOLEAN, NO_DAEMON),
  OmitDefaults: one(BOOLEAN, NO_DAEMON),
  KeyEncryptionKey: one(OPTIONAL_SECRET, notice('No keys are kept for drives that encrypt.')),
  NdmpSnooping: one(BOOLEAN, NO_NDMP),
  NdmpLogLevel: one(COUNT, NO_NDMP, { default: 4 }),
  NdmpNamelistFhinfoSetZeroForInvalidUquad: one(BOOLEAN, NO_NDMP, { default: false }),
  AbsoluteJobTimeout: one(COUNT, notice('Use Max Run Time on Jobs.')),
  Auditing: one(BOOLEAN, ALWAYS_AUDITED, { default: false }),
  AuditEvents: list(TEXT, ALWAYS_AUDITED),
  SecureEraseCommand: one(TEXT, NO_DAEMON),
  LogTimestampFormat: one(TEXT, noEffect('Logs keep their times as data.'), { default: '%d-%b %H:%M' }),
  EnableKtls: one(BOOLEAN, NO_DAEMON, { default: false }),
  ...TLS,
};
