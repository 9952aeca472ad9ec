import type { ChangeJson, CommittedJson } from '../../protocol/rest/configuration.ts';
import { print } from './print.ts';

export function printCommitted(committed: CommittedJson): void {
  const { changed, revision } = committed;
  print(committed, () =>
    changed
      ? `Revision ${revision.number} is now in force.`
      : `No changes; revision ${revision.number} stays in force.`,
  );
}

/** Like a diff: `+` for what is added, `-` for what goes, `~` for a resource that changes. */
export function formatDifferences({
  changes,
  queryFileChanged,
}: {
  changes: ChangeJson[];
  queryFileChanged: boolean;
}): string {
  const paragraphs = changes.map(({ kind, name, action, text, directives }) => {
    if (action !== 'CHANGED') return marked(action === 'ADDED' ? '+ ' : '- ', text).join('\n');
    const lines = directives.flatMap(({ before, after, inherited }) => {
      const pair = [...marked('-   ', before), ...marked('+   ', after)];
      return inherited ? pair.map((line) => `${line}  # from its JobDefs`) : pair;
    });
    return [`~ ${kind} "${name}"`, ...lines].join('\n');
  });
  if (queryFileChanged) paragraphs.push('~ The QueryFile');
  return paragraphs.join('\n\n') || 'No changes.';
}

function marked(mark: string, text: string | null): string[] {
  return (
    text
      ?.trimEnd()
      .split('\n')
      .map((line) => mark + line) ?? []
  );
}
