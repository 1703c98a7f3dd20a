import type { Format } from '../../blocklists/formats/format.js';
import type { Family } from '../../ip/address.js';
import { type Cidr, compareCidrs, familyOfCidr, formatCidr } from '../../ip/cidr.js';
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

/** The bytes that the server would send for these entries. Only here can its own address be left out. */
export function renderList({ policy, entries }: DetailedList, { format, name, family }: Layout): string {
  const families = family ? [family] : ([4, 6] as const);
  const kept = entries
    .filter(({ cidr }) => families.includes(familyOfCidr(cidr)))
    .sort((a, b) => compareCidrs(a.cidr, b.cidr));
  const summary = { policy, name, families, count: kept.length };

  let separator = '';
  const parts = [format.head?.(summary)];
  for (const family of families) {
    const own = kept.filter(({ cidr }) => familyOfCidr(cidr) === family);
    const section = { family, name, count: own.length };
    parts.push(format.open?.(section, summary));
    for (const { cidr, until, source, categories } of own) {
      parts.push(
        separator + format.line({ cidr, until, source, categories, family, value: formatCidr(cidr) }, name),
      );
      separator = format.separator ?? '';
    }
    parts.push(format.close?.(section));
  }
  parts.push(format.tail?.(summary));
  return parts.join('');
}
