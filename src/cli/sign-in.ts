import { messageOf } from '../errors.ts';
import { call, type Server } from '../protocol/client.ts';
import { ACCESS_ENDPOINTS } from '../protocol/rest/access.ts';
import { quoteForShell } from './output/format.ts';
import { isJson, logger } from './output/print.ts';

/** The token is a new one that expires. It stands in the fragment, which a browser sends to no server. */
export async function signInLink(server: Server): Promise<{ url: string; tokenId: number; expiresAt: string | null }> {
  const { id, secret, expiresAt } = await call(server, ACCESS_ENDPOINTS.openSession, {});
  return { url: `${server.url.replace(/\/+$/, '')}/#token=${secret}`, tokenId: id, expiresAt };
}

/** What a server that has just started says of its dashboard. With --json it says nothing, so no token is made. */
export async function dashboardLines(server: Server): Promise<string[]> {
  if (isJson()) return [];
  try {
    const { url } = await signInLink(server);
    return [`Dashboard: ${url}`, '  The link signs you in for 12 hours. "dirigent dashboard" prints a new one.', ''];
  } catch (error) {
    logger.warn(`There is no sign-in link: ${messageOf(error)}`);
    return [];
  }
}

/** The shell command that points other commands at a server. */
export function exportLine(url: string, tokenFile: string): string {
  return `export DIRIGENT_URL=${url} DIRIGENT_TOKEN=$(cat ${quoteForShell(tokenFile)})`;
}
