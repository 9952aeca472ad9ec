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

export function formatTable(header: readonly string[], rows: readonly (readonly (string | null)[])[]): string {
  const lines = [header, ...rows].map((row) =>
    row.map((cell) => (cell ?? '').replaceAll('\n', '\\n').replaceAll('\t', '\\t')),
  );
  const widths = header.map((_, column) => lines.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function kindOf({ type, level }: Pick<RunJson, 'type' | 'level'>): string {
  if (type === 'VERIFY' && level) return `Verify ${titleOf(level)}`;
  return titleOf(type === 'BACKUP' && level ? level : type);
}

export function formatRun(run: RunJson): string {
  const head = `Run ${run.id} (${run.job}, ${kindOf(run)})`;
  if (!isFinal(run.status))
    return [`${head} is ${run.status.toLowerCase()}.`, run.waitingFor?.message].filter(Boolean).join(' ');
  const bytes = formatBytes(run.type === 'VERIFY' ? run.readBytes : run.bytes);
  const totals = `${counted(run.files, 'file')}, ${bytes}${wroteInVain(run) ? ', not kept' : ''}.`;
  return [`${head} ended ${run.status}: ${totals}`, run.statusReason].filter(Boolean).join(' ');
}

export function formatLogLine({ at, severity, text }: LogLineJson): string {
  return `${formatTime(at)}  ${severity === 'INFO' ? '' : `${severity.toLowerCase()}: `}${text}`;
}

export function quoteForShell(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
