import { sql } from 'kysely';
import pg from 'pg';
import { DirigentError } from '../errors.ts';
import { remember } from '../remember.ts';

const MARK = '/* prepared */';
const TRANSACTION_HAS_FAILED = '25P02';

/**
 * Ends a statement that each connection is to parse and plan once, which otherwise costs more than running it. Only for
 * those that most calls send, that have few texts, and whose best plan is the same for any values and size of table.
 */
export const PREPARED = sql.raw(MARK);

export type Send = (client: pg.PoolClient, text: string, values: unknown[]) => Promise<pg.QueryResult>;

/** Returns what sends the statements of one pool, and those that are marked by name. */
export function preparing(): Send {
  const names = new Map<string, string>();
  let count = 0;

  async function queryByName(client: pg.PoolClient, text: string, values: unknown[]): Promise<pg.QueryResult> {
    try {
      return await client.query({ name: remember(names, text, () => `s${++count}`), text, values });
    } catch (error) {
      if (!(error instanceof pg.DatabaseError && error.routine === 'RevalidateCachedQuery')) throw error;
      // A newer release has added a column to what the statement returns. Under new names all are prepared anew.
      names.clear();
      return client.query(text, values).catch((error: unknown) => {
        if (!(error instanceof pg.DatabaseError && error.code === TRANSACTION_HAS_FAILED)) throw error;
        throw new DirigentError('UNAVAILABLE', 'The database has just been upgraded. Try again.');
      });
    }
  }

  return (client, text, values) =>
    text.endsWith(MARK) ? queryByName(client, text, values) : client.query(text, values);
}
