import type { Engine } from '../../config/engine.ts';
import { compileRenaming, type Renaming, renamingOfJob } from '../../config/renaming.ts';
import type { Resource } from '../../config/resource.ts';
import { checkLength, DirigentError } from '../../errors.ts';
import { MAX_WHERE } from '../../protocol/limits.ts';
import type { RestoreRequest } from '../run.ts';

export type PlacementInput = { [Name in keyof Renaming | 'where']?: string | null } & { prefixLinks?: boolean | null };

/** Where a restore puts what: the caller's word, and otherwise the Restore Job's. */
export function placementOf(
  input: PlacementInput,
  job: Resource<'Job'> | undefined,
  engine?: Engine,
): Pick<RestoreRequest, 'where' | 'renaming' | 'prefixLinks'> {
  const renaming = renamingAskedFor(input) ?? (job && renamingOfJob(job.settings));
  return {
    // As in Bareos, a renaming takes the place of the Job's Where.
    where: checkWhere(input.where ?? (renaming ? '/' : job?.settings.Where), engine),
    renaming,
    prefixLinks: (input.prefixLinks ?? job?.settings.PrefixLinks) || undefined,
  };
}

function renamingAskedFor({ regexWhere, stripPrefix, addPrefix, addSuffix }: PlacementInput): Renaming | undefined {
  const given = Object.entries({ regexWhere, stripPrefix, addPrefix, addSuffix }).filter(([, text]) => text != null);
  if (given.length === 0) return undefined;
  if (regexWhere != null && given.length > 1) {
    throw new DirigentError('BAD_INPUT', 'Give either RegexWhere, or Strip Prefix, Add Prefix and Add Suffix.');
  }
  const renaming = Object.fromEntries(given);
  compileRenaming(renaming);
  return renaming;
}

/** Restoring in place overwrites live files, so it is never a default for the saved names. */
function checkWhere(where: string | undefined, engine?: Engine): string {
  if (!where)
    throw new DirigentError('BAD_INPUT', 'Say where to restore to: a directory, or / to put the files back in place.');
  checkLength('"where"', where, MAX_WHERE);
  if (/[\0\p{Cs}]/u.test(where)) throw new DirigentError('BAD_INPUT', '"where" holds a character that no path can.');
  const hasDrive = engine === 'DAEMONS' && /^[a-z]:[/\\]/i.test(where);
  if (!where.startsWith('/') && !hasDrive)
    throw new DirigentError('BAD_INPUT', `"where" must be an absolute path, not "${where}".`);
  return where;
}
