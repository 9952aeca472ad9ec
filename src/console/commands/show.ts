import { visiblePart } from '../../access/visibility.ts';
import { printResources } from '../../config/print.ts';
import { RESOURCE_KINDS, type Resource, type ResourceKind } from '../../config/resource.ts';
import {
  allResources,
  type Configuration,
  getResource,
  isDisabled,
  resourcesOf,
} from '../../resources/configuration.ts';
import { showResource } from '../../resources/visible.ts';
import { badInput, splitArgument } from '../arguments.ts';
import type { Call, Command } from '../command.ts';
import { takeFitting } from '../listings/page.ts';

const keyOf = (kind: ResourceKind): string => (kind.endsWith('s') ? kind : `${kind}s`).toLowerCase();

export const SHOW: Command = {
  summary: 'Show resources, without their secrets',
  usage: `all | disabled | ${RESOURCE_KINDS.map((kind) => `${keyOf(kind)} | ${kind.toLowerCase()}=<name>`).join(' | ')} [verbose]`,
  inScripts: true,
  async run(call: Call): Promise<void> {
    const { actor } = call.ctx;
    const config = visiblePart(actor, call.config);
    const has = (keyword: string): boolean => call.words.some((word) => word.toLowerCase() === keyword);
    const subjects = call.words.filter((word) => !/^(verbose|all|disabled)$/i.test(word));
    const named = subjects.length > 0 ? subjects.flatMap((word) => select(config, word)) : allResources(config);
    const wanted = has('disabled') ? named.filter(isDisabled) : named;

    const start = call.resume<number>() ?? 0;
    const page = takeFitting(wanted.slice(start), ({ settings }) => settings);
    for (const resource of page) {
      const { kind, name, declared, settings } = showResource(actor, resource);
      const values = has('verbose') ? settings : declared;
      call.say(printResources([{ kind, declared: values }]));
      call.give({ [keyOf(kind)]: { [name]: withLowerCaseKeys(values) } });
    }
    if (start + page.length < wanted.length) call.again(start + page.length);
  },
};

/** The keyword may be cut short. */
function select(config: Configuration, word: string): Resource[] {
  const { keyword, value } = splitArgument(word);
  const kind = RESOURCE_KINDS.find((each) => keyword !== '' && keyOf(each).startsWith(keyword));
  if (!kind)
    throw badInput(`"${word}" is not understood here. Show all, or any of ${RESOURCE_KINDS.map(keyOf).join(', ')}.`);
  return value === undefined ? resourcesOf(config, kind) : [getResource(config, kind, value)];
}

function withLowerCaseKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withLowerCaseKeys);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key.toLowerCase(), withLowerCaseKeys(inner)]));
}
