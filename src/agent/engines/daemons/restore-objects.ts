import { bytesOf } from '../../../volume/byte-path.ts';
import type { Job } from './job.ts';
import type { Peer } from './peer.ts';

/** What is needed before any file. Bacula's Director keeps the other types to itself. */
const RESTORE_FIRST = 25;

/** Gives plugins back what they saved for themselves. */
export async function sendRestoreObjects({ context: { call } }: Job, client: Peer): Promise<void> {
  let sent = 0;
  for (let skip = 0; ; ) {
    const { objects } = await call('readRestoreObjects', { skip });
    if (objects.length === 0) break;
    skip += objects.length;
    for (const { runId, fullLength, objectIndex, type, compression, fileIndex, ...parts } of objects) {
      if (type !== RESTORE_FIRST && !client.dialect.takesPluginOptions) continue;
      const data = Buffer.from(parts.data, 'base64');
      // It ends the line, and the daemon would read only up to any white space in it.
      const plugin = atob(parts.plugin).replace(/[ \t\n\r]/g, '\x01');
      const fields = [data.length, fullLength, objectIndex, type, compression, fileIndex, plugin];
      client.send(
        bytesOf(`restoreobject JobId=${runId} ${fields.join(',')}\n`),
        Buffer.from(parts.name, 'base64'),
        data,
      );
      sent += 1;
    }
    await client.connection.channel.drain();
  }
  if (sent > 0) await client.askPatiently('the restore objects', /^2000 OK ObjectRestored/, 'restoreobject end\n');
}
