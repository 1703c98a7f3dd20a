// What can be said against an entry from its row alone.
import { type Cidr, covers, formatCidr, isHost, parseCidr } from '../../ip/cidr.js';
import { describeService, protectionsOverlapping } from '../../ip/protected.js';
import { IPV4_IN_IPV6, NEVER_LISTED, PRIVATE } from '../../ip/special.js';
import { type EntryKind, type ListEntryRow, MANUAL_BLOCKS } from './entry-table.js';

export function warningsOf(kind: EntryKind, row: ListEntryRow): string[] {
  if (row.hostname) {
    return row.resolve_error ? [`${row.hostname} keeps its last good answer, as ${row.resolve_error}.`] : [];
  }
  const cidr = parseCidr(row.value);
  return [...specialRangeWarnings(cidr), ...(kind === MANUAL_BLOCKS ? protectionWarnings(cidr) : [])];
}

function specialRangeWarnings(cidr: Cidr): string[] {
  const overlapping = (ranges: readonly Cidr[]): string[] =>
    ranges.filter((range) => covers(range, cidr) || covers(cidr, range)).map(formatCidr);
  return [
    ...overlapping(NEVER_LISTED).map((range) => `${range} is a special range, and is never listed.`),
    ...overlapping(PRIVATE).map(
      (range) => `${range} is a special range, listed only under a policy with include_private.`,
    ),
  ];
}

/** For a manual block, which lists what scores and feeds may not. */
export function protectionWarnings(cidr: Cidr): string[] {
  const value = formatCidr(cidr);
  const services = new Set(protectionsOverlapping(cidr).map(({ service }) => service));
  const warnings = [...services].map(
    (service) =>
      `${value} ${isHost(cidr) ? 'is a protected address' : 'covers protected addresses'} of ${describeService(service)}. ` +
      'A manual block lists it all the same.',
  );
  if (!isHost(cidr) && IPV4_IN_IPV6.overlaps(cidr) && !NEVER_LISTED.some((range) => covers(range, cidr)))
    warnings.push(`${value} covers addresses that stand for IPv4 hosts, as behind NAT64 or Teredo.`);
  return warnings;
}
