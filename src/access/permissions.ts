import { DirigentError } from '../errors.ts';
import { PERMISSIONS, type Permission } from '../protocol/vocabulary.ts';
import { type AclKind, type Actor, GUARDED_KINDS, type GuardedKind } from './actor.ts';

interface Rule {
  /** Words of Bareos's console. The Command ACL must allow one of them. */
  commands: readonly string[];
  /** It concerns everything, so it is only for those from whom nothing is hidden. */
  wholeSite?: true;
}

/** Whoever may start or stop a run may follow it. */
const READING = ['list', 'llist', 'status', 'show', 'run', 'rerun', 'restore', 'cancel'];

const RULES: Record<Permission, Rule> = {
  READ: { commands: READING },
  SHOW: { commands: ['show'] },
  BROWSE: { commands: ['list', 'llist', 'restore'] },
  RUN: { commands: ['run'] },
  RERUN: { commands: ['rerun'] },
  RESTORE: { commands: ['restore'] },
  CANCEL: { commands: ['cancel'] },
  ENABLE: { commands: ['enable'] },
  DISABLE: { commands: ['disable'] },
  QUERY: { commands: ['query'] },
  SQL: { commands: ['sqlquery'] },
  HOLD: { commands: ['update'] },
  ADD_VOLUME: { commands: ['add', 'label'] },
  UPDATE_VOLUME: { commands: ['update'] },
  PURGE: { commands: ['purge'] },
  PRUNE: { commands: ['prune'], wholeSite: true },
  MONITOR: { commands: ['status', 'messages'], wholeSite: true },
  DISMISS: { commands: ['messages'], wholeSite: true },
  SHOW_ALL: { commands: ['show'], wholeSite: true },
  // Whoever may change the configuration may change their own ACLs.
  ADMINISTER: { commands: ['configure'], wholeSite: true },
};

export function isRestricted(actor: Actor): boolean {
  return closedKindOf(actor) !== undefined;
}

/** The first kind of resource whose ACL hides something. */
function closedKindOf({ acls }: Actor): GuardedKind | undefined {
  return acls && GUARDED_KINDS.find((kind) => !acls[kind].isOpen);
}

/** What an actor is told of itself. */
export interface Viewer {
  name: string;
  tokenId: number | null;
  restricted: boolean;
  permissions: Permission[];
}

export function viewerOf(actor: Actor): Viewer {
  const permissions = PERMISSIONS.filter((permission) => !obstacleTo(actor, permission));
  return { name: actor.name, tokenId: actor.tokenId ?? null, restricted: isRestricted(actor), permissions };
}

export function authorize(actor: Actor, permission: Permission): void {
  const obstacle = obstacleTo(actor, permission);
  if (obstacle) throw forbidden(obstacle);
}

function obstacleTo(actor: Actor, permission: Permission): string | undefined {
  const { commands, wholeSite } = RULES[permission];
  if (actor.serves) return `"${actor.name}" is an agent's token, which can only take work.`;
  if (permission === 'READ' && actor.mayRead) return undefined;
  if (!commands.some((command) => allows(actor, 'Command', command))) {
    return `The Command ACL of "${actor.name}" does not allow ${commands.slice(0, 3).join(' or ')}.`;
  }
  const closed = wholeSite && closedKindOf(actor);
  return closed ? `This concerns the whole site, and the ${closed} ACL of "${actor.name}" is not *all*.` : undefined;
}

/** What has no Client, say, is not subject to the Client ACL. */
export function allows({ acls }: Actor, kind: AclKind, name: string | null | undefined): boolean {
  return name == null || !acls || acls[kind].allows(name);
}

export function authorizeNames(actor: Actor, names: Partial<Record<AclKind, string | null | undefined>>): void {
  for (const [kind, name] of Object.entries(names) as [AclKind, string | null | undefined][]) {
    if (!allows(actor, kind, name)) throw forbidden(`The ${kind} ACL of "${actor.name}" does not allow "${name}".`);
  }
}

export function forbidden(message: string): DirigentError {
  return new DirigentError('FORBIDDEN', message);
}
