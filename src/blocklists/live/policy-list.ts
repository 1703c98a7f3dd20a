import { CidrMap, END } from '../../ip/cidr-map.js';
import { type Cidr, compareCidrs, covers, endOf, isHost } from '../../ip/cidr.js';
import type { Delta } from '../../ip/delta.js';
import { HashedSet } from '../../ip/hashed.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import type { Entry } from '../formats/entry.js';
import { entriesWithin, hostEntry, mayFillHole } from './derive-entries.js';
import { Journal } from './journal.js';
import { roundExpiry } from './layer.js';
import { type BlockSource, type Claim, type ListSources, widerClaim } from './list-sources.js';
import { Origins, Snapshot } from './snapshot.js';

/** With more changed networks than this, one pass over the whole list is cheaper than sorting them. */
const MAX_REGIONS = 20_000;

/** The entries of one policy, kept equal to what its sources give by redoing only what changed. */
export class PolicyList {
  private readonly entries = new CidrMap(true);
  private readonly origins = new Origins();
  private readonly soleTags = new WeakMap<BlockSource, number>();
  private readonly journal = new Journal();
  private readonly waiters = new Set<() => void>();
  /** What readers see while a change that must appear at once is being made. */
  private held: Snapshot | undefined;
  private latest: Snapshot | undefined;

  constructor(public sources: ListSources) {}

  get count(): number {
    return (this.held?.map ?? this.entries).size;
  }

  /** How many clients wait for a change. */
  get waiting(): number {
    return this.waiters.size;
  }

  /** Names the list as readers see it now. It moves only when entries are added or removed. */
  get cursor(): string {
    return this.journal.cursorAt(this.held?.position ?? this.journal.position);
  }

  /** The same object for as long as the list does not change. */
  snapshot(): Snapshot {
    return (
      this.held ??
      (this.latest ??= new Snapshot(
        this.sources.policy,
        this.entries.fork(),
        this.origins,
        this.journal.position,
      ))
    );
  }

  cursorOf(snapshot: Snapshot): string {
    return this.journal.cursorAt(snapshot.position);
  }

  /** What changed from that cursor to `cursor`, or undefined if this process cannot tell. */
  changesSince(cursor: string): Delta | undefined {
    return this.journal.between(cursor, this.held?.position ?? this.journal.position);
  }

  /** The entry that covers a host or a network. */
  entryCovering(cidr: Cidr): Entry | undefined {
    const map = this.held?.map ?? this.entries;
    const cover = map.widestCover(cidr);
    if (cover === undefined) return undefined;
    const { until, tag } = map.scan(cover);
    return { cidr: cover, until, ...this.origins.at(tag) };
  }

  /** Calls back once, when entries are next added or removed, or at `wake`. Returns the way to stop waiting. */
  onNextChange(callback: () => void): () => void {
    this.waiters.add(callback);
    return () => this.waiters.delete(callback);
  }

  wake(): void {
    const waiting = [...this.waiters];
    this.waiters.clear();
    for (const callback of waiting) callback();
  }

  /** Makes the whole list anew. Readers see the old one until it is done. */
  rebuild(sources: ListSources): Promise<void> {
    return this.change(true, async (slicer) => {
      this.sources = sources;
      this.latest = undefined;
      await this.redoRegion(0, END, slicer);
    });
  }

  /** Follows what changed in the layers. */
  async refresh(): Promise<void> {
    const { blocking, exclusions } = this.sources;
    const sources = [...blocking, ...exclusions].filter(({ layer }) => layer.changed?.length);
    if (sources.length === 0) return;
    const stale = await this.findStale();
    if (!stale) return this.rebuild(this.sources);

    // An edit or a feed appears at once. Scores are independent of each other, and need no snapshot held.
    const atOnce = stale.regions.length > 0 || sources.some(({ kind }) => kind !== 'score');
    await this.change(atOnce, async (slicer) => {
      let done: Cidr | undefined;
      for (const region of stale.regions) {
        if (done !== undefined && covers(done, region)) continue;
        await this.redoRegion(region, endOf(region), slicer);
        done = region;
      }
      for (const host of stale.hosts) {
        const claim = hostEntry(this.sources, host);
        if (claim) this.put(claim);
        else this.drop(host);
        if (slicer.due()) await slicer.pause();
      }
    });
  }

  /** The hosts and the sorted regions whose entries may differ now; undefined if that is too much to list. */
  private async findStale(): Promise<{ hosts: Cidr[]; regions: Cidr[] } | undefined> {
    const hosts: Cidr[] = [];
    const regions = new HashedSet();
    const slicer = new TimeSlicer();
    for (const sources of [this.sources.blocking, this.sources.exclusions]) {
      for (const { layer } of sources) {
        for (const cidr of layer.changed ?? []) {
          if (slicer.due()) await slicer.pause();
          const wider = widerClaim(this.sources, cidr);
          // A claim inside a wider one is not listed by itself. A cut reshapes all of the wider one.
          if (wider !== undefined && sources === this.sources.blocking && !mayFillHole(this.sources, cidr))
            continue;
          if (wider === undefined && isHost(cidr)) hosts.push(cidr);
          else if (regions.add(wider ?? cidr).size > MAX_REGIONS) return undefined;
        }
      }
    }
    return { hosts, regions: [...regions].sort(compareCidrs) };
  }

  private async change(atOnce: boolean, work: (slicer: TimeSlicer) => Promise<void>): Promise<void> {
    const { position } = this.journal;
    if (atOnce) this.held = this.snapshot();
    await work(new TimeSlicer());
    this.held = undefined;
    if (this.journal.position !== position) this.wake();
  }

  /** Walks the old entries of the held snapshot and the new ones side by side. */
  private async redoRegion(from: Cidr, to: Cidr, slicer: TimeSlicer): Promise<void> {
    const old = this.held!.map.scan(from, to);
    const fresh = entriesWithin(this.sources, from, to);
    for (let next = fresh.next(); !next.done || old.cidr !== undefined;) {
      if (next.done || (old.cidr !== undefined && old.cidr < next.value.cidr)) {
        this.drop(old.cidr!);
        old.next();
      } else {
        if (old.cidr === next.value.cidr) old.next();
        this.put(next.value);
        next = fresh.next();
      }
      if (slicer.due()) await slicer.pause();
    }
  }

  private put({ cidr, until, blocking }: Claim): void {
    const outcome = this.entries.set(cidr, roundExpiry(until), this.tagOf(blocking));
    if (outcome === 'added') this.journal.note(cidr, true);
    if (outcome !== 'same') this.latest = undefined;
  }

  private drop(cidr: Cidr): void {
    if (!this.entries.delete(cidr)) return;
    this.journal.note(cidr, false);
    this.latest = undefined;
  }

  private tagOf(blocking: BlockSource[]): number {
    const first = blocking[0]!;
    let tag = blocking.length === 1 ? this.soleTags.get(first) : undefined;
    if (tag === undefined) {
      const categories = blocking.flatMap((source) => (source.kind === 'score' ? source.slug : []));
      tag = this.origins.tagOf({ source: first.kind, categories });
      if (blocking.length === 1) this.soleTags.set(first, tag);
    }
    return tag;
  }
}
