import type { Diagnostic } from './diagnostic.ts';
import { readEntries } from './read/entries.ts';
import { resolveSettings } from './read/inherit.ts';
import { Report, startOf } from './report.ts';
import type { Resource } from './resource.ts';
import { checkDirector } from './rules/director.ts';
import { checkFileSet } from './rules/file-sets.ts';
import { checkHookSecrets } from './rules/hook-secrets.ts';
import { checkJobs } from './rules/jobs.ts';
import { checkPools } from './rules/pools.ts';
import { checkReferences } from './rules/references.ts';
import { checkRenaming } from './rules/renaming.ts';
import { checkRequired } from './rules/required.ts';
import { checkScripts } from './rules/scripts.ts';
import type { ConfigSource } from './source.ts';

export interface CheckResult {
  ok: boolean;
  diagnostics: Diagnostic[];
  /** In the order written. Empty unless `ok`, so that half a configuration is never used. */
  resources: Resource[];
}

/** Reads a configuration and reports everything that is wrong with it. */
export function checkConfig(source: ConfigSource): CheckResult {
  const report = new Report();
  const { all, named } = readEntries(source, report);
  if (!report.stopped) {
    resolveSettings(all, named.JobDefs, report);
    checkReferences(all, named, report);
    checkRequired(all, named, report);
    checkDirector(named, startOf(source.roots[0] ?? 'configuration'), report);
    checkJobs(named, report);
    checkHookSecrets(named, report);
    for (const job of [...named.Job.values(), ...named.JobDefs.values()]) checkScripts(job, report);
    for (const job of named.Job.values()) checkRenaming(job, report);
    checkPools(named, report);
    for (const fileSet of named.FileSet.values()) checkFileSet(fileSet, report);
  }
  // With no error, every value has its directive's type and the required ones are there.
  const resources = report.ok
    ? all.map(({ kind, name, declared, settings }) => ({ kind, name, declared, settings }) as Resource)
    : [];
  return { ok: report.ok, diagnostics: report.diagnostics(), resources };
}
