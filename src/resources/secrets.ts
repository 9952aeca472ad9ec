import type { Vault } from '../access/vault.ts';
import type { Resource } from '../config/resource.ts';
import { mapSecrets, REDACTED } from '../config/secrets.ts';
import { DirigentError } from '../errors.ts';

/** Seals the secrets that were given, and keeps those of `stored` where the resource has the placeholder. */
export function sealSecrets(vault: Vault, resource: Resource, stored: Resource | undefined): Resource {
  const kept: Record<string, unknown> = stored?.declared ?? {};
  return mapResourceSecrets(resource, (plain, directive) => {
    if (plain !== REDACTED) return vault.seal(plain, titleOf(resource));
    const sealed = kept[directive];
    if (typeof sealed === 'string') return sealed;
    throw new DirigentError(
      'BAD_INPUT',
      `${titleOf(resource)} has ${directive} = "${REDACTED}", and no such secret is stored. Give the secret itself.`,
    );
  });
}

export function openSecrets<R extends Resource>(vault: Vault, resource: R): R {
  return mapResourceSecrets(resource, (sealed) => vault.open(sealed, titleOf(resource)));
}

/** Puts the secrets of `stored` in place of placeholders. A sealed secret is tied to a name, so a new name needs this. */
export function revealSecrets<Values extends object>(vault: Vault, stored: Resource, values: Values): Values {
  const plain: Record<string, unknown> = openSecrets(vault, stored).declared;
  return mapSecrets(stored.kind, values, (value, directive) =>
    value === REDACTED ? String(plain[directive] ?? value) : value,
  );
}

export function redactSecrets<R extends Resource>(resource: R): R {
  return mapResourceSecrets(resource, () => REDACTED);
}

function mapResourceSecrets<R extends Resource>(resource: R, change: (secret: string, directive: string) => string): R {
  return {
    ...resource,
    declared: mapSecrets(resource.kind, resource.declared, change),
    settings: mapSecrets(resource.kind, resource.settings, change),
  };
}

/** Also what ties a sealed secret to its resource, so its form is part of the stored format. */
function titleOf({ kind, name }: Resource): string {
  return `${kind} "${name}"`;
}
