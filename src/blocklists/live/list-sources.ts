// list(policy) = (scored addresses ∪ manual blocks ∪ the policy's feeds) − allowlist − special ranges
import { END } from '../../ip/cidr-map.js';
import { type Cidr, cidrsOf, endOf, isHost, prefixOf, rangeOf } from '../../ip/cidr.js';
import { type Range, RangeSet } from '../../ip/range-set.js';
import { Layer } from './layer.js';
import type { ScoreLayer } from './score-layer.js';

export interface FeedName {
  id: number;
  name: string;
}

export type BlockSource =
  | { kind: 'manual'; layer: Layer }
  | { kind: 'feed'; layer: Layer; feed: FeedName }
  | { kind: 'score'; layer: ScoreLayer; slug: string };

export type Exclusion =
  | { kind: 'allowlist'; layer: Layer }
  | { kind: 'feed'; layer: Layer; feed: FeedName }
  | { kind: 'special'; layer: Layer; always: boolean };

/** What one policy's list is made of. Of several blocking sources that hold an entry, the first is shown as its `source`. */
export interface ListSources {
  policy: string;
  blocking: readonly BlockSource[];
  exclusions: readonly Exclusion[];
}

/** A CIDR that is to be blocked, with everyone who claims exactly it. */
export interface Claim {
  cidr: Cidr;
  until: number;
  blocking: BlockSource[];
}

/** The sources with a snapshot of each layer, for a walk that pauses while the live layers change. */
export function frozenSources({ policy, blocking, exclusions }: ListSources): ListSources {
  const freeze = <Source extends { layer: Layer }>(source: Source): Source => ({
    ...source,
    layer: new Layer(source.layer.map.fork()),
  });
  return { policy, blocking: blocking.map(freeze), exclusions: exclusions.map(freeze) };
}

/** The widest claim that covers `cidr` and is wider than it. */
export function widerClaim({ blocking }: ListSources, cidr: Cidr): Cidr | undefined {
  let widest: Cidr | undefined;
  for (const { layer } of blocking) widest = layer.map.widestCover(cidr, prefixOf(widest ?? cidr)) ?? widest;
  return widest;
}

/** The entry of a host that no wider claim covers. */
export function hostEntry(sources: ListSources, cidr: Cidr): Claim | undefined {
  const claim: Claim = { cidr, until: 0, blocking: [] };
  for (const source of sources.blocking) {
    const until = source.layer.map.size > 0 ? source.layer.map.get(cidr) : undefined;
    if (until !== undefined) join(claim, source, until);
  }
  return claim.blocking.length > 0 && !isExcluded(sources, cidr) ? claim : undefined;
}

/** The entries in a stretch that no claim reaches into from outside: disjoint, and in order. */
export function* entriesWithin(sources: ListSources, from: Cidr = 0, to: Cidr = END): Generator<Claim> {
  const scans = sources.blocking
    .map((source) => ({ source, scan: source.layer.map.scan(from, to) }))
    .filter(({ scan }) => scan.cidr !== undefined);
  for (;;) {
    let cidr: Cidr | undefined;
    for (const { scan } of scans)
      if (scan.cidr !== undefined && (cidr === undefined || scan.cidr < cidr)) cidr = scan.cidr;
    if (cidr === undefined) return;

    const claim: Claim = { cidr, until: 0, blocking: [] };
    const end = endOf(cidr);
    for (const { source, scan } of scans) {
      if (scan.cidr === cidr) join(claim, source, scan.until);
      scan.skipTo(end);
    }
    if (isExcluded(sources, cidr)) continue;
    const holes = isHost(cidr) ? [] : holesIn(sources, cidr);
    if (holes.length === 0) yield claim;
    else
      for (const part of RangeSet.of(holes).cutFrom(rangeOf(cidr)))
        yield* cidrsOf(part).map((piece) => ({ ...claim, cidr: piece }));
  }
}

function join(claim: Claim, source: BlockSource, until: number): void {
  claim.blocking.push(source);
  claim.until = Math.max(claim.until, until);
}

function isExcluded({ exclusions }: ListSources, cidr: Cidr): boolean {
  return exclusions.some(({ layer }) => layer.map.widestCover(cidr) !== undefined);
}

function holesIn({ exclusions }: ListSources, cidr: Cidr): Range[] {
  const holes: Range[] = [];
  for (const { layer } of exclusions) {
    for (const scan = layer.map.scan(cidr, endOf(cidr)); scan.cidr !== undefined; scan.next())
      holes.push(rangeOf(scan.cidr));
  }
  return holes;
}
