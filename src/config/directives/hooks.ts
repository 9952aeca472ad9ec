import { BACKUP_LEVELS, VERIFY_LEVELS } from '../levels.ts';
import { choice } from '../values/choice.ts';
import { EVENT_PATTERN } from '../values/events.ts';
import { TIME } from '../values/numbers.ts';
import { reference, SECRET, text } from '../values/text.ts';
import { ENABLED, IDENTITY } from './common.ts';
import { list, one } from './directive.ts';
import { HONOURED } from './status.ts';

export const TRIGGER = {
  ...IDENTITY,
  Enabled: ENABLED,
  Job: one(reference('Job'), HONOURED, { required: true }),
  Secret: one(SECRET, HONOURED, { required: true }),
  Scheme: one(choice(['Standard', 'GitHub', 'Token']), HONOURED, { default: 'Standard' }),
  Level: one(choice([...BACKUP_LEVELS, ...VERIFY_LEVELS]), HONOURED),
  Debounce: one(TIME, HONOURED),
};

// The message leaves the value out, since a URL often holds a token.
const HTTP_URL = text('URL', (token, complain) => {
  if (!/^https?:\/\//i.test(token.text) || !URL.canParse(token.text)) {
    complain.error(token, 'Expected a URL that starts with https:// or http://.');
  }
});

export const WEBHOOK = {
  ...IDENTITY,
  Enabled: ENABLED,
  URL: one(HTTP_URL, HONOURED, { required: true }),
  Secret: one(SECRET, HONOURED, { required: true }),
  Events: list(EVENT_PATTERN, HONOURED),
};
