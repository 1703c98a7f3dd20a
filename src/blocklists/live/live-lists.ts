import { unavailable } from '../../api/http/errors.js';
import { type Change, ChangeFollower, type Mirror } from '../../platform/database/change-follower.js';
import type { Database } from '../../platform/database/database.js';
import type { Logger } from '../../platform/logging/logger.js';
import type { Clock } from '../../platform/time/clock.js';
import { waitAtMost } from '../../platform/time/deadline.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { ReadFeeds } from '../feed-entries/feed-facts.js';
import { readPolicyRules } from '../policy-table.js';
import { Layers } from './layers.js';
import type { ListSources } from './list-sources.js';
import { PolicyList } from './policy-list.js';

/** How long a reader waits for this process's own latest writes to show. Behind bulk work it gets the old list. */
const FRESH_WAIT_MS = 100;
const NEW_POLICY_WAIT_MS = 5000;
const LOADING_WAIT_MS = 60_000;

/** Every policy's list, in memory, following the database. */
export class LiveLists implements Mirror {
  readonly name = 'the lists';
  readonly topics = [
    'policies',
    'reports',
    'rescored',
    'manual-blocks',
    'allowlist',
    'feed-entries',
    'credentials',
    'clock',
  ] as const;
  readonly follower: ChangeFollower;
  /** Resolves once the lists are first loaded. */
  readonly loaded: Promise<void>;
  private markLoaded: (() => void) | undefined;
  private current: Layers;
  private readonly lists = new Map<number, PolicyList>();
  private nextExpiry = Infinity;

  constructor(private readonly deps: { db: Database; clock: Clock; log: Logger; readFeeds: ReadFeeds }) {
    this.follower = new ChangeFollower(deps.db, this, deps.log);
    this.current = new Layers(deps.db, deps.readFeeds);
    this.loaded = new Promise((resolve) => (this.markLoaded = resolve));
  }

  get ready(): boolean {
    return this.markLoaded === undefined;
  }

  /** By policy id. Call `fresh` first. */
  get all(): ReadonlyMap<number, PolicyList> {
    return this.lists;
  }

  get layers(): Layers {
    return this.current;
  }

  start(): void {
    this.follower.start();
  }

  stop(): Promise<void> {
    return this.follower.stop();
  }

  /** Waits briefly for what this process wrote, and for what has expired. Before the lists are loaded it is 503. */
  async fresh(): Promise<void> {
    if (!this.ready) throw unavailable();
    if (this.follower.behind || this.deps.clock.now() >= this.nextExpiry) {
      await waitAtMost(FRESH_WAIT_MS, this.follower.catchUp());
    }
  }

  /** For clients that a 503 harms more than a wait. */
  async waitForLoading(): Promise<void> {
    await waitAtMost(LOADING_WAIT_MS, this.loaded);
  }

  /** Never an empty stand-in: a firewall would drop what it has. */
  async of(policyId: number): Promise<PolicyList> {
    await this.fresh();
    if (!this.lists.has(policyId)) await waitAtMost(NEW_POLICY_WAIT_MS, this.follower.catchUp());
    const list = this.lists.get(policyId);
    if (!list) throw unavailable();
    return list;
  }

  wakeWaiters(): void {
    for (const list of this.lists.values()) list.wake();
  }

  async reload(): Promise<void> {
    const now = this.deps.clock.now();
    const layers = new Layers(this.deps.db, this.deps.readFeeds);
    await layers.manual.load(this.deps.db, now);
    await layers.allowlist.load(this.deps.db, now);
    await this.configure(layers, now);
    await this.publish(now);
    // The changes that this stands in for may have ended a waiting consumer's token.
    this.wakeWaiters();
    this.markLoaded?.();
    this.markLoaded = undefined;
  }

  async apply(changes: Change[]): Promise<void> {
    const now = this.deps.clock.now();
    const about = (topic: string): boolean => changes.some((change) => change.topic === topic);
    if (about('clock')) return this.reload();
    // First, so that the changes to scores are read with the decay that they were made under, or a later one.
    if (about('policies')) await this.configure(this.current, now);
    const slicer = new TimeSlicer();
    for (const change of changes) {
      await this.current.apply(change, now);
      await slicer.pauseIfDue();
    }
    await this.publish(now);
    // A waiting consumer may have lost its token, or been given another policy.
    if (about('credentials')) this.wakeWaiters();
  }

  private async configure(layers: Layers, now: number): Promise<void> {
    const policies = await readPolicyRules(this.deps.db);
    await layers.provideFor([...policies.values()], now);
    this.current = layers;
    for (const layer of layers.all) layer.changed ??= [];

    for (const [id, list] of this.lists) {
      if (!policies.has(id) && this.lists.delete(id)) list.wake();
    }
    for (const [id, policy] of policies) {
      const list = this.lists.get(id);
      const sources = layers.sourcesFor(policy);
      if (list && areSameSources(list.sources, sources)) continue;
      const built = list ?? new PolicyList(sources);
      await built.rebuild(sources);
      this.lists.set(id, built);
    }
  }

  private async publish(now: number): Promise<void> {
    await this.current.advanceTo(now);
    for (const list of this.lists.values()) await list.refresh();
    const layers = this.current.all;
    for (const layer of layers) layer.changed = [];
    this.nextExpiry = Math.min(...layers.map(({ nextExpiry }) => nextExpiry));
  }
}

function areSameSources(a: ListSources, b: ListSources): boolean {
  const names = (sources: ListSources): string =>
    JSON.stringify(sources, (key, value: unknown) => (key === 'layer' ? 0 : value));
  const layers = ({ blocking, exclusions }: ListSources): unknown[] =>
    [...blocking, ...exclusions].map(({ layer }) => layer);
  return names(a) === names(b) && layers(a).every((layer, index) => layer === layers(b)[index]);
}
