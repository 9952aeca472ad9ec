import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { open, readdir, rm } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DirigentError, messageOf } from '../errors.ts';
import { hasErrno } from '../system-errors.ts';

type Release = () => Promise<void>;

const SOCKET_NAME = /^lock-[0-9a-f]{12}$/;
const LONGEST_SOCKET_PATH = 103;
const ATTEMPTS = 5;

/**
 * Keeps other processes out of the directory until the lock is released or this process ends, however it ends.
 * The lock is a listening Unix socket: unlike a recorded process id, it cannot outlive its holder.
 */
export async function lockDataDir(directory: string): Promise<Release> {
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const release = await tryLock(directory).catch((error: unknown) => {
      throw new DirigentError('UNAVAILABLE', `Cannot lock ${directory}: ${messageOf(error)}`);
    });
    if (release) return release;
    // Two that start together see each other, and both step back.
    await setTimeout(randomInt(10, 100));
  }
  throw new DirigentError(
    'CONFLICT',
    `Another Dirigent is using ${directory}. Stop it, or give this one its own --data-dir.`,
  );
}

/** Each contender listens first and looks for others second, so of any two at least one sees the other. */
async function tryLock(directory: string): Promise<Release | undefined> {
  const handle = await open(directory, 'r');
  const server = createServer((socket) => socket.destroy()).unref();
  const release = async (): Promise<void> => {
    await new Promise((resolve) => server.close(resolve));
    await handle.close();
  };

  try {
    // A socket's address is short. Going through the descriptor makes the directory's own length irrelevant.
    const base = existsSync('/proc/self/fd') ? `/proc/self/fd/${handle.fd}` : directory;
    const own = join(base, `lock-${randomBytes(6).toString('hex')}`);
    if (Buffer.byteLength(own) > LONGEST_SOCKET_PATH) throw new Error('its path is too long for a socket.');
    await once(server.listen(own), 'listening');

    const sockets = (await readdir(base)).filter(isLockName).map((name) => join(base, name));
    const held = await Promise.all(sockets.filter((path) => path !== own).map(isHeldElseRemove));
    if (!held.includes(true) && existsSync(own)) return release;
  } catch (error) {
    await release();
    throw error;
  }
  await release();
  return undefined;
}

async function isHeldElseRemove(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    if (hasErrno(error, 'EAGAIN', 'ECONNRESET')) return true;
    if (!hasErrno(error, 'ECONNREFUSED', 'ENOENT')) throw error;
    await rm(path, { force: true });
    return false;
  } finally {
    socket.destroy();
  }
}

/** Whether an entry of a directory is a lock on it, held or left behind. */
export function isLockName(name: string): boolean {
  return SOCKET_NAME.test(name);
}
