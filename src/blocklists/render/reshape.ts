import type { Family } from '../../ip/address.js';
import { CidrMap } from '../../ip/cidr-map.js';
import { covers, endOf, familyOfCidr, prefixOf, widen } from '../../ip/cidr.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { Entry } from '../formats/entry.js';
import { Origins, Snapshot } from '../live/snapshot.js';

export interface Shape {
  family?: Family;
  aggregate?: boolean;
  limit?: number;
}

const SOURCES = ['manual', 'feed', 'score'] as const;
/** Later than any expiry that can be written. */
const FOREVER = 1e15;

/** Applies `aggregate`, then `limit`, within `family`. Each makes a pass over the list. */
export async function reshape(
  whole: Snapshot,
  shape: Shape,
): Promise<{ snapshot: Snapshot; truncated: number }> {
  const { family, aggregate, limit = Infinity } = shape;
  const merged = aggregate ? await collect(whole, aggregated(ofFamily(whole, family))) : whole;
  const count = merged.map.pages.reduce(
    (sum, page) => sum + ((family ?? page.family) === page.family ? page.size : 0),
    0,
  );
  if (count <= limit) return { snapshot: merged, truncated: 0 };

  const ranks = new Float64Array(count);
  const slicer = new TimeSlicer();
  let index = 0;
  for (const entry of ofFamily(merged, family)) {
    ranks[index++] = rankOf(entry);
    if (slicer.due()) await slicer.pause();
  }
  const kept = ranks.sort().subarray(count - limit);
  const ties = kept.lastIndexOf(kept[0]!) + 1;
  return {
    snapshot: await collect(whole, best(ofFamily(merged, family), kept[0]!, ties)),
    truncated: count - limit,
  };
}

function* ofFamily(snapshot: Snapshot, family: Family | undefined): Generator<Entry> {
  for (const entry of snapshot.entries())
    if (family === undefined || familyOfCidr(entry.cidr) === family) yield entry;
}

function rankOf({ source, until }: Entry): number {
  return (source === 'manual' ? 2 * FOREVER : 0) + Math.min(until, FOREVER);
}

/** Ties go to the lower address, so that every replica keeps the same. Yields undefined for an entry left out, so that the caller can pause. */
function* best(entries: Iterable<Entry>, lowestRank: number, ties: number): Generator<Entry | undefined> {
  for (const entry of entries) {
    const rank = rankOf(entry);
    yield rank > lowestRank || (rank === lowestRank && ties-- > 0) ? entry : undefined;
  }
}

/** Merges sibling networks repeatedly. Yields undefined between entries, so that the caller can pause. */
function* aggregated(entries: Iterable<Entry>): Generator<Entry | undefined> {
  /** Entries that touch each other, and so may still be joined. */
  let run: Entry[] = [];
  for (let entry of entries) {
    const last = run.at(-1);
    if (last && endOf(last.cidr) !== startOf(entry)) {
      yield* run;
      run = [];
    }
    for (let left = run.at(-1); left && areHalves(left, entry); left = run.at(-1))
      entry = joined(run.pop()!, entry);
    run.push(entry);
    yield undefined;
  }
  yield* run;
}

function startOf({ cidr }: Entry): number | bigint {
  return typeof cidr === 'number' ? cidr - prefixOf(cidr) : cidr - BigInt(prefixOf(cidr));
}

function areHalves(left: Entry, right: Entry): boolean {
  const prefix = prefixOf(left.cidr);
  return prefix === prefixOf(right.cidr) && covers(widen(left.cidr, prefix - 1), right.cidr);
}

/** The merged entry expires when the first of its halves does. */
function joined(left: Entry, right: Entry): Entry {
  return {
    cidr: widen(left.cidr, prefixOf(left.cidr) - 1),
    until: Math.min(left.until, right.until),
    source: SOURCES.find((source) => source === left.source || source === right.source)!,
    categories: [...new Set([...left.categories, ...right.categories])].sort(),
  };
}

async function collect(
  { policy, position }: Snapshot,
  entries: Iterable<Entry | undefined>,
): Promise<Snapshot> {
  const map = new CidrMap(true);
  const origins = new Origins();
  const slicer = new TimeSlicer();
  for (const entry of entries) {
    if (entry) map.set(entry.cidr, entry.until, origins.tagOf(entry));
    if (slicer.due()) await slicer.pause();
  }
  return new Snapshot(policy, map, origins, position);
}
