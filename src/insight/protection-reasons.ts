import { protectedPartsOf } from '../blocklists/live/derive-entries.js';
import type { BlockSource, ListSources } from '../blocklists/live/list-sources.js';
import { type Cidr, covers, formatCidr } from '../ip/cidr.js';
import { describeService, protectionsOverlapping } from '../ip/protected.js';
import { IPV4_IN_IPV6 } from '../ip/special.js';
import type { Schemas } from '../platform/schemas.js';

/** A source's claims that cover the host, less those that may not list it. */
export function claimsOn(host: Cidr, source: BlockSource, sources: ListSources): { until: number }[] {
  const isSpared = (claim: Cidr): boolean =>
    protectedPartsOf(sources, claim).some((part) => covers(part, host));
  return source.layer.map.covers(host).filter(({ cidr }) => source.kind === 'manual' || !isSpared(cidr));
}

/** Names what protects the host under a policy, and says if something lists it all the same. */
export function protectionReasons(sources: ListSources, host: Cidr): Schemas['Reason'][] {
  if (sources.includeProtected) return [];
  const overridden = sources.blocking.some((source) => claimsOn(host, source, sources).length > 0);
  const reason = { type: 'protected', effect: overridden ? 'none' : 'allows' } as const;

  const [protection] = protectionsOverlapping(host);
  if (protection) {
    const value = formatCidr(protection.cidr);
    const rule = overridden
      ? 'but a manual block lists it all the same'
      : 'so scores and feeds do not list it, as include_protected is off';
    const message = `${value} is protected: it belongs to ${describeService(protection.service)}, ${rule}.`;
    return [{ ...reason, message, value, protected_as: protection.service.name }];
  }

  const isClaimed = sources.blocking.some(({ layer }) => layer.map.widestCover(host) !== undefined);
  const [network] = IPV4_IN_IPV6.overlapping(host);
  if (network === undefined || !isClaimed || overridden) return [];
  const value = formatCidr(network);
  const message = `Addresses in ${value} stand for IPv4 hosts, so feeds list them only one by one, as include_protected is off.`;
  return [{ ...reason, message, value, protected_as: 'IPv4 behind NAT64 or Teredo' }];
}
