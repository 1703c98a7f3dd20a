import { type Cidr, covers, endOf, prefixOf, rangeOf } from './cidr.js';
import { NEVER_LISTED, PRIVATE, ordinarySize } from './special.js';

/** How much some CIDRs cover outside the special ranges: IPv4 in addresses, IPv6 in /48 networks, rounded up. */
export interface Coverage {
  addresses: number;
  ipv6_networks: number;
}

/** In each family, as much as eight of the widest entries that are accepted at all. */
export const MAX_COVERAGE: Coverage = { addresses: 2 ** 27, ipv6_networks: 2 ** 35 };

const IPV6_NETWORK = 1n << 80n;
const SPECIAL_IPV4 = [...NEVER_LISTED, ...PRIVATE].filter((cidr) => typeof cidr === 'number');

/** Adds up CIDRs that come in sorted order. What several of them cover counts once. */
export class CoverageMeter {
  private ipv4 = 0;
  private ipv6 = 0n;
  private coveredTo: Cidr = 0;

  add(cidr: Cidr): void {
    if (cidr < this.coveredTo) return;
    this.coveredTo = endOf(cidr);
    if (typeof cidr === 'bigint') this.ipv6 += ordinarySize(rangeOf(cidr));
    else if (prefixOf(cidr) < 32) this.ipv4 += Number(ordinarySize(rangeOf(cidr)));
    else if (!SPECIAL_IPV4.some((special) => covers(special, cidr))) this.ipv4++;
  }

  get coverage(): Coverage {
    return { addresses: this.ipv4, ipv6_networks: Number((this.ipv6 + IPV6_NETWORK - 1n) / IPV6_NETWORK) };
  }
}
