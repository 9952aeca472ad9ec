import { dirname, normalize } from 'node:path/posix';
import { engineOf } from '../../config/engine.ts';
import { fileListsIn } from '../../config/file-lists.ts';
import type { Resource } from '../../config/resource.ts';
import { commandWords, substitute, type Variables } from '../../protocol/command-line.ts';
import { remember } from '../../remember.ts';
import { type Configuration, findResource, resourcesOf } from '../../resources/configuration.ts';
import { scriptsOf } from '../../runs/plan/scripts.ts';
import { storageOf } from './offline.ts';

/** What one agent has to be allowed, for the Jobs to run as they are written. */
export interface AgentNeeds {
  /** Null for the director agent. */
  client: string | null;
  allowScripts: string[];
  allowBootstraps: string[];
  /** Commands and bootstrap files whose directory the configuration does not tell. */
  unresolved: string[];
}

/** A command or a bootstrap file, and the agent that deals with it. */
interface Use {
  client: string | null;
  option: 'allowScripts' | 'allowBootstraps';
  text: string;
}

/** The root, a directory right below it, or one of a system's programs. Allowing it would allow a shell, or much else. */
const SHARED_DIRECTORY = /^\/[^/]*$|\/s?bin$/;

/** The director agent comes first. An agent that needs nothing is left out. The configuration must be valid. */
export function agentNeedsOf(config: Configuration): AgentNeeds[] {
  const agents = new Map<string | null, Record<Use['option'] | 'unresolved', Set<string>>>();
  for (const job of resourcesOf(config, 'Job')) {
    const variables = { n: job.name, c: job.settings.Client ?? '%c' };
    for (const { client, option, text } of usesOf(config, job)) {
      const needs = remember(agents, client, () => ({
        allowScripts: new Set<string>(),
        allowBootstraps: new Set<string>(),
        unresolved: new Set<string>(),
      }));
      const path = option === 'allowScripts' ? scriptPath(text, variables) : directoryOf(substitute(text, variables));
      if (path) needs[option].add(path);
      else needs.unresolved.add(text);
    }
  }
  return Array.from(agents, ([client, { allowScripts, allowBootstraps, unresolved }]) => ({
    client,
    allowScripts: [...allowScripts].sort(),
    allowBootstraps: [...allowBootstraps].sort(),
    unresolved: [...unresolved].sort(),
  })).sort((a, b) => ((a.client ?? '') < (b.client ?? '') ? -1 : 1));
}

function usesOf(config: Configuration, job: Resource<'Job'>): Use[] {
  const { Type, Client, FileSet, WriteBootstrap, Bootstrap } = job.settings;
  const fileSet = Type === 'Backup' || Type === 'Verify' ? findResource(config, 'FileSet', FileSet) : undefined;
  const commands = [
    ...scriptsOf(config, job).filter(({ kind, before, after }) => kind === 'COMMAND' && (before || after)),
    ...(fileSet ? fileListsIn(fileSet.settings) : [])
      .filter(({ isCommand }) => isCommand)
      .map(({ source, onClient }) => ({ text: source, onClient })),
  ];
  const uses: Use[] = [];
  for (const { text, onClient } of commands) {
    if (!onClient) uses.push({ client: null, option: 'allowScripts', text });
    else if (Client && usesClientAgent(config, job)) uses.push({ client: Client, option: 'allowScripts', text });
  }
  if (Type === 'Backup' && WriteBootstrap) {
    uses.push(
      WriteBootstrap.startsWith('|')
        ? { client: null, option: 'allowScripts', text: WriteBootstrap.slice(1) }
        : { client: null, option: 'allowBootstraps', text: WriteBootstrap },
    );
  }
  if (Type === 'Restore' && Bootstrap) uses.push({ client: null, option: 'allowBootstraps', text: Bootstrap });
  return uses;
}

/** An Admin Job runs nothing on its Client. With a Storage daemon, the File daemon runs the Client's commands. */
function usesClientAgent(config: Configuration, job: Resource<'Job'>): boolean {
  const { Type, JobToVerify } = job.settings;
  const writer = (Type === 'Verify' && findResource(config, 'Job', JobToVerify)) || job;
  const { FullBackupPool, DifferentialBackupPool, IncrementalBackupPool } = writer.settings;
  const pools = Type === 'Backup' ? [FullBackupPool, DifferentialBackupPool, IncrementalBackupPool] : [undefined];
  return Type !== 'Admin' && pools.some((pool) => engineOf(storageOf(config, writer, pool)) === 'FILES');
}

/** The program's directory or, if that is a shared one, the program alone. */
function scriptPath(command: string, variables: Variables): string | undefined {
  const program = programOf(command, variables);
  const directory = directoryOf(program);
  if (directory && !SHARED_DIRECTORY.test(directory)) return directory;
  return program.startsWith('/') && !program.includes('%') ? normalize(program) : undefined;
}

function programOf(command: string, variables: Variables): string {
  try {
    return commandWords(command, variables)[0] ?? '';
  } catch {
    // A quote that is never closed. The run will say so.
    return '';
  }
}

/** The deepest directory that holds the file, whatever the `%` codes left in it come to. Never the root. */
function directoryOf(path: string): string | undefined {
  const directory = dirname(normalize(path.replace(/%.*/s, '%')));
  return path.startsWith('/') && directory !== '/' ? directory : undefined;
}
