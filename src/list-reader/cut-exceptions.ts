import { type Cidr, cidrsOf, covers, endOf, rangeOf } from '../ip/cidr.js';
import type { Range } from '../ip/range-set.js';
import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { tooManyCidrs } from './list-file-error.js';
import { sortCidrs } from './sort-cidrs.js';

interface CutOptions {
  /** Whether an exception also removes the entries that it covers, and not only cuts the wider ones. */
  removesCovered: boolean;
  maxCidrs: number;
}

/** The entries less the exceptions, in their order. An entry that no exception touches stays as it is. */
export async function cutExceptions(
  entries: Cidr[],
  exceptions: Cidr[],
  { removesCovered, maxCidrs }: CutOptions,
  slicer: TimeSlicer,
): Promise<Cidr[]> {
  if (exceptions.length === 0) return entries;
  const sorted = await sortCidrs(exceptions, slicer);
  const holes = removesCovered ? outermost(sorted) : sorted;
  const kept: Cidr[] = [];
  // Each repeat of a wide entry would make all of its pieces again.
  const alreadyCut = new Set<string>();
  for (const entry of entries) {
    if (slicer.due()) await slicer.pause();
    const next = firstAfter(holes, entry);
    if (removesCovered && next > 0 && covers(holes[next - 1]!, entry)) continue;
    if (next === holes.length || !covers(entry, holes[next]!)) kept.push(entry);
    else if (!alreadyCut.has(String(entry))) {
      alreadyCut.add(String(entry));
      for (const gap of gapsIn(entry, holes, next)) {
        if (kept.push(...cidrsOf(gap)) > maxCidrs) throw tooManyCidrs(maxCidrs);
        if (slicer.due()) await slicer.pause();
      }
    }
  }
  return kept;
}

function outermost(sorted: Cidr[]): Cidr[] {
  let coveredTo: Cidr = 0;
  return sorted.filter((cidr) => {
    if (cidr < coveredTo) return false;
    coveredTo = endOf(cidr);
    return true;
  });
}

function firstAfter(sorted: Cidr[], cidr: Cidr): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= cidr) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What is left of `entry` between the holes inside it, which start at index `from`. A gap may be empty. */
function* gapsIn(entry: Cidr, holes: Cidr[], from: number): Generator<Range> {
  const whole = rangeOf(entry);
  let first = whole.first;
  for (let index = from; index < holes.length && covers(entry, holes[index]!); index++) {
    const hole = rangeOf(holes[index]!);
    yield { first, last: hole.first - 1n };
    if (hole.last >= first) first = hole.last + 1n;
  }
  yield { first, last: whole.last };
}
