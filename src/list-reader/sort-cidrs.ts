import { type Cidr, compareCidrs } from '../ip/cidr.js';
import { HashedSet } from '../ip/hashed.js';
import { TimeSlicer } from '../platform/time/time-slicer.js';

const SORT_AT_ONCE = 50_000;

/** A stable sort that does not hold the thread for long. */
export async function sortInSlices<Item>(
  items: readonly Item[],
  compare: (a: Item, b: Item) => number,
  slicer: TimeSlicer,
  sortRun = (run: readonly Item[]): Item[] => run.toSorted(compare),
): Promise<Item[]> {
  await slicer.pauseIfDue();
  if (items.length <= SORT_AT_ONCE) return sortRun(items);
  const middle = items.length >>> 1;
  const left = await sortInSlices(items.slice(0, middle), compare, slicer, sortRun);
  const right = await sortInSlices(items.slice(middle), compare, slicer, sortRun);
  const merged: Item[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length;) {
    const takesLeft = r === right.length || (l < left.length && compare(left[l]!, right[r]!) <= 0);
    merged.push(takesLeft ? left[l++]! : right[r++]!);
    if (slicer.due()) await slicer.pause();
  }
  return merged;
}

/** Sorts without holding the thread for long, and drops duplicates. */
export async function sortCidrs(cidrs: readonly Cidr[], slicer = new TimeSlicer()): Promise<Cidr[]> {
  const sorted = await sortInSlices(cidrs, compareCidrs, slicer, sortRun);
  let kept = 0;
  for (let index = 0; index < sorted.length; index++) {
    if (kept === 0 || sorted[index] !== sorted[kept - 1]) sorted[kept++] = sorted[index]!;
    if (slicer.due()) await slicer.pause();
  }
  sorted.length = kept;
  return sorted;
}

/** A typed array sorts several times faster than a comparison function does. */
function sortRun(run: readonly Cidr[]): Cidr[] {
  const isIpv4 = run.every((cidr) => typeof cidr === 'number');
  return isIpv4 ? Array.from(new Float64Array(run).sort()) : run.toSorted(compareCidrs);
}

/** In their first order. */
export function distinctCidrs(cidrs: readonly Cidr[]): Cidr[] {
  return [...new HashedSet(cidrs)];
}
