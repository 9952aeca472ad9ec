import { hash } from 'node:crypto';
import type { Vault } from '../access/vault.ts';
import type { Resource, Settings } from '../config/resource.ts';
import { DirigentError } from '../errors.ts';
import type { DaemonLogin, FileDaemon, StorageDaemon, TlsSettings } from '../protocol/agent/daemons.ts';
import { type Configuration, directorOf } from './configuration.ts';
import { openSecrets } from './secrets.ts';

/** Bareos keeps a password as its MD5, and a configuration may give only that. */
export function keyOf(password: string): string {
  return /^\[md5\](.{32})$/.exec(password)?.[1] ?? hash('md5', password);
}

export function tlsOf(settings: Settings<'Client' | 'Storage' | 'Director' | 'Console'>): TlsSettings {
  return {
    enable: settings.TlsEnable,
    require: settings.TlsRequire,
    authenticateOnly: settings.TlsAuthenticate,
    verifyPeer: settings.TlsVerifyPeer,
    allowedNames: settings.TlsAllowedCn ?? [],
    caFile: settings.TlsCaCertificateFile,
    caDirectory: settings.TlsCaCertificateDir,
    revocationFile: settings.TlsCertificateRevocationList,
    certificateFile: settings.TlsCertificate,
    keyFile: settings.TlsKey,
    dhFile: settings.TlsDhFile,
    cipherList: settings.TlsCipherList,
    cipherSuites: settings.TlsCipherSuites,
    protocol: settings.TlsProtocol,
  };
}

export function fileDaemonOf(vault: Vault, config: Configuration, client: Resource<'Client'>): FileDaemon {
  return { ...loginOf(vault, config, client), passive: client.settings.Passive };
}

export function storageDaemonOf(vault: Vault, config: Configuration, storage: Resource<'Storage'>): StorageDaemon {
  const { Device = [], MediaType = '', VolumeDialect, AllowCompression } = storage.settings;
  const login = loginOf(vault, config, storage);
  return {
    ...login,
    devices: Device,
    mediaType: MediaType,
    dialect: VolumeDialect,
    allowCompression: AllowCompression,
  };
}

/** Throws if the resource lacks what it takes to reach its daemon. */
export function requireDaemon({ kind, name, settings }: Resource<'Client'> | Resource<'Storage'>): void {
  if (settings.Address !== undefined && settings.Password !== undefined) return;
  const daemon = kind === 'Client' ? 'File' : 'Storage';
  throw new DirigentError(
    'BAD_INPUT',
    `${kind} "${name}" needs the Address and Password of its ${daemon} daemon for this.`,
  );
}

function loginOf(vault: Vault, config: Configuration, resource: Resource<'Client'> | Resource<'Storage'>): DaemonLogin {
  requireDaemon(resource);
  const director = directorOf(config);
  const { settings } = openSecrets(vault, resource);
  return {
    name: resource.name,
    address: settings.Address ?? '',
    lanAddress: settings.LanAddress,
    port: settings.Port,
    key: keyOf(settings.Password ?? ''),
    tls: tlsOf(settings),
    director: director.name,
    sourceAddress: director.settings.SourceAddress,
    connectSeconds: director.settings[resource.kind === 'Client' ? 'FdConnectTimeout' : 'SdConnectTimeout'],
    heartbeatSeconds: settings.HeartbeatInterval || director.settings.HeartbeatInterval,
  };
}
