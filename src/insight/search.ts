import { parseField } from '../api/admin/input.js';
import { type Page, pageWindow } from '../api/admin/paging.js';
import { invalid } from '../api/http/errors.js';
import type { LiveLists } from '../blocklists/live/live-lists.js';
import { formatAddress } from '../ip/address.js';
import { hostCidr } from '../ip/cidr.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { type Clock, formatOptionalTime } from '../platform/time/clock.js';
import { enrichmentOf } from '../reputation/address-table.js';
import { ScoreBatch } from '../reputation/scores/score-batch.js';
import { type SearchQuery, rankingQueryOf } from '../reputation/search/address-query.js';
import { rank } from '../reputation/search/ranking.js';
import { rangesMatching } from './search-ranges.js';
import { idsByStatus, statusOf } from './status.js';

export class AddressSearch {
  constructor(private readonly deps: { db: Database; clock: Clock; lists: LiveLists }) {}

  async search(filters: SearchQuery): Promise<Page<Schemas['IpSummary']>> {
    const { db, clock, lists } = this.deps;
    await lists.fresh();
    const scores = await ScoreBatch.open(db, clock.now());
    const category = [...scores.categories.values()].find(({ slug }) => slug === filters.category);
    if (filters.category !== undefined && !category) throw invalid({ category: 'is unknown' });

    const { offset, ...window } = pageWindow(filters);
    const ranking = await rankingQueryOf(db, filters, {
      categoryId: category?.id,
      ranges: filters.q?.trim() ? parseField('q', filters.q, rangesMatching) : undefined,
      ...(await idsByStatus(db, lists.layers, filters.status)),
    });
    const places = offset < ranking.lastId ? offset + window.page_size : 0;
    const { ids, total } = await rank(db.knex, ranking, places, true);
    return { items: await this.summarize(scores, ids.slice(offset)), ...window, total };
  }

  /** The addresses with the highest scores. */
  async top(count: number): Promise<Schemas['IpSummary'][]> {
    const { db, clock, lists } = this.deps;
    await lists.fresh();
    const ranking = await rankingQueryOf(db, {}, {});
    const { ids } = await rank(db.knex, ranking, count, false);
    const found = await this.summarize(await ScoreBatch.open(db, clock.now()), ids);
    return found.filter(({ score }) => score > 0);
  }

  private async summarize(scores: ScoreBatch, ids: number[]): Promise<Schemas['IpSummary'][]> {
    await scores.loadIds(ids);
    await scores.bringUpToDate();
    const entries = new Map([...scores.addresses.values()].map((entry) => [entry.id, entry]));
    const enrichments = await enrichmentOf(this.deps.db, ids);
    return ids.flatMap((id) => {
      const entry = entries.get(id);
      const enrichment = enrichments.get(id);
      // Retention removed it between the two reads.
      if (!entry || !enrichment) return [];
      const tallies = [...entry.tallies].sort((a, b) => scores.scoreOf(...b) - scores.scoreOf(...a));
      return {
        ip: formatAddress(entry.address),
        status: statusOf(this.deps.lists.layers, hostCidr(entry.address), tallies.length > 0),
        score: scores.topScoreOf(entry),
        categories: tallies.map(([categoryId]) => scores.categories.get(categoryId)!.slug),
        last_report_at: formatOptionalTime(entry.lastReportAt),
        enrichment,
      };
    });
  }
}
