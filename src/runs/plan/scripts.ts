import type { Declared, Resource } from '../../config/resource.ts';
import { SHORTCUTS, shortcutAsScript } from '../../config/script-shortcuts.ts';
import type { Step } from '../../protocol/agent/steps.ts';
import { type Configuration, findResource } from '../../resources/configuration.ts';

export interface Script extends Step {
  before: boolean;
  after: boolean;
  /** It comes before the work, but once a Windows client has taken its snapshot. */
  afterSnapshot: boolean;
  /** Otherwise on the Director's host, or in the server if it is a Console command. */
  onClient: boolean;
}

type Block = NonNullable<Declared<'Job'>['RunScript']>[number];

/** A Job's commands in the order in which they run: its own, and then those of each JobDefs in turn. */
export function scriptsOf(config: Configuration, job: Resource<'Job'>): Script[] {
  const blocks: Block[] = [];
  let owner: Resource<'Job' | 'JobDefs'> | undefined = job;
  for (; owner; owner = findResource(config, 'JobDefs', owner.declared.JobDefs)) {
    const { declared } = owner;
    blocks.push(...(declared.RunScript ?? []));
    for (const name of SHORTCUTS)
      blocks.push(...(declared[name] ?? []).map((command) => shortcutAsScript(name, command)));
  }
  return blocks.flatMap(stepsOf).map((script, index) => ({ ...script, index }));
}

function stepsOf(block: Block): Omit<Script, 'index'>[] {
  const { RunsWhen: when, RunsOnSuccess = true, RunsOnFailure = false, FailJobOnError = true, Target } = block;
  const onClient = block.RunsOnClient ?? Target?.toLowerCase() !== 'no';
  const common = {
    afterSnapshot: when === 'AfterVSS',
    // The files engine takes no snapshot, so the moment after it is the one before the work.
    before: when === 'Before' || when === 'Always' || when === 'AfterVSS',
    after: when === 'After' || when === 'Always',
    onSuccess: RunsOnSuccess,
    onFailure: RunsOnFailure,
    failOnError: FailJobOnError,
  };
  return [
    ...(block.Command ?? []).map((text) => ({ ...common, kind: 'COMMAND' as const, text, onClient })),
    ...(block.Console ?? []).map((text) => ({ ...common, kind: 'CONSOLE' as const, text, onClient: false })),
  ];
}
