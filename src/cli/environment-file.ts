import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import { dirname } from 'node:path';
import { DirigentError } from '../errors.ts';
import { makeDirectory } from '../make-directory.ts';
import { causeOf, hasErrno } from '../system-errors.ts';
import { syncDirectory } from '../volume/stores/directory/store.ts';

// Lines of NAME='value', which both systemd and a shell read.

const MAX_BYTES = 2 << 20;
const ASSIGNMENT = /^(\w+)=(['"]?)(.*)\2$/;

/** Its lines; none if there is no such file. */
export async function readEnvironmentFile(path: string): Promise<string[]> {
  try {
    const stat = await fs.lstat(path);
    if (!stat.isFile() || stat.size > MAX_BYTES)
      throw new Error(`it is not a regular file of up to ${MAX_BYTES} bytes`);
    const text = await fs.readFile(path, 'utf8');
    return text === '' ? [] : text.replace(/\n$/, '').split('\n');
  } catch (error) {
    if (hasErrno(error, 'ENOENT')) return [];
    throw new DirigentError('BAD_INPUT', `Could not read ${path}: ${causeOf(error)}.`);
  }
}

export function variableIn(lines: readonly string[], name: string): string | undefined {
  return lines.map((line) => ASSIGNMENT.exec(line)).findLast((match) => match?.[1] === name)?.[3];
}

/** Sets the variables and keeps the other lines. The file is replaced in one step, and only its owner can ever read it. */
export async function writeEnvironmentFile(
  path: string,
  lines: readonly string[],
  variables: Record<string, string>,
): Promise<void> {
  const kept = lines.filter((line) => !Object.hasOwn(variables, ASSIGNMENT.exec(line)?.[1] ?? ''));
  const temporary = `${path}.${randomUUID()}`;
  try {
    const assignments = Object.entries(variables).map(([name, value]) => {
      if (/['\p{Cc}]/u.test(value)) throw new Error(`${name} holds a quote or a control character`);
      return `${name}='${value}'`;
    });
    makeDirectory(dirname(path), 0o755);
    await fs.writeFile(temporary, `${[...kept, ...assignments].join('\n')}\n`, {
      flag: 'wx',
      mode: 0o600,
      flush: true,
    });
    await fs.rename(temporary, path);
    await syncDirectory(dirname(path));
  } catch (error) {
    await fs.unlink(temporary).catch(() => undefined);
    throw new DirigentError('UNAVAILABLE', `Could not write ${path}: ${causeOf(error)}.`);
  }
}
