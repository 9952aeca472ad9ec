import { type Diagnostic, invalidConfiguration } from '../../config/diagnostic.ts';
import type { Resource } from '../../config/resource.ts';
import type { ConfigSource } from '../../config/source.ts';
import { checkSource } from '../../resources/check-source.ts';
import { remarkOn } from '../output/print.ts';
import { readConfig } from './read-config.ts';

export interface ConfigOptions {
  allowCommands?: boolean;
}

interface CheckedFiles {
  ok: boolean;
  source: ConfigSource;
  diagnostics: Diagnostic[];
  resources: Resource[];
}

export function checkFiles(path: string, options: ConfigOptions): CheckedFiles {
  const read = readConfig(path, options);
  const checked = checkSource(read.source);
  // An include that could not be read is an error to both, and only the reader knows why.
  const placeOf = ({ severity, file, line, column }: Diagnostic): string => `${severity} ${file}:${line}:${column}`;
  const explained = new Set(read.diagnostics.map(placeOf));
  const diagnostics = [...read.diagnostics, ...checked.diagnostics.filter((each) => !explained.has(placeOf(each)))];
  return {
    ok: diagnostics.every(({ severity }) => severity !== 'error'),
    source: read.source,
    diagnostics,
    resources: checked.resources,
  };
}

/** Reads a configuration that is to be applied. Its warnings are printed, and an error is thrown. */
export function loadValidConfig(path: string, options: ConfigOptions): ConfigSource {
  const { ok, source, diagnostics } = checkFiles(path, options);
  if (!ok) throw invalidConfiguration(diagnostics);
  remarkOn(diagnostics);
  return source;
}
