import { realpath, stat } from 'node:fs/promises';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import { DirigentError } from '../../errors.ts';

interface Resolved {
  /** With the symlinks in its directory resolved, though it may be one itself. */
  name: string;
  real: string;
  isFile: boolean;
}

/**
 * The path to run a program by, if it is one of the allowed programs or lies below an allowed directory. A symlink or
 * `..` cannot lead out of them. A bare name is looked for in those directories, and then on the PATH.
 */
export async function findAllowedProgram(program: string, paths: readonly string[]): Promise<string> {
  const refuse = (why: string): DirigentError => new DirigentError('FORBIDDEN', why);
  if (paths.length === 0) throw refuse('This agent runs no scripts. Start it with --allow-scripts DIR.');
  if (program.includes('/') && !isAbsolute(program)) throw refuse('Give the program by its name or its absolute path.');

  const searched = [...paths, ...(process.env.PATH ?? '').split(delimiter).filter(isAbsolute)];
  const candidates = isAbsolute(program) ? [program] : searched.map((directory) => join(directory, program));
  const found = (await resolveAll(candidates)).filter(({ isFile }) => isFile);
  const allowed = await resolveAll(paths);
  // A symlink allows only its own name: what it leads to may be many programs in one, as Debian's pg_wrapper is.
  const isNamed = (path: string): boolean => allowed.some(({ isFile, name }) => isFile && name === path);
  const isAllowed = (path: string): boolean =>
    isNamed(path) || allowed.some(({ isFile, real }) => !isFile && path.startsWith(join(real, '/')));

  const chosen = found.find(({ name, real }) => isNamed(name) || isAllowed(real));
  // A script may go by its link's name. A link elsewhere could be redirected after this check.
  if (chosen) return isAllowed(chosen.name) ? chosen.name : chosen.real;
  const [first] = found;
  if (!first) throw new DirigentError('NOT_FOUND', `There is no program ${program}.`);
  const subject = first.name === first.real ? first.name : `${first.name} leads to ${first.real}, which`;
  throw refuse(`${subject} is not in a directory that this agent was given with --allow-scripts.`);
}

/** Leaves out those that do not exist. */
async function resolveAll(paths: readonly string[]): Promise<Resolved[]> {
  const resolve = async (path: string): Promise<Resolved> => ({
    name: join(await realpath(dirname(path)), basename(path)),
    real: await realpath(path),
    isFile: (await stat(path)).isFile(),
  });
  const results = await Promise.allSettled(paths.map(resolve));
  return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
}
