import { fileListOf } from '../../config/file-lists.ts';
import { DirigentError, messageOf } from '../../errors.ts';
import type { FileLists } from '../../protocol/agent/file-lists.ts';
import type { Task } from '../../protocol/agent/tasks.ts';
import type { Verdict } from '../../protocol/vocabulary.ts';
import type { RunCaller } from '../lease.ts';
import type { RunLog } from '../run-log.ts';
import { createListReader, type ListReader } from './read.ts';
import { resolveFileLists } from './resolve.ts';

interface Options {
  call: RunCaller;
  log: RunLog;
  allowScripts: readonly string[];
  stop: AbortSignal;
}

/**
 * Does a stage's part in its FileSet's lists. A director agent reads its own and sends them to the server. The Client's
 * agent fetches those, reads the rest, and puts their paths into the task's FileSet. Never rejects.
 */
export async function readListsOf(task: Task, { call, log, allowScripts, stop }: Options): Promise<Verdict> {
  const readHere = createListReader({
    variables: task.variables,
    allowScripts,
    onLine: (text) => log.add('INFO', text),
    signal: stop,
  });
  let sent: FileLists | undefined;
  const read: ListReader = async (list) => {
    if (list.onClient) return readHere(list);
    sent ??= await call('readFileLists', {});
    const found = sent.lists.find(({ text }) => text === list.text);
    if (!found) throw new DirigentError('CONFLICT', `No director agent has read the FileSet's list "${list.text}".`);
    return Buffer.from(found.content, 'base64');
  };

  try {
    if (task.type === 'SCRIPTS' && task.fileLists.length > 0) {
      const lists = [];
      for (const list of task.fileLists.flatMap((text) => fileListOf(text) ?? []))
        lists.push({ text: list.text, content: (await readHere(list)).toString('base64') });
      await call('reportFileLists', { lists });
    }
    if (task.type !== 'BACKUP' && task.type !== 'VERIFY') return { status: 'OK' };

    const { settings, counts, isEmpty } = await resolveFileLists(task.fileSet.settings, read);
    task.fileSet.settings = settings;
    for (const { text, paths } of counts) log.add('INFO', `Paths in the list "${text}": ${paths}.`);
    return isEmpty ? { status: 'WARNING', reason: "The FileSet's lists include no path." } : { status: 'OK' };
  } catch (error) {
    return { status: 'ERROR', reason: messageOf(error) };
  }
}
