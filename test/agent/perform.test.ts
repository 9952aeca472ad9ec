import { expect, test, vi } from 'vitest';
import * as daemons from '../../src/agent/engines/daemons/run.ts';
import { perform } from '../../src/agent/perform.ts';
import { createRunLog } from '../../src/agent/run-log.ts';
import { createSharedState } from '../../src/agent/shared-state.ts';

test("%P is the agent's process id, in scripts and for the lists of a run with daemons", async () => {
  const command = vi.spyOn(daemons, 'commandDaemons').mockResolvedValue({ status: 'OK' });
  const log = createRunLog();
  const before = [{ kind: 'COMMAND', text: 'echo %P', onSuccess: true }];
  await perform(
    { type: 'DAEMONS', before, after: [], variables: {} },
    { state: createSharedState(), log, allowScripts: ['/bin', '/usr/bin'], stop: new AbortController().signal },
  );
  const [[{ variables }]] = command.mock.calls;
  command.mockRestore();
  expect([log.take().at(-1).text, variables.P]).toEqual([`${process.pid}`, `${process.pid}`]);
});
