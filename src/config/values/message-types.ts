/** Those of Bareos's types of message that Dirigent has. The others may be named, and select nothing. */
export const RUN_MESSAGE_TYPES = ['info', 'warning', 'notsaved', 'error', 'fatal'] as const;
const MESSAGE_TYPES = [...RUN_MESSAGE_TYPES, 'mount', 'volmgmt', 'audit'] as const;
export type MessageType = (typeof MESSAGE_TYPES)[number];

/** What a list such as `all, !info` comes to, read from left to right. */
export function selectTypes(written: readonly string[]): MessageType[] {
  const isOn = (type: MessageType): boolean =>
    written.findLast((word) => word === 'all' || word === type || word === `!${type}`)?.startsWith('!') === false;
  // Bareos ends a failed run with a fatal message and a report of type error. Here one line stands for both.
  return MESSAGE_TYPES.filter((type) => isOn(type) || (type === 'fatal' && isOn('error')));
}
