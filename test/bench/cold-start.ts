import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { startPostgres } from '../../src/local/postgres/start.ts';
import { gatewayEvent } from '../support/gateway.js';
import { startSecretsManager } from '../support/secrets-manager.ts';
import { median, timed, withDirectory } from './harness.ts';

const ROUNDS = 21;
const TOKEN = 'token-of-the-benchmark';
const INVOKE = `
  const { handler } = await import(process.argv[1]);
  const reply = await handler(JSON.parse(process.argv[2]), {});
  process.stdout.write(JSON.stringify(reply), () => process.exit());`;
const BUILD_BARE = `
  import { FOR_LAMBDA } from './scripts/build-aws.js';
  import { bundle } from './scripts/bundle.js';
  await bundle({ ...FOR_LAMBDA, plugins: [], entryPoints: ['test/bench/bare-handler.js'], outdir: process.argv[1] });`;

async function node(script, args, env) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script, ...args], {
    env,
  });
  return stdout;
}

/** From the start of a process to its answer to a GraphQL query. Only ours checks a token. */
export function coldStart(report) {
  return withDirectory(async (directory) => {
    const postgres = await startPostgres(`${directory}/postgres`);
    const { username, password } = new URL(postgres.url);
    const secrets = await startSecretsManager({ login: JSON.stringify({ username, password }), key: 'k'.repeat(48) });
    const env = {
      ...secrets.env,
      DATABASE_URL: postgres.url,
      DATABASE_LOGIN_ARN: 'login',
      DIRIGENT_SECRET_KEY_ARN: 'key',
    };
    const headers = { host: 'localhost', 'content-type': 'application/json', authorization: `Bearer ${TOKEN}` };
    const query = Buffer.from(JSON.stringify({ query: '{ runs { totalCount } }' }));
    const event = JSON.stringify(gatewayEvent({ method: 'POST', url: '/graphql', headers }, query));
    const plain = { DATABASE_URL: postgres.url, DIRIGENT_SECRET_KEY: 'k'.repeat(48) };
    const start = (file, env) =>
      timed(async () => {
        const output = await node(INVOKE, [file, event], env);
        if (!output.includes('{\\"runs\\":{\\"totalCount\\":0}}')) throw new Error(`${file} answered: ${output}`);
      });

    try {
      await node(BUILD_BARE, [directory]);
      await node(INVOKE, [resolve('dist/lambda/migrate.mjs'), '{}'], { ...env, DIRIGENT_TOKEN: TOKEN });
      const [bare, ours, deployed] = [[], [], []];
      for (let round = 0; round < ROUNDS; round++) {
        bare.push(await start(`${directory}/bare-handler.mjs`, plain));
        ours.push(await start(resolve('dist/lambda/api.mjs'), plain));
        deployed.push(await start(resolve('dist/lambda/api.mjs'), env));
      }
      report('Cold start of a bare Apollo and pg handler', 1000 * median(bare), 'ms');
      report('Cold start of the api bundle, in the same environment', median(ours) / median(bare), 'times', {
        atMost: 1.5,
      });
      report('The same, reading two secrets from Secrets Manager', median(deployed) / median(bare), 'times', {
        atMost: 1.5,
      });
    } finally {
      secrets.stop();
      await postgres.stop();
    }
  });
}
