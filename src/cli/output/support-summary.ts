import { engineOf } from '../../config/engine.ts';
import type { Resource } from '../../config/resource.ts';
import { type SupportNote, supportNotes } from '../../config/support.ts';

/** A directive that is in use and not honoured. */
interface SupportUse extends SupportNote {
  kind: Resource['kind'];
  /** How many resources use it. */
  count: number;
}

export function summarizeSupport(resources: readonly Resource[]): SupportUse[] {
  const uses = new Map<string, SupportUse>();
  const engines = resources.flatMap((resource) => (resource.kind === 'Storage' ? engineOf(resource) : []));
  // What a JobDefs asks for counts in the Jobs that inherit it.
  for (const resource of resources.filter(({ kind }) => kind !== 'JobDefs')) {
    for (const note of supportNotes(resource, engines)) {
      const key = `${resource.kind} ${note.directive}`;
      uses.set(key, { kind: resource.kind, ...note, count: (uses.get(key)?.count ?? 0) + 1 });
    }
  }
  return [...uses.values()];
}

/** A paragraph for each degree of consequence, with a line for each reason. */
export function formatSupport(uses: readonly SupportUse[]): string[] {
  const sections: [string, SupportUse[]][] = [
    ['Unsupported; runs that need these are refused:', uses.filter((use) => use.refusesRun)],
    ['Unsupported; runs go on without these:', uses.filter((use) => use.status === 'unsupported' && !use.refusesRun)],
    ['No effect here:', uses.filter((use) => use.status === 'no-effect')],
  ];
  return sections
    .filter(([, section]) => section.length > 0)
    .map(([heading, section]) => {
      const lines = [...new Set(section.map(({ reason }) => reason))].map((reason) => {
        const names = section
          .filter((use) => use.reason === reason)
          .map(({ kind, directive }) => `${kind}.${directive}`);
        return `  ${names.join(', ')}: ${reason}`;
      });
      return [heading, ...lines].join('\n');
    });
}
