import { type Page, pageWindow } from '../api/admin/paging.js';
import { invalid } from '../api/http/errors.js';
import type { LiveLists } from '../blocklists/live/live-lists.js';
import { formatAddress } from '../ip/address.js';
import { hostCidr } from '../ip/cidr.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { type Clock, formatOptionalTime } from '../platform/time/clock.js';
import { ScoreSheet } from '../reputation/scores/score-sheet.js';
import { rank } from './ranking.js';
import { type SearchQuery, contestOf } from './search-filters.js';
import { statusOf } from './status.js';

export class AddressSearch {
  constructor(private readonly deps: { db: Database; clock: Clock; lists: LiveLists }) {}

  async search(filters: SearchQuery): Promise<Page<Schemas['IpSummary']>> {
    const { db, clock, lists } = this.deps;
    await lists.fresh();
    const sheet = await ScoreSheet.open(db, clock.now());
    const category = [...sheet.categories.values()].find(({ slug }) => slug === filters.category);
    if (filters.category !== undefined && !category) throw invalid({ category: 'is unknown' });

    const { offset, ...window } = pageWindow(filters);
    const contest = await contestOf(db, lists.layers, filters, category?.id);
    const places = offset < contest.lastId ? offset + window.page_size : 0;
    const { ids, total } = await rank(db.knex, contest, places, true);
    return { items: await this.summarize(sheet, ids.slice(offset)), ...window, total };
  }

  /** The addresses with the highest scores. */
  async top(count: number): Promise<Schemas['IpSummary'][]> {
    const { db, clock, lists } = this.deps;
    await lists.fresh();
    const contest = await contestOf(db, lists.layers, {}, undefined);
    const { ids } = await rank(db.knex, contest, count, false);
    const found = await this.summarize(await ScoreSheet.open(db, clock.now()), ids);
    return found.filter(({ score }) => score > 0);
  }

  private async summarize(sheet: ScoreSheet, ids: number[]): Promise<Schemas['IpSummary'][]> {
    await sheet.loadIds(ids);
    await sheet.bringUpToDate();
    const entries = new Map([...sheet.addresses.values()].map((entry) => [entry.id, entry]));
    const rows = await this.deps.db
      .knex('addresses')
      .whereIn('id', ids)
      .select<(Schemas['Enrichment'] & { id: number })[]>('id', 'country_code', 'asn', 'as_org');
    rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
    return rows.flatMap(({ id, ...enrichment }) => {
      const entry = entries.get(id);
      // Retention removed it between the two reads.
      if (!entry) return [];
      const tallies = [...entry.tallies].sort((a, b) => sheet.scoreOf(...b) - sheet.scoreOf(...a));
      return {
        ip: formatAddress(entry.address),
        status: statusOf(this.deps.lists.layers, hostCidr(entry.address), tallies.length > 0),
        score: sheet.topScoreOf(entry),
        categories: tallies.map(([categoryId]) => sheet.categories.get(categoryId)!.slug),
        last_report_at: formatOptionalTime(entry.lastReportAt),
        enrichment,
      };
    });
  }
}
