import { CidrSet } from './cidr-set.js';
import { type Cidr, covers, parseCidr } from './cidr.js';
import { PROTECTED_SERVICES, type ProtectedService } from './protected-addresses.js';

export interface Protection {
  cidr: Cidr;
  service: ProtectedService;
}

/** A resolver comes before the CDN in whose range it lies. */
export const PROTECTIONS: readonly Protection[] = PROTECTED_SERVICES.flatMap((service) =>
  service.addresses.split(/\s+/).map((text) => ({ cidr: parseCidr(text), service })),
);

export const PROTECTED = new CidrSet(PROTECTIONS.map(({ cidr }) => cidr));

export function protectionsOverlapping(cidr: Cidr): Protection[] {
  if (!PROTECTED.overlaps(cidr)) return [];
  return PROTECTIONS.filter((each) => covers(each.cidr, cidr) || covers(cidr, each.cidr));
}

/** To follow "belongs to". */
export function describeService({ name, kind }: ProtectedService): string {
  if (kind === 'cdn') return `the proxies of ${name}`;
  return kind === 'resolver' ? `the public resolver ${name}` : name;
}
