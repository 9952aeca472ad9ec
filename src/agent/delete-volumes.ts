import { messageOf } from '../errors.ts';
import type { Logger } from '../log.ts';
import { AGENT_ENDPOINTS } from '../protocol/agent/endpoints.ts';
import type { Deletion, DeletionReport } from '../protocol/agent/volumes.ts';
import { call, type Server } from '../protocol/client.ts';
import { causeOf, hasErrno } from '../system-errors.ts';
import { deleteVolume } from '../volume/stores/directory/delete.ts';

/** Never rejects: what is not reported is offered again. */
export async function deleteVolumes(server: Server, deletions: readonly Deletion[], log: Logger): Promise<void> {
  const volumes: DeletionReport['volumes'] = [];
  for (const deletion of deletions) {
    const error = await deleteEverywhere(deletion, log);
    if (error) log.warn(`Volume "${deletion.name}" was not deleted. ${error}`);
    volumes.push({ id: deletion.id, error: error?.slice(0, 2000) });
  }
  await call(server, AGENT_ENDPOINTS.reportDeletions, { body: { volumes } }).catch((error: unknown) =>
    log.warn(`Could not report deleted Volumes: ${messageOf(error)}`),
  );
}

/** Returns why it failed, if it did. With none of its directories there, a disk may just not be mounted. */
async function deleteEverywhere({ name, locations, session }: Deletion, log: Logger): Promise<string | undefined> {
  let reached = false;
  for (const location of locations) {
    try {
      if (await deleteVolume(location, name, session))
        log.info(`Deleted the purged Volume "${name}" from ${location}.`);
      reached = true;
    } catch (error) {
      if (!hasErrno(error, 'ENOENT')) return `${location}: ${causeOf(error)}.`;
    }
  }
  return reached ? undefined : `There is no directory ${locations.join(' or ')}.`;
}
