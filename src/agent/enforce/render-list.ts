import { bodyChunks, familiesOf, renderLines } from '../../blocklists/formats/body.js';
import type { Format } from '../../blocklists/formats/format.js';
import type { Family } from '../../ip/address.js';
import { type Cidr, compareCidrs, familyOfCidr } from '../../ip/cidr.js';
import type { DetailedList } from './list-source.js';

export interface Layout {
  format: Format;
  name: string;
  family?: Family;
}

/** Stands in for the details that a format which is not `detailed` never reads. */
export function withoutDetails(cidrs: Cidr[]): DetailedList {
  const categories: string[] = [];
  return {
    policy: '',
    entries: cidrs.map((cidr) => ({ cidr, until: Infinity, source: 'manual', categories })),
  };
}

/** What the server would send for these entries. The agent renders it, to leave out the server's own address. */
export function renderList({ policy, entries }: DetailedList, { format, name, family }: Layout): string {
  const sections = familiesOf(family).map((family) => {
    const sorted = entries
      .filter(({ cidr }) => familyOfCidr(cidr) === family)
      .sort((a, b) => compareCidrs(a.cidr, b.cidr));
    const lines = renderLines(format, name, { family, size: sorted.length }, (index) => sorted[index]!);
    return { family, count: sorted.length, pages: [lines] };
  });
  return Buffer.concat([...bodyChunks(format, { policy, name, sections }, (lines) => lines)]).toString();
}
