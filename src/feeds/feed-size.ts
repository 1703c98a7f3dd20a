import { MAX_COVERAGE } from '../ip/coverage.js';
import type { Schemas } from '../platform/schemas.js';

export type FeedSize = Schemas['FeedSize'];

export interface Caps {
  max_addresses: number;
  max_ipv6_networks: number;
}

export const DEFAULT_CAPS: Caps = {
  max_addresses: MAX_COVERAGE.addresses,
  max_ipv6_networks: MAX_COVERAGE.ipv6_networks,
};

const SIZEABLE_ENTRIES = 100;
/** Below this, one ordinary network that comes or goes can change a list of hosts tenfold. */
const SIZEABLE_COVER = 2 ** 20;

const count = (value: number): string => value.toLocaleString('en');

export function whyOverCaps({ addresses, ipv6_networks }: FeedSize, caps: Caps): string | undefined {
  if (addresses > caps.max_addresses) {
    return `covers ${count(addresses)} IPv4 addresses, and max_addresses is ${count(caps.max_addresses)}`;
  }
  return ipv6_networks > caps.max_ipv6_networks
    ? `covers ${count(ipv6_networks)} IPv6 /48 networks, and max_ipv6_networks is ${count(caps.max_ipv6_networks)}`
    : undefined;
}

/** How the size changed, if that is too much to apply unseen. */
export function suspiciousChange(before: FeedSize, after: FeedSize): string | undefined {
  const sizeable = (key: keyof FeedSize): boolean =>
    key === 'entries'
      ? before.entries >= SIZEABLE_ENTRIES
      : Math.max(before[key], after[key]) >= SIZEABLE_COVER;
  const units = [
    ['entries', 'entries'],
    ['addresses', 'IPv4 addresses'],
    ['ipv6_networks', 'IPv6 /48 networks'],
  ] as const;
  for (const [key, unit] of units) {
    const from = before[key];
    const to = after[key];
    if (sizeable(key) && Math.max(from, to) >= 10 * Math.min(from, to)) {
      return `${to > from ? 'grew' : 'shrank'} from ${count(from)} to ${count(to)} ${unit}`;
    }
  }
  return undefined;
}
