import { createReadStream } from 'node:fs';
import fs from 'node:fs/promises';
import type { RestoreSource } from '../../protocol/agent/tasks.ts';
import { readBlocks } from '../../volume/read/blocks.ts';
import { RecordAssembler } from '../../volume/read/record-assembler.ts';
import type { StoreAt } from '../../volume/stores/store.ts';
import { type Contents, Lister, type Spooled, Unusable } from './lister.ts';

/**
 * Reads a backup as a restore would, and writes what the catalog is to have of it to the spool. So nothing is entered
 * until all of it has been read, and memory holds one batch.
 */
export async function spoolRecords(
  source: RestoreSource,
  storeAt: StoreAt,
  path: string,
  signal: AbortSignal,
): Promise<Contents> {
  const spool = await fs.open(path, 'w', 0o600);
  const lister = new Lister((item) => spool.appendFile(`${JSON.stringify(item)}\n`));
  const assembler = new RecordAssembler();
  try {
    for await (const event of readBlocks(source, storeAt)) {
      signal.throwIfAborted();
      if (event.type === 'problem') throw new Unusable(event.text.replace(/\.$/, ''));
      if (event.type !== 'block') continue;
      for (const record of assembler.read(event.block, event.afterGap)) lister.take(record);
      await lister.flush();
    }
    return await lister.finish();
  } finally {
    await lister.settle();
    await spool.close();
  }
}

export async function* readSpool(path: string): AsyncGenerator<Spooled> {
  let rest = '';
  // Not readline, which reads ahead by lines however long they are.
  for await (const chunk of createReadStream(path, { encoding: 'latin1', highWaterMark: 1 << 20 })) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line);
  }
}
