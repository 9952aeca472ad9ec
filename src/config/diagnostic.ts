import { DirigentError } from '../errors.ts';

export interface Diagnostic {
  severity: 'error' | 'warning';
  file: string;
  /** Lines and columns count from 1. */
  line: number;
  column: number;
  message: string;
  /** The line itself, with secrets masked. */
  sourceLine: string;
  suggestion: string | null;
}

/** The form that compilers use, so that editors and terminals link to the place. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, file, line, column, message, sourceLine, suggestion } = diagnostic;
  const lines = [`${file}:${line}:${column}: ${severity}: ${message}`];
  if (sourceLine.trim() !== '') {
    lines.push(`  ${sourceLine}`);
    if (column <= sourceLine.length + 1) lines.push(`  ${sourceLine.slice(0, column - 1).replace(/[^\t]/g, ' ')}^`);
  }
  if (suggestion) lines.push(`  ${suggestion}`);
  // Control characters from a file must not reach the terminal.
  return lines.map((text) => text.replace(/[^\P{Cc}\t]/gu, '?')).join('\n');
}

export function invalidConfiguration(diagnostics: Diagnostic[]): DirigentError {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const places = errors.slice(0, 1).map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
  const count = errors.length === 1 ? 'an error' : `${errors.length} errors. The first`;
  return new DirigentError('INVALID_CONFIGURATION', `The configuration has ${count}: ${places.join('')}`, {
    diagnostics,
  });
}
