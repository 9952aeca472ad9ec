import { tableOf } from './directives/table.ts';
import type { ResourceKind } from './kinds.ts';

/** Shown in place of a secret. Sent back, it stands for the secret that is stored. */
export const REDACTED = '<redacted>';

/** A copy of a resource's values with every password, secret and key passed through `change`. */
export function mapSecrets<Values extends object>(
  kind: ResourceKind,
  values: Values,
  change: (secret: string, directive: string) => string,
): Values {
  const table = tableOf(kind);
  const changed: Record<string, string> = {};
  for (const [name, value] of Object.entries(values)) {
    const directive = table[name];
    if (directive?.form === 'one' && directive.type.secret && typeof value === 'string') {
      changed[name] = change(value, name);
    }
  }
  return { ...values, ...changed };
}
