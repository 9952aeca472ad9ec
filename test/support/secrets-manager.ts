import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

/** What keeps the AWS SDK on loopback, with credentials that open nothing. */
const NO_AWS = {
  AWS_REGION: 'us-east-1',
  AWS_ACCESS_KEY_ID: 'test',
  AWS_SECRET_ACCESS_KEY: 'test',
  AWS_EC2_METADATA_DISABLED: 'true',
};

/** Answers GetSecretValue from `secrets`, by ARN, to the callers that `mayRead` lets in. */
export async function startSecretsManager(secrets, mayRead = (_arn) => true) {
  const reads = [];
  const server = createServer(async (request, response) => {
    const { SecretId } = await json(request);
    const reply = (status, body) =>
      response.writeHead(status, { 'content-type': 'application/x-amz-json-1.1' }).end(JSON.stringify(body));
    const isSigned = /^AWS4-HMAC-SHA256 .*\/secretsmanager\/aws4_request/.test(request.headers.authorization);
    reads.push(SecretId);
    if (request.headers['x-amz-target'] !== 'secretsmanager.GetSecretValue' || !isSigned || !mayRead(SecretId)) {
      reply(400, { __type: 'AccessDeniedException', Message: 'Access is denied.' });
    } else if (SecretId in secrets) reply(200, { ARN: SecretId, SecretString: secrets[SecretId] });
    else reply(400, { __type: 'ResourceNotFoundException', Message: 'There is no such secret.' });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    reads,
    env: { ...NO_AWS, AWS_ENDPOINT_URL: url, AWS_ENDPOINT_URL_SECRETS_MANAGER: url },
    stop: () => void server.close().closeAllConnections(),
  };
}
