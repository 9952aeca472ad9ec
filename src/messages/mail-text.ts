import { localTime } from '../schedule/time-zone.ts';
import type { Message, Report } from './event.ts';

/** A report as plain text: its facts, and then the messages that this receiver takes. */
export function composeMail(
  { title, facts }: Report,
  messages: readonly Message[],
  timeZone: string,
): { subject: string; body: string } {
  const timeOf = (at: Date): string => localTime(at, timeZone);
  const show = (value: unknown): string => (value instanceof Date ? `${timeOf(value)} ${timeZone}` : String(value));
  const known = facts.filter(([, value]) => value != null);
  const width = Math.max(...known.map(([label]) => label.length)) + 3;
  const lines = [
    title,
    '',
    ...known.map(([label, value]) => `  ${`${label}:`.padEnd(width)}${show(value)}`),
    '',
    ...messages.map(({ at, type, text }) => `${timeOf(at)}  ${type === 'info' ? '' : `${type}: `}${text}`),
  ];
  return {
    subject: `Dirigent: ${title}`.replace(/[^\x20-\x7e]/g, '?'),
    body: `${lines.map(oneLine).join('\n')}\n`,
  };
}

/** A file's name or a script's output must not pass for a line of the report. */
function oneLine(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
