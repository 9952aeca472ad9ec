import type { Engine } from '../../config/engine.ts';
import type { Resource } from '../../config/resource.ts';
import { supportNotes } from '../../config/support.ts';
import { DirigentError } from '../../errors.ts';
import { remember } from '../../remember.ts';

interface Notice {
  text: string;
  refusesRun: boolean;
}

/** A resource never changes, and each claim would look through all its directives again. */
const unsupported: Record<Engine, WeakMap<Resource, Notice[]>> = { FILES: new WeakMap(), DAEMONS: new WeakMap() };

export function unsupportedIn(resources: Resource[], engine: Engine): Notice[] {
  return resources.flatMap((resource) =>
    remember(unsupported[engine], resource, () =>
      supportNotes(resource, [engine])
        .filter(({ status }) => status === 'unsupported')
        .map(({ directive, reason, refusesRun }) => ({
          text: `${resource.kind} "${resource.name}" uses ${directive}, which is not supported: ${reason}`,
          refusesRun,
        })),
    ),
  );
}

export function refuseUnsupported(resources: Resource[], engine: Engine): void {
  const obstacles = unsupportedIn(resources, engine).filter(({ refusesRun }) => refusesRun);
  if (obstacles.length > 0) throw new DirigentError('UNSUPPORTED', obstacles.map(({ text }) => text).join(' '));
}
