import { isIP } from 'node:net';
import { Token } from 'aws-cdk-lib';
import type { DirigentProps } from './props.ts';

/** Refuses at synthesis what would otherwise be ignored, or fail far into a deployment. */
export function checkProps(path: string, props: DirigentProps): void {
  const { vpc, aurora, existingDatabase: existing, volumes, api, mail, oidc } = props;
  const problems = [
    aurora && existing && 'Give aurora or existingDatabase, not both.',
    vpc && props.natGateways !== undefined && 'natGateways applies only to a new VPC.',
    volumes?.existingBucket && volumes.objectLock && 'volumes.objectLock applies only to a new bucket.',
    outside('natGateways', props.natGateways, 1, 2),
    outside('api.maxConcurrency', api?.maxConcurrency, 1, 1000),
    outside('api.rateLimit', api?.rateLimit, 1, 10_000),
    outside('api.burstLimit', api?.burstLimit, 1, 5000),
    outside('aurora.readers', aurora?.readers, 0, 15),
    outside('aurora.backupRetention, in days,', aurora?.backupRetention?.toDays({ integral: false }), 1, 35),
    outside('existingDatabase.port', existing?.port, 1, 65_535),
    existing && outside('existingDatabase.maxConnections', existing.maxConnections ?? 0, 1, 262_143),
    unlike('existingDatabase.host', existing?.host, /^[\w.-]+$/, 'a host name'),
    unlike('existingDatabase.databaseName', existing?.databaseName, /^[\w-]+$/, 'letters, digits, _ and -'),
    existing?.caCertificates?.includes('-----BEGIN CERTIFICATE-----') === false &&
      'existingDatabase.caCertificates must be PEM text, not the name of a file.',
    unlike('api.publicUrl', api?.publicUrl, /^https:\/\/\S+$/, 'an https URL'),
    unlike('oidc.issuer', oidc?.issuer, /^https:\/\/\S+$/, 'an https URL'),
    unlike('mail.from', mail?.from, /^([\w .-]+<[^\s@<>]+@[^\s@<>]+>|[^\s@<>]+@[^\s@<>]+)$/, 'a mail address'),
    ...(props.webhookAllowedCidrs ?? []).map(
      (cidr) => !isCidr(cidr) && `webhookAllowedCidrs has "${cidr}", which is no range such as 10.0.0.0/16.`,
    ),
  ].filter(Boolean);
  if (problems.length > 0) throw new Error(`${path}: ${problems.join(' ')}`);
}

function outside(name: string, value: number | undefined, least: number, most: number): string | false {
  if (value === undefined || Token.isUnresolved(value)) return false;
  const isWithin = Number.isInteger(value) && value >= least && value <= most;
  return !isWithin && `${name} must be a whole number from ${least} to ${most}, not ${value}.`;
}

function unlike(name: string, text: string | undefined, form: RegExp, wanted: string): string | false {
  if (text === undefined || Token.isUnresolved(text)) return false;
  return !form.test(text) && `${name} must be ${wanted}, not "${text}".`;
}

function isCidr(text: string): boolean {
  const [, address = '', bits] = /^(.+)\/(\d+)$/.exec(text) ?? [];
  return Token.isUnresolved(text) || (isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128));
}
