import { type Entries, placeOf, titleOf } from '../read/entry.ts';
import type { Report } from '../report.ts';
import { REDACTED } from '../secrets.ts';

const MIN_LENGTH = 16;

/** Nothing limits guesses at a hook, and one signed request lets a Secret be guessed offline. */
export function checkHookSecrets(named: Entries, report: Report): void {
  for (const hook of [...named.Trigger.values(), ...named.Webhook.values()]) {
    const { Secret } = hook.declared;
    if (Secret === undefined || Secret === REDACTED || Secret.replace(/^whsec_/, '').length >= MIN_LENGTH) continue;
    report.warn(
      placeOf(hook, 'Secret'),
      `The Secret of ${titleOf(hook)} has fewer than ${MIN_LENGTH} characters, so it could be guessed.`,
      'Make one with: echo whsec_$(openssl rand -base64 32)',
    );
  }
}
