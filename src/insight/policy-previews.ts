import { entriesWithin } from '../blocklists/live/derive-entries.js';
import { frozenSources } from '../blocklists/live/list-sources.js';
import type { LiveLists } from '../blocklists/live/live-lists.js';
import type { Policies } from '../blocklists/policies.js';
import { rulesOf } from '../blocklists/policy-table.js';
import { CidrMap } from '../ip/cidr-map.js';
import { type Cidr, formatCidr } from '../ip/cidr.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import type { Clock } from '../platform/time/clock.js';
import { TimeSlicer } from '../platform/time/time-slicer.js';
import type { CategoryFacts } from '../reputation/category-table.js';
import { ScoreBatch } from '../reputation/scores/score-batch.js';
import { scanScores, tallyFromRow } from '../reputation/scores/score-table.js';
import { isExactAt } from '../reputation/scores/tally.js';

const SAMPLE_SIZE = 50;
const BUCKET_STARTS = [0, 0.1, 0.25, 0.5, 0.75, 1, 1.5, 2, 3, 5, 10, 25, 100];
const ADDRESSES_PER_READ = 10_000;

/** Shows what a policy would do, before it does it. */
export class PolicyPreviews {
  constructor(private readonly deps: { db: Database; clock: Clock; lists: LiveLists; policies: Policies }) {}

  async preview(input: Schemas['PolicyDraft']): Promise<Schemas['PolicyPreview']> {
    const { clock, lists, policies } = this.deps;
    const draft = await policies.rulesOfDraft(input);
    await lists.fresh();
    const list = input.policy_id === undefined ? undefined : await lists.of(input.policy_id);
    const sources = frozenSources(await lists.layers.draftSources(draft, clock.now()));
    const old = (list?.snapshot().map ?? new CidrMap()).scan();

    const result: Schemas['PolicyPreview'] = {
      count: 0,
      added: 0,
      removed: 0,
      added_sample: [],
      removed_sample: [],
    };
    const slicer = new TimeSlicer();
    const note = (side: 'added' | 'removed', cidr: Cidr): void => {
      if (result[side]++ < SAMPLE_SIZE) result[`${side}_sample`].push(formatCidr(cidr));
    };
    for (const { cidr } of entriesWithin(sources)) {
      for (; old.cidr !== undefined && old.cidr < cidr; old.next()) note('removed', old.cidr);
      if (old.cidr === cidr) old.next();
      else note('added', cidr);
      result.count++;
      if (slicer.due()) await slicer.pause();
    }
    for (; old.cidr !== undefined; old.next()) note('removed', old.cidr);
    return result;
  }

  async distribution(policyId: number): Promise<Schemas['ScoreDistribution']> {
    const { db, clock, policies } = this.deps;
    const { name, thresholds } = rulesOf(await policies.table.find(db, policyId));
    const { categories } = await ScoreBatch.open(db, clock.now());
    const counts = await this.countScores(categories);
    return {
      policy: name,
      categories: [...categories.values()].map(({ id, slug }) => ({
        category: slug,
        threshold: thresholds.get(id) ?? null,
        buckets: BUCKET_STARTS.map((from, index) => ({
          from,
          to: BUCKET_STARTS[index + 1] ?? null,
          count: counts.get(id)![index]!,
        })),
      })),
    };
  }

  /** By category id, how many current scores fall in each bucket. */
  private async countScores(categories: ReadonlyMap<number, CategoryFacts>): Promise<Map<number, number[]>> {
    const { db, clock } = this.deps;
    const now = clock.now();
    const slicer = new TimeSlicer();
    const counts = new Map([...categories.keys()].map((id) => [id, BUCKET_STARTS.map(() => 0)]));
    const count = (categoryId: number, score: number): void =>
      void counts.get(categoryId)![BUCKET_STARTS.findLastIndex((start) => start <= score)]!++;

    for await (const rows of scanScores(db, 'address_id', [...categories.keys()], ADDRESSES_PER_READ)) {
      await slicer.pauseIfDue();
      const scores = new ScoreBatch(db, categories, now);
      const stored = rows.map((row) => ({
        addressId: row.address_id,
        id: row.category_id,
        tally: tallyFromRow(row),
      }));
      const stale = new Set(
        stored
          .filter(({ id, tally }) => !isExactAt(tally, categories.get(id)!.decay, now))
          .map(({ addressId }) => addressId),
      );
      for (const { addressId, id, tally } of stored)
        if (!stale.has(addressId)) count(id, scores.scoreOf(id, tally));
      await scores.loadIds(stale);
      await scores.bringUpToDate();
      for (const { tallies } of scores.addresses.values())
        for (const [id, tally] of tallies) count(id, scores.scoreOf(id, tally));
    }
    return counts;
  }
}
