import { IPV6_BASE, familyOf } from './address.js';
import { CidrSet } from './cidr-set.js';
import { type Cidr, familyOfCidr, parseCidr, rangeOf, widen } from './cidr.js';
import { type Range, RangeSet, sizeOf } from './range-set.js';

/**
 * No list holds these. Blocking loopback or link-local cuts a host off from itself. `::/80` holds IPv6's loopback and
 * the forms in which programs write IPv4 as IPv6, so HAProxy and others match an entry in it against IPv4 clients.
 */
export const NEVER_LISTED: readonly Cidr[] = ['127.0.0.0/8', '169.254.0.0/16', '::/80', 'fe80::/10'].map(
  parseCidr,
);

/** Listed only under a policy with `include_private`. Documentation ranges are ordinary addresses. */
export const PRIVATE: readonly Cidr[] = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '224.0.0.0/3',
  'fc00::/7',
  'ff00::/8',
].map(parseCidr);

export const SPECIAL = RangeSet.of([...NEVER_LISTED, ...PRIVATE].map(rangeOf));

/** Where each IPv6 address stands for one IPv4 host, so that neighbours are strangers: SIIT, NAT64 and Teredo. */
export const IPV4_IN_IPV6 = new CidrSet(
  ['::/64', '64:ff9b::/96', '64:ff9b:1::/48', '2001::/32'].map(parseCidr),
);

/** What a policy's `ipv6_prefix` lists for this host: its prefix, unless that would take in IPv4 hosts. */
export function scoringGroupOf(host: Cidr, ipv6Prefix: number): Cidr {
  if (familyOfCidr(host) === 4 || ipv6Prefix === 128) return host;
  const network = widen(host, ipv6Prefix);
  return IPV4_IN_IPV6.overlaps(network) ? host : network;
}

export const MAPPED_IPV4: Range = { first: IPV6_BASE + 0xffff00000000n, last: IPV6_BASE + 0xffffffffffffn };

/** How many addresses of the range are not special. */
export function ordinarySize(range: Range): bigint {
  return SPECIAL.cutFrom(range).reduce((sum, part) => sum + sizeOf(part), 0n);
}

/** Why an entry is too wide to be accepted from anywhere, or undefined if it is not. */
export function whyTooWide(range: Range): string | undefined {
  if (familyOf(range.first) === 4) {
    return sizeOf(range) > 1n << 24n && ordinarySize(range) > 1n << 24n
      ? 'covers more than a /8 of public IPv4 addresses'
      : undefined;
  }
  if (ordinarySize(range) > 1n << 112n) return 'covers more than a /16 of public IPv6 addresses';
  return range.first <= MAPPED_IPV4.last && range.last >= MAPPED_IPV4.first
    ? 'covers ::ffff:0:0/96, which stands for all of IPv4'
    : undefined;
}
