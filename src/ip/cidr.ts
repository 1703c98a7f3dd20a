import {
  type Address,
  AddressError,
  type Family,
  IPV6_BASE,
  familyOf,
  formatAddress,
  formatIpv4,
  fromIpv6Value,
  parseAddress,
  parseIpv6Value,
} from './address.js';
import { type Range, sizeOf } from './range-set.js';

/**
 * A network, or a single host, packed as `first address × 256 + prefix length`: a number for IPv4, so that
 * a million fit in a typed array, and a bigint for IPv6. `===` and `<` work across both. The order is by
 * address with the wider one first, so everything inside a CIDR follows it directly.
 */
export type Cidr = number | bigint;

const IPV4_SPANS = Array.from({ length: 33 }, (_, prefix) => 2 ** (32 - prefix) * 256);

export function compareCidrs(a: Cidr, b: Cidr): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function familyOfCidr(cidr: Cidr): Family {
  return typeof cidr === 'number' ? 4 : 6;
}

export function prefixOf(cidr: Cidr): number {
  return typeof cidr === 'number' ? cidr & 255 : Number(cidr & 255n);
}

export function isHost(cidr: Cidr): boolean {
  return prefixOf(cidr) === (typeof cidr === 'number' ? 32 : 128);
}

export function hostCidr(address: Address): Cidr {
  return address < IPV6_BASE ? Number(address) * 256 + 32 : (address << 8n) | 128n;
}

/** The CIDR of that prefix length around `cidr`. */
export function widen(cidr: Cidr, prefix: number): Cidr {
  if (typeof cidr === 'number') return Math.floor(cidr / IPV4_SPANS[prefix]!) * IPV4_SPANS[prefix]! + prefix;
  const shift = BigInt(136 - prefix);
  return ((cidr >> shift) << shift) | BigInt(prefix);
}

/** A bound for scans: `other` lies inside `cidr` exactly when `cidr <= other && other < endOf(cidr)`. */
export function endOf(cidr: Cidr): Cidr {
  const prefix = prefixOf(cidr);
  return typeof cidr === 'number'
    ? cidr - prefix + IPV4_SPANS[prefix]!
    : cidr - BigInt(prefix) + (1n << BigInt(136 - prefix));
}

export function covers(outer: Cidr, inner: Cidr): boolean {
  return outer <= inner && inner < endOf(outer);
}

export function rangeOf(cidr: Cidr): Range {
  return { first: BigInt(cidr) >> 8n, last: (BigInt(endOf(cidr)) >> 8n) - 1n };
}

/** The fewest CIDRs that cover exactly this range. */
export function cidrsOf(range: Range): Cidr[] {
  const bits = familyOf(range.first) === 4 ? 32 : 128;
  const cidrs: Cidr[] = [];
  for (let first = range.first; first <= range.last;) {
    const room = sizeOf({ first, last: range.last });
    let hostBits = 0;
    while (hostBits < bits && first % (2n << BigInt(hostBits)) === 0n && 2n << BigInt(hostBits) <= room)
      hostBits++;
    cidrs.push(widen(hostCidr(first), bits - hostBits));
    first += 1n << BigInt(hostBits);
  }
  return cidrs;
}

/** A host as a bare address, anything wider with its prefix length. */
export function formatCidr(cidr: Cidr): string {
  const first = typeof cidr === 'number' ? formatIpv4(Math.floor(cidr / 256)) : formatAddress(cidr >> 8n);
  return isHost(cidr) ? first : `${first}/${prefixOf(cidr)}`;
}

/** Parses an address or a CIDR strictly, and clears host bits. */
export function parseCidr(text: string): Cidr {
  return parseCidrNotingHostBits(text).cidr;
}

export function parseCidrNotingHostBits(text: string): { cidr: Cidr; hadHostBits: boolean } {
  const token = text.trim();
  const slash = token.indexOf('/');
  if (slash === -1) return { cidr: hostCidr(parseAddress(token)), hadHostBits: false };

  const base = token.slice(0, slash);
  const length = token.slice(slash + 1);
  const bits = base.includes(':') ? 128 : 32;
  if (/\s/.test(token)) throw new AddressError('a CIDR has no spaces inside');
  if (!/^(0|[1-9]\d{0,2})$/.test(length) || Number(length) > bits) {
    throw new AddressError(`the prefix length must be a whole number from 0 to ${bits}`);
  }
  const { address, prefix } =
    bits === 32 ? { address: parseAddress(base), prefix: Number(length) } : ipv6Network(base, Number(length));
  const cidr = widen(hostCidr(address), prefix);
  return { cidr, hadHostBits: rangeOf(cidr).first !== address };
}

/** A network inside ::ffff:0:0/96 is an IPv4 network. */
function ipv6Network(base: string, prefix: number): { address: Address; prefix: number } {
  const value = parseIpv6Value(base);
  if (prefix < 96) return { address: IPV6_BASE + value, prefix };
  const address = fromIpv6Value(value);
  return { address, prefix: familyOf(address) === 4 ? prefix - 96 : prefix };
}
