import { visiblePart } from '../access/visibility.ts';
import type { Resource, ResourceKind } from '../config/resource.ts';
import { DirigentError } from '../errors.ts';
import { getResource, resourcesOf } from '../resources/configuration.ts';
import { type Arguments, badInput, splitLine } from './arguments.ts';
import type { Call } from './command.ts';
import type { Dialogue } from './dialogue.ts';

export interface Menu {
  /** What is chosen: "Job". */
  what: string;
  heading: string;
  prompt: string;
}

/** Bareos's numbered menu. One with a single choice asks nothing. */
export async function choose(
  dialogue: Dialogue,
  { what, heading, prompt }: Menu,
  list: () => string[] | Promise<string[]>,
): Promise<{ number: number; choice: string }> {
  const choices = await dialogue.pin(list);
  const [first] = choices;
  if (first === undefined) throw new DirigentError('NOT_FOUND', `There is no ${what} to choose.`);
  if (choices.length === 1) {
    dialogue.say(`Automatically selected ${what}: ${first}`);
    return { number: 1, choice: first };
  }
  if (dialogue.batch) throw badInput(`Name the ${what}, such as ${choices.slice(0, 10).join(', ')}.`);
  const width = String(choices.length).length;
  dialogue.say(heading, choices.map((choice, index) => `${String(index + 1).padStart(width)}: ${choice}`).join('\n'));
  for (;;) {
    const answer = dialogue.ask(`${prompt} (1-${choices.length}): `).trim();
    const choice = /^\d+$/.test(answer) ? choices[Number(answer) - 1] : undefined;
    if (choice !== undefined) return { number: Number(answer), choice };
    dialogue.say(`Please enter a number between 1 and ${choices.length}`);
  }
}

/** The resource of that name or, with none, the one chosen from a menu. */
export async function chooseResource<Kind extends ResourceKind>(
  call: Call,
  kind: Kind,
  name: string | undefined,
  isOffered: (resource: Resource<Kind>) => boolean = (): boolean => true,
): Promise<Resource<Kind>> {
  const visible = visiblePart(call.ctx.actor, call.config);
  if (name) return getResource(visible, kind, name);
  const menu = { what: kind, heading: `The defined ${kind} resources are:`, prompt: `Select ${kind} resource` };
  const names = (): string[] => resourcesOf(visible, kind).flatMap((each) => (isOffered(each) ? each.name : []));
  return getResource(visible, kind, (await choose(call, menu, names)).choice);
}

/** Asks nothing if `yes` is among the arguments, or if nobody can answer. */
export function confirm(dialogue: Dialogue, named: Arguments, question: string): boolean {
  if (named.has('yes') || dialogue.batch) return true;
  for (;;) {
    const answer = dialogue.ask(`${question} (yes/no): `).trim().toLowerCase();
    if (/^(y|yes|n|no)$/.test(answer)) return answer.startsWith('y');
    dialogue.say('Invalid response. You must answer yes or no.');
  }
}

/** Shows a run before it is queued. The answer is yes, no, or the arguments to change. */
export function review(dialogue: Dialogue, type: string, facts: Record<string, unknown>): boolean | string[] {
  const known = Object.entries(facts).filter(([, value]) => value != null);
  const width = Math.max(...known.map(([label]) => label.length)) + 2;
  dialogue.say(`Run ${type} job`, ...known.map(([label, value]) => `${`${label}:`.padEnd(width)}${value}`));
  for (;;) {
    const answer = dialogue.ask('OK to run? (yes/mod/no): ');
    const [word = '', ...changes] = splitLine(answer);
    const is = (full: string): boolean => full.startsWith(word.toLowerCase());
    if (changes.length === 0 && is('yes')) return true;
    if (changes.length === 0 && is('no')) {
      dialogue.say('Job not run.');
      return false;
    }
    if (is('mod') || is('.mod')) return changes.length > 0 ? changes : askForChanges(dialogue);
    dialogue.say(`Illegal response ${answer}`);
  }
}

/** Bareos has a menu here. A script that answers that one by number must stop, and not change something else. */
function askForChanges(dialogue: Dialogue): string[] {
  const changes = splitLine(dialogue.ask('Enter the changes, as keyword=value: '));
  const bare = changes.find((word) => !word.includes('='));
  if (bare === undefined) return changes;
  throw badInput(`"${bare}" is not of the form keyword=value. Job not run.`);
}
