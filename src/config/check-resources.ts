import { type CheckResult, checkConfig } from './check.ts';
import { tableOf } from './directives/table.ts';
import { RESOURCE_KINDS, type ResourceKind } from './kinds.ts';
import { printResources } from './print.ts';
import { checkShape } from './read/json-shape.ts';
import { Report, startOf } from './report.ts';
import type { SourceFile } from './source.ts';
import { cite } from './spelling.ts';

/**
 * `checkConfig` for resources that arrive as JSON. Each is printed as a file named after it, such as `Job "web"`, and
 * diagnostics point into that text. It needs zod, so the server loads it at its first use.
 */
export function checkResources(resources: readonly { kind: ResourceKind; declared: unknown }[]): CheckResult {
  const report = new Report();
  const files = new Map<string, SourceFile>();
  resources.forEach(({ kind, declared }, index) => {
    const title = `${kind} ${cite(nameIn(declared))}`;
    const path = files.has(title) ? `${title} #${index + 1}` : title;
    const values = RESOURCE_KINDS.includes(kind)
      ? checkShape(tableOf(kind), declared, startOf(path), report)
      : report.error(startOf(path), `${cite(kind)} is not a kind of resource.`);
    if (values) files.set(path, { path, text: printResources([{ kind, declared: values }]) });
  });
  if (!report.ok) return { ok: false, diagnostics: report.diagnostics(), resources: [] };
  return checkConfig({ files: [...files.values()], roots: [...files.keys()], includes: [] });
}

function nameIn(declared: unknown): string {
  const name = typeof declared === 'object' && declared !== null && 'Name' in declared ? declared.Name : undefined;
  return typeof name === 'string' ? name : '';
}
