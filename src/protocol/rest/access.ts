import { z } from 'zod';
import type { Endpoint } from '../endpoint.ts';
import { AUDIT_OUTCOMES, PERMISSIONS, TOKEN_KINDS, TOKEN_ORIGINS } from '../vocabulary.ts';
import { byId, givenInstant, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';

const name = z.string().max(127);

const TokenJson = z.object({
  id: z.int(),
  name: z.string(),
  kind: z.enum(TOKEN_KINDS),
  origin: z.enum(TOKEN_ORIGINS),
  console: z.string().nullable(),
  clients: z.array(z.string()),
  director: z.boolean(),
  createdBy: z.string(),
  createdAt: instant,
  expiresAt: instant.nullable(),
  revokedAt: instant.nullable(),
});
export type TokenJson = z.infer<typeof TokenJson>;

const NewTokenJson = TokenJson.extend({ secret: z.string().describe('The token itself. It is not shown again.') });

export const ACCESS_ENDPOINTS = {
  logIn: {
    method: 'POST',
    path: '/v1/logins',
    summary: "Exchange a Console's password, or the Director's, for a token that lasts 12 hours",
    anonymous: true,
    body: z.strictObject({
      console: name.optional().describe('Leave it out for the Director.'),
      password: z.string().max(1024),
    }),
    reply: NewTokenJson,
    status: 201,
  },
  openSession: {
    method: 'POST',
    path: '/v1/sessions',
    summary: "Make a token with the caller's own rights that lasts at most 12 hours, as for a sign-in link",
    reply: NewTokenJson,
    status: 201,
  },
  getViewer: {
    method: 'GET',
    path: '/v1/viewer',
    summary: 'Say who the caller is, and what it may do',
    reply: z.object({
      name: z.string(),
      tokenId: z.int().nullable(),
      restricted: z.boolean().describe('Its ACLs hide something.'),
      permissions: z.array(z.enum(PERMISSIONS)),
    }),
  },
  listTokens: {
    method: 'GET',
    path: '/v1/tokens',
    summary: 'List tokens, newest first',
    query: PageQuery.extend({ active: z.stringbool().optional() }),
    reply: pageOf(TokenJson),
  },
  createToken: {
    method: 'POST',
    path: '/v1/tokens',
    summary: 'Make a token for an admin, a Console or an agent',
    body: z.strictObject({
      name,
      kind: z.enum(TOKEN_KINDS),
      console: name.optional(),
      clients: z.array(name).max(10_000).optional(),
      director: z.boolean().optional(),
      expiresAt: givenInstant.optional(),
    }),
    reply: NewTokenJson,
    status: 201,
  },
  revokeToken: {
    method: 'DELETE',
    path: '/v1/tokens/{id}',
    summary: 'Revoke a token',
    params: byId,
    reply: TokenJson,
  },
  listAuditEntries: {
    method: 'GET',
    path: '/v1/audit',
    summary: 'List changes and refusals, newest first',
    query: PageQuery.extend({
      actor: z.string().optional(),
      action: z.string().optional(),
      outcome: z.enum(AUDIT_OUTCOMES).optional(),
    }),
    reply: pageOf(
      z.object({
        at: instant,
        outcome: z.enum(AUDIT_OUTCOMES),
        actor: z.string().nullable(),
        tokenId: z.int().nullable(),
        address: z.string().nullable(),
        requestId: z.string().nullable(),
        action: z.string(),
        detail: z.string(),
        count: z.int().describe('How often it was refused within the minute.'),
      }),
    ),
  },
} as const satisfies Record<string, Endpoint>;
