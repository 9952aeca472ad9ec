import pg from 'pg';
import { DirigentError } from '../errors.ts';
import { type DataDir, readIfPresent, writePrivate } from './data-dir.ts';

/** Notes where this directory's catalog is, and returns that. It leaves out the login. */
export function noteOutsideDatabase(dataDir: DataDir, databaseUrl: string): string {
  const { database, host, port } = new pg.Client(databaseUrl);
  const place = `"${database}" on ${host}:${port}`;
  if (readIfPresent(dataDir.outsideDatabase) !== place) writePrivate(dataDir.outsideDatabase, `${place}\n`);
  return place;
}

/** A variable is easily lost. The embedded database would then give the same Volumes a second catalog, and prune by it. */
export function refuseSecondCatalog({ root, outsideDatabase }: DataDir): void {
  const place = readIfPresent(outsideDatabase);
  if (place === undefined) return;
  throw new DirigentError(
    'CONFLICT',
    `${root} was last used with the database ${place}, but DATABASE_URL is not set. Set it; or, to use the embedded database, which lacks that catalog, delete ${outsideDatabase}.`,
  );
}
