import { auditList } from '../../access/audit.ts';
import { logIn, openSession } from '../../access/login.ts';
import { viewerOf } from '../../access/permissions.ts';
import { createToken, type NewToken, revokeToken, type Token, tokenList } from '../../access/tokens.ts';
import { readPage } from '../../db/page.ts';
import { ACCESS_ENDPOINTS, type TokenJson } from '../../protocol/rest/access.ts';
import { pageJson, routesFor } from './route.ts';

export const ACCESS_ROUTES = routesFor(ACCESS_ENDPOINTS, {
  logIn: async ({ ctx }, { body }) => newTokenJson(await logIn(ctx, body)),
  openSession: async ({ ctx }) => newTokenJson(await openSession(ctx)),
  getViewer: async ({ ctx }) => viewerOf(ctx.actor),
  listTokens: async ({ ctx }, { query }) =>
    pageJson(await readPage(ctx, tokenList(ctx.clock(), query), query), tokenJson),
  createToken: async ({ ctx }, { body }) => newTokenJson(await createToken(ctx, body)),
  revokeToken: async ({ ctx }, { params }) => tokenJson(await revokeToken(ctx, params.id)),
  listAuditEntries: async ({ ctx }, { query }) =>
    pageJson(await readPage(ctx, auditList(query), query), (entry) => {
      const { outcome, actor, tokenId, address, requestId, action, detail, count } = entry;
      return { at: entry.at.toISOString(), outcome, actor, tokenId, address, requestId, action, detail, count };
    }),
});

function newTokenJson({ token, secret }: NewToken): TokenJson & { secret: string } {
  return { ...tokenJson(token), secret };
}

function tokenJson(token: Token): TokenJson {
  const { id, name, kind, origin, console, clients, director, createdBy } = token;
  return {
    id,
    name,
    kind,
    origin,
    console,
    clients,
    director,
    createdBy,
    createdAt: token.createdAt.toISOString(),
    expiresAt: token.expiresAt?.toISOString() ?? null,
    revokedAt: token.revokedAt?.toISOString() ?? null,
  };
}
