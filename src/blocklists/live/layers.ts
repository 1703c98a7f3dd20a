import { NEVER_LISTED, PRIVATE } from '../../ip/special.js';
import type { Change } from '../../platform/database/change-follower.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { type CategoryFacts, readCategories } from '../../reputation/category-table.js';
import { type ScoreChange, readScoreChange } from '../../reputation/scores/score-table.js';
import { ALLOWLIST, MANUAL_BLOCKS } from '../entries/entry-table.js';
import type { FeedFacts, ReadFeeds } from '../feed-entries/feed-facts.js';
import type { PolicyRules } from '../policy-table.js';
import { EntryLayer } from './entry-layer.js';
import { FeedLayer } from './feed-layer.js';
import { Layer } from './layer.js';
import type { BlockSource, Exclusion, ListSources } from './list-sources.js';
import { ScoreLayer, loadScoreLayers } from './score-layer.js';

/** Every layer that some policy is built from. Policies with the same rule for a category share its layer. */
export class Layers {
  readonly manual = new EntryLayer(MANUAL_BLOCKS);
  readonly allowlist = new EntryLayer(ALLOWLIST);
  private readonly neverListed = Layer.of(NEVER_LISTED);
  private readonly privateRanges = Layer.of(PRIVATE);
  private categories = new Map<number, CategoryFacts>();
  private feeds = new Map<number, { feed: FeedFacts; layer: FeedLayer }>();
  private scores = new Map<string, ScoreLayer>();

  constructor(
    private readonly from: Queryable,
    private readonly readFeeds: ReadFeeds,
  ) {}

  get all(): Layer[] {
    return [
      this.manual,
      this.allowlist,
      ...this.scores.values(),
      ...[...this.feeds.values()].map(({ layer }) => layer),
    ];
  }

  /** What keeps addresses off every list, special ranges aside. */
  get allowing(): Exclusion[] {
    const feeds = [...this.feeds.values()].filter(({ feed }) => feed.action === 'allow');
    return [
      { kind: 'allowlist', layer: this.allowlist },
      ...feeds.map((each) => ({ kind: 'feed' as const, ...each })),
    ];
  }

  /** Loads the layers that these policies need and that are not there yet, and lets go of the others. */
  async provideFor(policies: PolicyRules[], now: number): Promise<void> {
    this.categories = await readCategories(this.from);
    const feeds: typeof this.feeds = new Map();
    for (const feed of await this.readFeeds(this.from)) {
      const used = feed.action === 'allow' || policies.some(({ feedIds }) => feedIds.includes(feed.id));
      if (!feed.is_active || !used) continue;
      feeds.set(feed.id, {
        feed,
        layer: this.feeds.get(feed.id)?.layer ?? (await new FeedLayer(feed.id).sync(this.from)),
      });
    }
    this.feeds = feeds;
    for (const layer of this.scores.values())
      layer.category = this.categories.get(layer.category.id) ?? layer.category;
    this.scores = await this.scoreLayersFor(policies, now);
  }

  sourcesFor(policy: PolicyRules, scores = this.scores, feeds = this.feeds): ListSources {
    const blocking: BlockSource[] = policy.includeManualBlocks
      ? [{ kind: 'manual', layer: this.manual }]
      : [];
    for (const id of policy.feedIds) {
      const included = feeds.get(id);
      if (included?.feed.action === 'block') blocking.push({ kind: 'feed', ...included });
    }
    for (const { key, category } of this.rulesOf(policy)) {
      blocking.push({ kind: 'score', layer: scores.get(key)!, slug: category.slug });
    }
    const exclusions: Exclusion[] = [
      ...this.allowing,
      { kind: 'special', layer: this.neverListed, always: true },
    ];
    if (!policy.includePrivate)
      exclusions.push({ kind: 'special', layer: this.privateRanges, always: false });
    return { policy: policy.name, blocking, exclusions, includeProtected: policy.includeProtected };
  }

  /** The sources of a policy that is not stored. Layers that only it needs are loaded for it, and not kept. */
  async draftSources(draft: PolicyRules, now: number): Promise<ListSources> {
    const feeds = new Map(this.feeds);
    for (const feed of await this.readFeeds(this.from)) {
      if (!feed.is_active || feeds.has(feed.id) || !draft.feedIds.includes(feed.id)) continue;
      feeds.set(feed.id, { feed, layer: await new FeedLayer(feed.id).sync(this.from) });
    }
    return this.sourcesFor(draft, await this.scoreLayersFor([draft], now), feeds);
  }

  async apply({ topic, payload }: Change, now: number): Promise<void> {
    if (topic === 'manual-blocks') await this.manual.reread(this.from, payload as string[], now);
    if (topic === 'allowlist') await this.allowlist.reread(this.from, payload as string[], now);
    if (topic === 'feed-entries') await this.feeds.get(payload as number)?.layer.sync(this.from);
    if (topic !== 'reports' && topic !== 'rescored') return;
    const layers = [...this.scores.values()];
    for (const change of payload as ScoreChange[]) {
      const { host, categoryId, tally } = readScoreChange(change);
      for (const layer of layers)
        if (layer.category.id === categoryId) layer.update(host, tally, topic === 'reports', now);
    }
  }

  async advanceTo(now: number): Promise<void> {
    for (const layer of this.scores.values()) await layer.settle(this.from, now);
    for (const layer of this.all) layer.expire(now);
  }

  private async scoreLayersFor(policies: PolicyRules[], now: number): Promise<Map<string, ScoreLayer>> {
    const needed = new Map<string, ScoreLayer>();
    const missing: ScoreLayer[] = [];
    for (const { key, category, rule } of policies.flatMap((policy) => this.rulesOf(policy))) {
      if (needed.has(key)) continue;
      const layer = this.scores.get(key) ?? new ScoreLayer(category, rule);
      if (!this.scores.has(key)) missing.push(layer);
      needed.set(key, layer);
    }
    await loadScoreLayers(this.from, missing, now);
    return needed;
  }

  /** In the order of the slugs, which is the order of an entry's categories. */
  private rulesOf(policy: PolicyRules): { key: string; category: CategoryFacts; rule: ScoreLayer['rule'] }[] {
    const { minReporters, ipv6Prefix } = policy;
    return [...policy.thresholds]
      .flatMap(([categoryId, threshold]) => {
        const category = this.categories.get(categoryId);
        const key = [categoryId, threshold, minReporters, ipv6Prefix].join();
        return category ? { key, category, rule: { threshold, minReporters, ipv6Prefix } } : [];
      })
      .sort((a, b) => (a.category.slug < b.category.slug ? -1 : 1));
  }
}
