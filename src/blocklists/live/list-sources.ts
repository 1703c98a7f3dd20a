import { type Cidr, prefixOf } from '../../ip/cidr.js';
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
  includeProtected: boolean;
}

/** A CIDR that is to be blocked, with everyone who claims exactly it. */
export interface Claim {
  cidr: Cidr;
  until: number;
  blocking: BlockSource[];
}

/** The sources with a snapshot of each layer, for a walk that pauses while the live layers change. */
export function frozenSources(sources: ListSources): ListSources {
  const freeze = <Source extends { layer: Layer }>(source: Source): Source => ({
    ...source,
    layer: new Layer(source.layer.map.fork()),
  });
  return { ...sources, blocking: sources.blocking.map(freeze), exclusions: sources.exclusions.map(freeze) };
}

/** The widest claim that covers `cidr` and is wider than it. */
export function widerClaim({ blocking }: ListSources, cidr: Cidr): Cidr | undefined {
  let widest: Cidr | undefined;
  for (const { layer } of blocking) widest = layer.map.widestCover(cidr, prefixOf(widest ?? cidr)) ?? widest;
  return widest;
}
