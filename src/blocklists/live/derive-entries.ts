// The one way from a list's sources to its entries. Every format, delta and compatible API is made from these.
//
//     list = (manual blocks ∪ ((scored addresses ∪ feeds) − protected)) − allowlist − special ranges
import { END } from '../../ip/cidr-map.js';
import { type Cidr, cidrsOf, covers, endOf, isHost, rangeOf } from '../../ip/cidr.js';
import { PROTECTED } from '../../ip/protected.js';
import { RangeSet } from '../../ip/range-set.js';
import { IPV4_IN_IPV6 } from '../../ip/special.js';
import type { BlockSource, Claim, ListSources } from './list-sources.js';

/** The entry of a host that no wider claim covers. */
export function hostEntry(sources: ListSources, cidr: Cidr): Claim | undefined {
  const manualOnly = !sources.includeProtected && PROTECTED.overlaps(cidr);
  const claim: Claim = { cidr, until: 0, blocking: [] };
  for (const source of sources.blocking) {
    const until = source.layer.map.size > 0 ? source.layer.map.get(cidr) : undefined;
    if (until !== undefined && (!manualOnly || source.kind === 'manual')) join(claim, source, until);
  }
  return claim.blocking.length > 0 && !isExcluded(sources, cidr) ? claim : undefined;
}

/** The entries in a stretch that no claim reaches into from outside: disjoint, and in order. */
export function* entriesWithin(sources: ListSources, from: Cidr = 0, to: Cidr = END): Generator<Claim> {
  for (const claim of claimsWithin(sources, from, to)) {
    const { cidr } = claim;
    if (isExcluded(sources, cidr)) continue;
    const holes = isHost(cidr) ? [] : exclusionsInside(sources, cidr);
    if (holes.length === 0) yield claim;
    else yield* piecesOf(claim, holes);
  }
}

/** Whether a claim on this CIDR can be listed although a wider one covers it, because the wider one has a hole there. */
export function mayFillHole({ includeProtected }: ListSources, cidr: Cidr): boolean {
  return !includeProtected && (PROTECTED.overlaps(cidr) || IPV4_IN_IPV6.overlaps(cidr));
}

/** What scores and feeds may not list of this CIDR. Where an address stands for an IPv4 host, they may list it alone. */
export function protectedPartsOf({ includeProtected }: ListSources, cidr: Cidr): Cidr[] {
  if (includeProtected) return [];
  return PROTECTED.overlapping(cidr).concat(isHost(cidr) ? [] : IPV4_IN_IPV6.overlapping(cidr));
}

/** The widest claims, each less what it may not list. */
function* claimsWithin(sources: ListSources, from: Cidr, to: Cidr): Generator<Claim> {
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
    if (mayFillHole(sources, cidr)) yield* withoutProtected(sources, claim);
    else yield claim;
  }
}

/**
 * A manual block stays whole. Any other claim falls into pieces, and narrower claims may fill the holes.
 *
 *     feed       |-------------------|
 *     protected        |--|     |--|
 *     manual                  |------|
 *     result     |-----|  |---|------|
 */
function* withoutProtected(sources: ListSources, claim: Claim): Generator<Claim> {
  const { cidr } = claim;
  const holes = protectedPartsOf(sources, cidr);
  const manual = claim.blocking.find(({ kind }) => kind === 'manual');
  if (holes.length === 0) yield claim;
  else if (manual) yield { cidr, until: manual.layer.map.get(cidr)!, blocking: [manual] };
  else if (!isHost(cidr)) yield* piecesAndFillings(sources, claim, holes);
}

function* piecesAndFillings(sources: ListSources, claim: Claim, holes: readonly Cidr[]): Generator<Claim> {
  const { cidr } = claim;
  const narrower = claimsWithin(sources, typeof cidr === 'number' ? cidr + 1 : cidr + 1n, endOf(cidr));
  let last: Cidr | undefined;
  for (const each of inOrder([...piecesOf(claim, holes)], narrower)) {
    if (last !== undefined && covers(last, each.cidr)) continue;
    last = each.cidr;
    yield each;
  }
}

/** Merges two sorted runs. Of two claims on one CIDR, that of `pieces` comes first. */
function* inOrder(pieces: readonly Claim[], others: Iterable<Claim>): Generator<Claim> {
  let index = 0;
  for (const other of others) {
    while (index < pieces.length && pieces[index]!.cidr <= other.cidr) yield pieces[index++]!;
    yield other;
  }
  yield* pieces.slice(index);
}

function* piecesOf(claim: Claim, holes: readonly Cidr[]): Generator<Claim> {
  for (const part of RangeSet.of(holes.map(rangeOf)).cutFrom(rangeOf(claim.cidr)))
    for (const cidr of cidrsOf(part)) yield { ...claim, cidr };
}

function join(claim: Claim, source: BlockSource, until: number): void {
  claim.blocking.push(source);
  claim.until = Math.max(claim.until, until);
}

export function isExcluded({ exclusions }: ListSources, cidr: Cidr): boolean {
  return exclusions.some(({ layer }) => layer.map.widestCover(cidr) !== undefined);
}

function exclusionsInside({ exclusions }: ListSources, cidr: Cidr): Cidr[] {
  const holes: Cidr[] = [];
  for (const { layer } of exclusions) {
    for (const scan = layer.map.scan(cidr, endOf(cidr)); scan.cidr !== undefined; scan.next())
      holes.push(scan.cidr);
  }
  return holes;
}
