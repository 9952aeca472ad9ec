import { hash, timingSafeEqual } from 'node:crypto';
import type { Resource } from '../config/resource.ts';
import { openSecrets } from '../resources/secrets.ts';
import type { Vault } from './vault.ts';

/** The password that logs in as the Director or the Console, if one does. */
export function passwordOf(vault: Vault, owner: Resource<'Director'> | Resource<'Console'>): string | undefined {
  // In Bareos, the password of such a Console only opens the way to a second login.
  if (owner.kind === 'Console' && owner.settings.UsePamAuthentication) return undefined;
  return openSecrets(vault, owner).settings.Password;
}

/** In constant time. It compares digests, so that the time does not tell a length either. */
export function isSameSecret(offered: string, expected: string): boolean {
  return timingSafeEqual(hash('sha256', offered, 'buffer'), hash('sha256', expected, 'buffer'));
}
