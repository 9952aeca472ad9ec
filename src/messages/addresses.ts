import { BlockList, isIPv4, isIPv6 } from 'node:net';
import { DirigentError } from '../errors.ts';

/** One list for each family: a single one would take an IPv6 rule such as ::/0 to cover IPv4 too. */
export type Networks = Record<Family, BlockList>;
type Family = 'ipv4' | 'ipv6';

/** Private, shared, loopback, link-local, multicast and reserved. Of IPv6, only 2000::/3 is public at all. */
const NOT_PUBLIC = `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.0.2.0/24 192.88.99.0/24
   192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24 224.0.0.0/3
   ::/3 4000::/2 8000::/1 2001::/23 2001:db8::/32 2002::/16 3fff::/20`;
/** Parsed at first use, which spares a cold start Node's large pattern for IPv6. */
let notPublic: Networks | undefined;

/** CIDRs or single addresses, between commas or spaces. */
export function parseNetworks(text: string): Networks {
  const networks = { ipv4: new BlockList(), ipv6: new BlockList() };
  for (const cidr of text.split(/[\s,]+/).filter(Boolean)) {
    const [, address = '', prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(cidr) ?? [];
    const family = familyOf(address);
    const bits = family === 'ipv4' ? 32 : 128;
    if (!family || Number(prefix) > bits) {
      throw new DirigentError(
        'BAD_INPUT',
        `DIRIGENT_WEBHOOK_ALLOW has "${cidr}", which is no CIDR such as 10.0.0.0/8.`,
      );
    }
    networks[family].addSubnet(address, Number(prefix ?? bits), family);
  }
  return networks;
}

export function mayConnect(given: string, allowed: Networks): boolean {
  const address = unwrap(given);
  const family = familyOf(address);
  notPublic ??= parseNetworks(NOT_PUBLIC);
  return family !== undefined && (!notPublic[family].check(address, family) || allowed[family].check(address, family));
}

/** A mapped or NAT64 address leads to the IPv4 address in its last 32 bits. */
function unwrap(address: string): string {
  if (familyOf(address) !== 'ipv6') return address;
  const canonical = new URL(`http://[${address.replace(/%.*/, '')}]`).hostname.slice(1, -1);
  const [, ...groups] = /^(?:::ffff:|64:ff9b::)(\w+):(\w+)$/.exec(canonical) ?? [];
  const numbers = groups.map((group) => Number.parseInt(group, 16));
  return numbers.flatMap((number) => [number >> 8, number & 255]).join('.') || canonical;
}

function familyOf(address: string): Family | undefined {
  if (isIPv4(address)) return 'ipv4';
  return isIPv6(address) ? 'ipv6' : undefined;
}
