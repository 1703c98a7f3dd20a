import { type Cidr, isHost, parseCidr } from '../../ip/cidr.js';
import { HashedMap, HashedSet } from '../../ip/hashed.js';
import { scoringGroupOf } from '../../ip/special.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { MINUTE } from '../../platform/time/clock.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import {
  type Requirement,
  type ScoredCategory,
  combinedTally,
  lapseFromReports,
} from '../../reputation/scores/report-sums.js';
import { scanScores, tallyFromRow } from '../../reputation/scores/score-table.js';
import { type Tally, combine, lapseOf, quorumUntil } from '../../reputation/scores/tally.js';
import { Layer } from './layer.js';
import { SortedLoader } from './sorted-loader.js';

export interface ScoreRule extends Requirement {
  ipv6Prefix: number;
}

const ADDRESSES_PER_READ = 4000;
/** After reading many rows for one CIDR, wait this long for each before reading them again. */
const REST_MS_PER_ROW = 0.05;
const MANY_ROWS = 500;
const MAX_REST_MS = { listed: 30_000, unlisted: 700 };

/** The addresses whose score in one category meets one rule, each until it stops meeting it. */
export class ScoreLayer extends Layer {
  /** CIDRs whose time a single tally cannot tell, so that the tables must. */
  private readonly unsettled = new HashedSet();
  private readonly restingUntil = new HashedMap<number>();

  constructor(
    public category: ScoredCategory,
    readonly rule: ScoreRule,
  ) {
    super();
  }

  /** What is listed for this host: itself, or its IPv6 prefix. */
  groupOf(host: Cidr): Cidr {
    return scoringGroupOf(host, this.rule.ipv6Prefix);
  }

  /** Takes in the new tally of one host. Only a score that was `raised` may wait to be settled. */
  update(host: Cidr, tally: Tally | undefined, raised: boolean, now: number): void {
    const cidr = this.groupOf(host);
    if (!raised) this.restingUntil.delete(cidr);
    if (cidr === host) this.place(cidr, tally, now);
    else this.unsettled.add(cidr);
  }

  /** Sets the time of a CIDR from the tally of all that is in it. */
  place(cidr: Cidr, tally: Tally | undefined, now: number, into: Pick<Layer, 'set'> = this): void {
    const until = this.untilOf(tally, now);
    if (until === undefined) this.unsettled.add(cidr);
    else into.set(cidr, until, now);
  }

  async settle(from: Queryable, now: number): Promise<void> {
    const slicer = new TimeSlicer();
    for (const [cidr, time] of this.restingUntil) {
      const endsSoon = (this.map.get(cidr) ?? Infinity) < now + MINUTE;
      if (time <= performance.now() || endsSoon) this.restingUntil.delete(cidr);
    }
    for (const cidr of this.unsettled) {
      if (this.restingUntil.has(cidr)) continue;
      const { until, read } = await this.readUntil(from, cidr, now);
      this.set(cidr, until, now);
      this.unsettled.delete(cidr);
      if (read > MANY_ROWS) {
        const rest = Math.min(read * REST_MS_PER_ROW, MAX_REST_MS[until > now ? 'listed' : 'unlisted']);
        this.restingUntil.set(cidr, performance.now() + rest);
      }
      await slicer.pauseIfDue();
    }
  }

  private untilOf(tally: Tally | undefined, now: number): number | undefined {
    if (!tally) return 0;
    const { decay } = this.category;
    if (tally.version !== decay.version) return undefined;
    const quorum = quorumUntil(tally.reporters, decay, this.rule.minReporters);
    if (quorum <= now || tally.weight < this.rule.threshold) return 0;
    const lapse = lapseOf(tally, decay, this.rule.threshold);
    return lapse === undefined ? undefined : Math.min(lapse, quorum);
  }

  private async readUntil(
    from: Queryable,
    cidr: Cidr,
    now: number,
  ): Promise<{ until: number; read: number }> {
    const group = isHost(cidr) ? undefined : await combinedTally(from, this.category, cidr);
    const until = group && this.untilOf(group.tally, now);
    if (until !== undefined) return { until, read: group!.read };
    const lapse = await lapseFromReports(from, this.category, cidr, this.rule, now);
    return { until: lapse.until, read: lapse.read + (group?.read ?? 0) };
  }
}

/** Fills new layers in one pass over `ip_scores`. */
export async function loadScoreLayers(from: Queryable, layers: ScoreLayer[], now: number): Promise<void> {
  if (layers.length === 0) return;
  const loading = layers.map((layer) => ({
    layer,
    loader: new SortedLoader(layer),
    groups: new HashedMap<Tally>(),
  }));
  const categoryIds = [...new Set(layers.map(({ category }) => category.id))];
  const byCategory = new Map(
    categoryIds.map((id) => [id, loading.filter(({ layer }) => layer.category.id === id)]),
  );
  const slicer = new TimeSlicer();

  for await (const rows of scanScores(from, 'ip_text', categoryIds, ADDRESSES_PER_READ)) {
    for (const row of rows) {
      const host = parseCidr(row.ip_text);
      const tally = tallyFromRow(row);
      for (const { layer, loader, groups } of byCategory.get(row.category_id)!) {
        const cidr = layer.groupOf(host);
        if (cidr === host) layer.place(host, tally, now, loader);
        else groups.set(cidr, combine(groups.get(cidr), tally, layer.category.decay));
      }
    }
    for (const { loader } of loading)
      if (loader.lacksRoomFor(ADDRESSES_PER_READ)) await loader.flush(now, slicer);
    await slicer.pauseIfDue();
  }
  for (const { layer, loader, groups } of loading) {
    await loader.flush(now, slicer);
    for (const [cidr, tally] of groups) {
      layer.place(cidr, tally, now);
      if (slicer.due()) await slicer.pause();
    }
    await layer.settle(from, now);
  }
}
