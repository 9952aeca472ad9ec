import type { RestoreSource } from '../../protocol/agent/tasks.ts';
import { causeOf, hasErrno } from '../../system-errors.ts';
import { belongsTo, type Session } from '../block.ts';
import { volumeNameIn } from '../labels.ts';
import type { StoreAt, StoredVolume } from '../stores/store.ts';
import { BlockScanner } from './block-scanner.ts';

export type Span = RestoreSource['spans'][number];

interface Candidate {
  volume?: StoredVolume;
  fault?: string;
  /** Its label is right, and the session begins where it should. */
  sound?: boolean;
  /** Why reading it failed. */
  error?: unknown;
}

/**
 * Takes the first sound copy or, failing that, the first that may hold something of the session. `isOutOfReach` says
 * that a sound one may yet be where we could not look.
 */
export async function findVolume(
  span: Span,
  session: Session,
  storeAt: StoreAt,
): Promise<{ volume: StoredVolume | undefined; fault: string | undefined; isOutOfReach: boolean }> {
  const candidates: Candidate[] = [];
  for (const location of span.locations) {
    const candidate = await inspect(span, session, location, storeAt);
    candidates.push(candidate);
    if (candidate.sound) break;
  }
  const best = candidates.find(({ sound }) => sound) ?? candidates.find(({ volume }) => volume);
  for (const candidate of candidates) if (candidate !== best) await candidate.volume?.close();
  const isOutOfReach = !best?.sound && mayBeElsewhere(candidates);
  if (best && !isOutOfReach) return { volume: best.volume, fault: best.fault, isOutOfReach };
  const fault = candidates.flatMap(({ fault }) => fault ?? []).join(', and ') || 'is missing';
  return { volume: best?.volume, fault, isOutOfReach };
}

/** A disk that fails to read has lost the data. Any other failure, such as a refusal, says nothing about the Volume. */
export function isDamage(error: unknown): boolean {
  return hasErrno(error, 'EIO');
}

/** One directory that has gone may be a former Location. With none there, a disk may just not be mounted. */
function mayBeElsewhere(candidates: readonly Candidate[]): boolean {
  const present = candidates.filter(({ error }) => !hasErrno(error, 'ENOENT'));
  if (present.length === 0) return candidates.length > 0;
  return present.some(({ error }) => error !== undefined && !isDamage(error));
}

async function inspect(span: Span, session: Session, location: string, storeAt: StoreAt): Promise<Candidate> {
  let volume: StoredVolume | undefined;
  try {
    volume = await storeAt(location).open(span.volume);
    if (!volume) return { fault: `is missing from ${location}` };
    const scanner = new BlockScanner(volume);
    const label = await scanner.blockAt(0);
    const name = label && volumeNameIn(label);
    if (name === undefined) return { volume, fault: `in ${location} has no valid label` };
    if (name === span.volume) {
      const first = await scanner.blockAt(span.startAddress);
      return { volume, sound: first !== undefined && belongsTo(first, session) };
    }
    await volume.close();
    return { fault: `in ${location} is labelled ${JSON.stringify(name)}` };
  } catch (error) {
    await volume?.close();
    return { fault: `could not be read in ${location}: ${causeOf(error)}`, error };
  }
}
