import { closeSync, fsyncSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { makeDirectory } from '../make-directory.ts';
import { hasErrno } from '../system-errors.ts';

/** What `serve` keeps on disk. */
export interface DataDir {
  root: string;
  postgres: string;
  volumes: string;
  config: string;
  adminToken: string;
  secretKey: string;
  /** The digest of the configuration files as `serve` last applied them. */
  appliedDigest: string;
  /** Says where the catalog is, if it is not in `postgres`. */
  outsideDatabase: string;
}

export function openDataDir(path: string): DataDir {
  const root = resolve(path);
  makeDirectory(root, 0o700);
  return {
    root,
    postgres: join(root, 'postgres'),
    volumes: join(root, 'volumes'),
    config: join(root, 'bareos-dir.conf'),
    adminToken: join(root, 'admin.token'),
    secretKey: join(root, 'secret.key'),
    appliedDigest: join(root, 'applied.sha256'),
    outsideDatabase: join(root, 'outside-database'),
  };
}

export function readIfPresent(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch (error) {
    if (hasErrno(error, 'ENOENT')) return undefined;
    throw error;
  }
}

export function readOrCreate(path: string, create: () => string): string {
  const existing = readIfPresent(path);
  if (existing) return existing;
  const value = create();
  writePrivate(path, `${value}\n`);
  return value;
}

/** A crash leaves the old file or the new one, never a part. */
export function writePrivate(path: string, text: string): void {
  const temporary = `${path}.new`;
  writeFileSync(temporary, text, { mode: 0o600, flush: true });
  renameSync(temporary, path);
  const directory = openSync(dirname(path), 'r');
  try {
    fsyncSync(directory);
  } finally {
    closeSync(directory);
  }
}
