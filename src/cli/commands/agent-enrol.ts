import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Command } from 'commander';
import { hasCode } from '../../errors.ts';
import { call } from '../../protocol/client.ts';
import { ACCESS_ENDPOINTS, type TokenJson } from '../../protocol/rest/access.ts';
import { ask, askAll, serverFromEnvironment, TOKEN_FORM } from '../connection.ts';
import { readEnvironmentFile, variableIn, writeEnvironmentFile } from '../environment-file.ts';
import { print } from '../output/print.ts';

interface Options {
  client?: string[];
  director?: boolean;
  allowScripts?: string[];
  allowBootstraps?: string[];
  file: string;
}

type Held = TokenJson & { secret: string };

/** `--client`, `--director` and the `--allow` options are the parent's. */
export function agentEnrolCommand(agent: Command): void {
  agent
    .command('enrol')
    .alias('enroll')
    .description("with an admin's token, get this machine a token for its Clients, and save it; safe to repeat")
    // Not --env-file, which Node takes for its own wherever it stands.
    .option('--file <path>', 'the environment file to save it in, with the URL', '/etc/dirigent/agent.env')
    .addHelpText('after', '\nSay whom the machine serves with --client, --director or both.')
    .action(async (_: unknown, command: Command) => {
      const { client = [], director = false, allowScripts, allowBootstraps, file } = command.optsWithGlobals<Options>();
      if (client.length === 0 && !director) command.error('error: give --client <name> or --director');
      if (allowScripts ?? allowBootstraps)
        command.error('error: give --allow-scripts and --allow-bootstraps where the agent is started');
      const result = await enrol(resolve(file), [...new Set(client)].sort(), director);
      print(result, () =>
        result.created
          ? `Token ${result.tokenId} is in ${result.file}. Start or restart the agent with it.`
          : `Token ${result.tokenId}, in ${result.file}, serves these already.`,
      );
    });
}

async function enrol(
  file: string,
  clients: string[],
  director: boolean,
): Promise<{ file: string; tokenId: number; clients: string[]; director: boolean; created: boolean }> {
  const { url } = serverFromEnvironment();
  const name = `agent@${hostname()}`.replace(/[^\w.@-]/g, '_').slice(0, 127);
  const lines = await readEnvironmentFile(file);
  // A token is never shown to a server other than its own.
  const old =
    variableIn(lines, 'DIRIGENT_URL') === url ? await findHeld(url, variableIn(lines, 'DIRIGENT_TOKEN')) : undefined;
  const fits = old?.kind === 'AGENT' && old.director === director && isDeepStrictEqual(old.clients.toSorted(), clients);
  const token = fits
    ? old
    : await ask(ACCESS_ENDPOINTS.createToken, { body: { name, kind: 'AGENT', clients, director } });
  const revoke = ({ id }: Held): Promise<unknown> => ask(ACCESS_ENDPOINTS.revokeToken, { params: { id } });
  try {
    await writeEnvironmentFile(file, lines, {
      DIRIGENT_URL: url,
      DIRIGENT_TOKEN: token.secret,
      DIRIGENT_CLIENTS: clients.join(','),
      DIRIGENT_DIRECTOR: director ? 'yes' : 'no',
    });
  } catch (error) {
    if (!fits) await revoke(token).catch(() => undefined);
    throw error;
  }
  // One that was made in another way may be in use elsewhere.
  if (!fits && old?.kind === 'AGENT' && old.name === name) await revoke(old);
  return { file, tokenId: token.id, clients, director, created: !fits };
}

/** Undefined unless the server accepts it. */
async function findHeld(url: string, secret: string | undefined): Promise<Held | undefined> {
  if (!secret || !TOKEN_FORM.test(secret)) return undefined;
  const viewer = await call({ url, token: secret }, ACCESS_ENDPOINTS.getViewer, {}).catch((error: unknown) => {
    if (!hasCode(error, 'UNAUTHENTICATED')) throw error;
  });
  if (!viewer) return undefined;
  const tokens = await askAll((page) => ask(ACCESS_ENDPOINTS.listTokens, { query: { ...page, active: 'true' } }));
  const token = tokens.find(({ id }) => id === viewer.tokenId);
  return token && { ...token, secret };
}
