import type { NextRunJson } from '../../protocol/rest/configuration.ts';
import type { LogLineJson, RunJson } from '../../protocol/rest/runs.ts';
import { isFinal, titleOf, wroteInVain } from '../../protocol/vocabulary.ts';
import { counted, formatBytes } from '../../quantities.ts';

/** This machine's time, with its zone, since the Director's may be another. */
export function formatTime(instant: string): string {
  return new Date(instant).toLocaleString('sv', { timeZoneName: 'short' }).replace(/ (\d:)/, ' 0$1');
}

export function formatSeconds(seconds: number): string {
  if (seconds >= 3 * 86_400) return `${(seconds / 86_400).toFixed(1)} days`;
  return seconds >= 3600 ? `${Number((seconds / 3600).toFixed(1))} h` : `${seconds} s`;
}

export function formatNextRun(run: NextRunJson): string {
  return run ? [formatTime(run.at), run.level && titleOf(run.level)].filter(Boolean).join(' ') : 'none';
}

export type Row = readonly (string | number | null)[];

export function formatTable(header: readonly string[], rows: readonly Row[]): string {
  const body = rows.map(textsOf);
  const head = textsOf(header);
  const widths = head.map((title, column) =>
    body.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), title.length),
  );
  const rule = widths.map((width) => '-'.repeat(width));
  const lineOf = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ');
  return [head, rule, ...body].map((row) => lineOf(row).trimEnd()).join('\n');
}

function textsOf(row: Row): string[] {
  return row.map((cell) =>
    String(cell ?? '')
      .replaceAll('\n', '\\n')
      .replaceAll('\t', '\\t'),
  );
}

/** Whom an agent, or its token, serves. */
export function formatServed({ clients, director }: { clients: readonly string[]; director: boolean }): string {
  return [...clients, ...(director ? ['the Director'] : [])].join(', ');
}

export function kindOf({ type, level }: Pick<RunJson, 'type' | 'level'>): string {
  if (type === 'VERIFY' && level) return `Verify ${titleOf(level)}`;
  return titleOf(type === 'BACKUP' && level ? level : type);
}

/** A Verify writes nothing, so its size is what it read. */
export function sizeOf({ type, bytes, readBytes }: RunJson): string {
  return formatBytes(type === 'VERIFY' ? readBytes : bytes);
}

export function formatRun(run: RunJson): string {
  const head = `Run ${run.id} (${run.job}, ${kindOf(run)})`;
  if (!isFinal(run.status))
    return [`${head} is ${run.status.toLowerCase()}.`, run.waitingFor?.message].filter(Boolean).join(' ');
  const totals = `${counted(run.files, 'file')}, ${sizeOf(run)}${wroteInVain(run) ? ', not kept' : ''}.`;
  return [`${head} ended ${run.status}: ${totals}`, run.statusReason].filter(Boolean).join(' ');
}

export function formatLogLine({ at, severity, text }: LogLineJson): string {
  return `${formatTime(at)}  ${severity === 'INFO' ? '' : `${severity.toLowerCase()}: `}${text}`;
}

export function quoteForShell(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
