import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import { type FileLists, MAX_DIRECTOR_LIST_BYTES } from '../../protocol/agent/file-lists.ts';
import { type Lease, withLease } from '../lease.ts';

// The server opens no list and runs no command. It only passes on what a director agent has read to the Client's agent.

export function reportFileLists(ctx: Context, lease: Lease, { lists }: FileLists): Promise<void> {
  return withLease(ctx, lease, async ({ db }, { id, stage, host }) => {
    if (stage !== 'BEFORE' || host !== 'DIRECTOR') {
      throw new DirigentError('CONFLICT', `Run ${id} is not reading lists on the Director's host.`);
    }
    const rows = lists.map(({ text, content }, position) => ({
      runId: id,
      position,
      text: Buffer.from(text),
      content: Buffer.from(content, 'base64'),
    }));
    if (rows.reduce((bytes, { content }) => bytes + content.length, 0) > MAX_DIRECTOR_LIST_BYTES) {
      throw new DirigentError('TOO_LARGE', `The lists exceed ${MAX_DIRECTOR_LIST_BYTES} bytes.`);
    }
    await db.deleteFrom('fileLists').where('runId', '=', id).execute();
    if (rows.length > 0) await db.insertInto('fileLists').values(rows).execute();
  });
}

export function readFileLists(ctx: Context, lease: Lease): Promise<FileLists> {
  return withLease(ctx, lease, async ({ db }, run) => {
    const rows = await db.selectFrom('fileLists').select(['text', 'content']).where('runId', '=', run.id).execute();
    return { lists: rows.map(({ text, content }) => ({ text: text.toString(), content: content.toString('base64') })) };
  });
}
