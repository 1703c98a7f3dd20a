import { type Cidr, familyOfCidr, formatCidr, prefixOf } from '../ip/cidr.js';
import { CoverageMeter } from '../ip/coverage.js';
import type { Schemas } from '../platform/schemas.js';
import { TimeSlicer } from '../platform/time/time-slicer.js';
import { ListFileError } from './list-file-error.js';
import { type ListFile, type ReadListOptions, readList } from './read-list.js';
import { sortCidrs } from './sort-cidrs.js';
import type { ByteSource } from './unpack.js';

export type ImportResult = Schemas['ImportResult'];

export interface ImportedFile {
  /** In file order, with duplicates. */
  cidrs: Cidr[];
  /** Without duplicates. */
  sorted: Cidr[];
  result: Required<ImportResult>;
}

const WIDEST_SHOWN = 10;

/** Reads a list and measures it. A list with no entries is a fault of the file too. */
export async function readEntries(source: ByteSource, options: ReadListOptions): Promise<ImportedFile> {
  const file = await readList(source, options);
  const { cidrs, ...counts } = file;
  if (cidrs.length === 0) throw new ListFileError('empty', whyEmpty(file, options));

  const slicer = new TimeSlicer();
  const sorted = await sortCidrs(cidrs, slicer);
  const meter = new CoverageMeter();
  const widest: Cidr[] = [];
  for (const cidr of sorted) {
    if (slicer.due()) await slicer.pause();
    meter.add(cidr);
    keepIfWide(widest, cidr);
  }
  return { cidrs, sorted, result: { ...counts, ...meter.coverage, widest: widest.map(formatCidr) } };
}

function whyEmpty({ rejected, errors, excepted, warnings }: ListFile, { action }: ReadListOptions): string {
  const [first] = [...errors, ...warnings];
  const causes = [
    excepted > 0 && `it ${action === 'allow' ? 'blocks or disables' : 'allows or excepts'} ${excepted}`,
    rejected > 0 && `${rejected} rejected`,
    first && `line ${first.line}: ${first.reason}`,
  ].filter(Boolean);
  const purpose = excepted > 0 ? ` to ${action ?? 'block'}` : '';
  return `the file has no entries${purpose}${causes.length > 0 ? ` (${causes.join('; ')})` : ''}`;
}

function keepIfWide(widest: Cidr[], cidr: Cidr): void {
  const width = widthOf(cidr);
  if (widest.length === WIDEST_SHOWN && width <= widthOf(widest[WIDEST_SHOWN - 1]!)) return;
  widest.splice(widest.findLastIndex((other) => widthOf(other) >= width) + 1, 0, cidr);
  widest.length = Math.min(widest.length, WIDEST_SHOWN);
}

/** An IPv6 /64 counts as one IPv4 address, or the networks of single homes would hide an IPv4 /8. */
function widthOf(cidr: Cidr): number {
  const prefix = prefixOf(cidr);
  return familyOfCidr(cidr) === 4 ? 32 - prefix : Math.max(64 - prefix, (128 - prefix) / 128);
}
