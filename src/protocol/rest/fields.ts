import { z } from 'zod';
import { urlInteger } from '../endpoint.ts';
import { MAX_INTEGER } from '../limits.ts';

/** In a reply, where it is always in UTC. */
export const instant = z.iso.datetime();
/** In a request, where it may have any offset. */
export const givenInstant = z.iso.datetime({ offset: true }).transform((text) => new Date(text));
/** In a body. */
export const givenId = z.int().min(0).max(MAX_INTEGER);

export const byId = z.object({ id: urlInteger });
export const byName = z.object({ name: z.string() });
