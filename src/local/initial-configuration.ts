import { createHash } from 'node:crypto';
import { type ConfigSource, sourceFromText } from '../config/source.ts';
import type { Context } from '../context.ts';
import { applyConfiguration } from '../resources/apply.ts';
import { findConfiguration } from '../resources/load.ts';
import { runJob } from '../runs/queue/requests.ts';
import type { Run } from '../runs/run.ts';
import { type DataDir, readIfPresent, writePrivate } from './data-dir.ts';
import { STARTER_JOB, starterConfiguration } from './starter.ts';

/**
 * Puts a configuration in force as `serve` starts. Files are applied only if they changed since `serve` last applied
 * them, so that a restart does not undo changes made over the API. With no files and an empty database, this can write
 * the starter configuration, and return its first backup.
 */
export async function configureAtStart(
  ctx: Context,
  dataDir: DataDir,
  { files, wantsStarter }: { files: ConfigSource | undefined; wantsStarter?: boolean },
): Promise<Run | undefined> {
  const current = await findConfiguration(ctx);
  if (files) {
    if (!current || readIfPresent(dataDir.appliedDigest) !== digestOf(files)) await applyFiles(ctx, dataDir, files);
    else
      ctx.log.info(
        `The configuration files are as they were at the last start, so revision ${current.revision.number} stays in force.`,
      );
    return undefined;
  }
  if (current || !wantsStarter) return undefined;

  const text = starterConfiguration(dataDir);
  writePrivate(dataDir.config, text);
  await applyFiles(ctx, dataDir, sourceFromText(text, dataDir.config));
  return runJob(ctx, { job: STARTER_JOB });
}

async function applyFiles(ctx: Context, dataDir: DataDir, source: ConfigSource): Promise<void> {
  const { revision, changed } = await applyConfiguration(ctx, source, { message: 'Applied by dirigent serve' });
  if (changed) ctx.log.info(`Applied the configuration as revision ${revision.number}.`);
  writePrivate(dataDir.appliedDigest, digestOf(source));
}

/** Of the texts alone: the same files may be named by another path. */
function digestOf({ files, queryFile }: ConfigSource): string {
  return createHash('sha256')
    .update(JSON.stringify([...files, queryFile].map((file) => file?.text)))
    .digest('hex');
}
