import { VOLUME_ENDPOINTS } from '../../protocol/rest/volumes.ts';
import { counted } from '../../quantities.ts';
import { askAll } from '../connection.ts';
import type { Place } from './places.ts';
import type { Scan } from './session.ts';

const MAX_NAMED = 20;
const NOT_EXPECTED = ['WRITING', 'ERROR', 'PURGED', 'ARCHIVE'];

/** A copy of the catalog still lists what was pruned after it. It is a warning: other machines may have the same Location. */
export async function reportAbsent({ send, warn }: Scan, storage: string, places: readonly Place[]): Promise<void> {
  const present = new Set(places.flatMap(({ names }) => names));
  const listed = await askAll((page) => send(VOLUME_ENDPOINTS.listVolumes, { query: { ...page, storage } }));
  const absent = listed.filter(
    ({ name, status, location }) =>
      !present.has(name) && !NOT_EXPECTED.includes(status) && places.some((place) => place.location === location),
  );
  if (absent.length === 0) return;
  const names = absent.slice(0, MAX_NAMED).map(({ name }) => `"${name}"`);
  if (absent.length > MAX_NAMED) names.push(`and ${absent.length - MAX_NAMED} more`);
  const what = `The catalog lists ${counted(absent.length, 'Volume')} of Storage "${storage}" that the scan did not find`;
  const advice = 'Unless they are elsewhere, or were written during the scan, their backups cannot be restored.';
  warn(`${what}: ${names.join(', ')}. ${advice}`);
}
