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

export type Claimant =
  | { kind: 'manual'; layer: Layer }
  | { kind: 'feed'; layer: Layer; feed: FeedName }
  | { kind: 'score'; layer: ScoreLayer; slug: string };

export type Cutter =
  | { kind: 'allowlist'; layer: Layer }
  | { kind: 'feed'; layer: Layer; feed: FeedName }
  | { kind: 'special'; layer: Layer; always: boolean };

/** What one policy's list is made of. Claimants come in the order in which they name an entry's source. */
export interface Recipe {
  policy: string;
  claimants: readonly Claimant[];
  cutters: readonly Cutter[];
}

/** A CIDR that is to be blocked, with everyone who claims exactly it. */
export interface Claim {
  cidr: Cidr;
  until: number;
  claimants: Claimant[];
}

/** The recipe over its layers as they are now, for a walk that pauses while they change. */
export function frozenRecipe({ policy, claimants, cutters }: Recipe): Recipe {
  const freeze = <Source extends { layer: Layer }>(source: Source): Source => ({
    ...source,
    layer: new Layer(source.layer.map.fork()),
  });
  return { policy, claimants: claimants.map(freeze), cutters: cutters.map(freeze) };
}

/** The widest claim that covers `cidr` and is wider than it. */
export function widerClaim({ claimants }: Recipe, cidr: Cidr): Cidr | undefined {
  let widest: Cidr | undefined;
  for (const { layer } of claimants) widest = layer.map.widestCover(cidr, prefixOf(widest ?? cidr)) ?? widest;
  return widest;
}

/** The entry of a host that no wider claim covers. */
export function hostEntry(recipe: Recipe, cidr: Cidr): Claim | undefined {
  const claim: Claim = { cidr, until: 0, claimants: [] };
  for (const claimant of recipe.claimants) {
    const until = claimant.layer.map.size > 0 ? claimant.layer.map.get(cidr) : undefined;
    if (until !== undefined) join(claim, claimant, until);
  }
  return claim.claimants.length > 0 && !isCutWhole(recipe, cidr) ? claim : undefined;
}

/** The entries in a stretch that no claim reaches into from outside: disjoint, and in order. */
export function* entriesWithin(recipe: Recipe, from: Cidr = 0, to: Cidr = END): Generator<Claim> {
  const scans = recipe.claimants
    .map((claimant) => ({ claimant, scan: claimant.layer.map.scan(from, to) }))
    .filter(({ scan }) => scan.cidr !== undefined);
  for (;;) {
    let cidr: Cidr | undefined;
    for (const { scan } of scans)
      if (scan.cidr !== undefined && (cidr === undefined || scan.cidr < cidr)) cidr = scan.cidr;
    if (cidr === undefined) return;

    const claim: Claim = { cidr, until: 0, claimants: [] };
    const end = endOf(cidr);
    for (const { claimant, scan } of scans) {
      if (scan.cidr === cidr) join(claim, claimant, scan.until);
      scan.skipTo(end);
    }
    if (isCutWhole(recipe, cidr)) continue;
    const holes = isHost(cidr) ? [] : holesIn(recipe, cidr);
    if (holes.length === 0) yield claim;
    else
      for (const part of RangeSet.of(holes).cutFrom(rangeOf(cidr)))
        yield* cidrsOf(part).map((piece) => ({ ...claim, cidr: piece }));
  }
}

function join(claim: Claim, claimant: Claimant, until: number): void {
  claim.claimants.push(claimant);
  claim.until = Math.max(claim.until, until);
}

function isCutWhole({ cutters }: Recipe, cidr: Cidr): boolean {
  return cutters.some(({ layer }) => layer.map.widestCover(cidr) !== undefined);
}

function holesIn({ cutters }: Recipe, cidr: Cidr): Range[] {
  const holes: Range[] = [];
  for (const { layer } of cutters) {
    for (const scan = layer.map.scan(cidr, endOf(cidr)); scan.cidr !== undefined; scan.next())
      holes.push(rangeOf(scan.cidr));
  }
  return holes;
}
