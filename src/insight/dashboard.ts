import type { LiveLists } from '../blocklists/live/live-lists.js';
import type { Database } from '../platform/database/database.js';
import type { Schemas } from '../platform/schemas.js';
import { type Clock, formatTime } from '../platform/time/clock.js';
import { topCountries } from '../reputation/address-table.js';
import { readCategories } from '../reputation/category-table.js';
import { reportCountsBy } from '../reputation/report-counts.js';
import { reporterTable } from '../reputation/reporter-table.js';
import type { Attention } from './attention/attention.js';
import type { Hosts } from './hosts/hosts.js';
import { lastHours } from './last-hours.js';
import type { AddressSearch } from './search.js';

type Figures = Schemas['Dashboard'];

const TOP = 10;

interface Dependencies {
  db: Database;
  clock: Clock;
  lists: LiveLists;
  search: AddressSearch;
  hosts: Hosts;
  attention: Attention;
}

export class Dashboard {
  constructor(private readonly deps: Dependencies) {}

  /** With `consumerIds`, only those hosts' packets count. */
  async figures(consumerIds?: readonly number[]): Promise<Figures> {
    const { db, lists, search, hosts, attention } = this.deps;
    const top = await search.top(TOP);
    return {
      stopped_per_hour: await hosts.stoppedPerHour(consumerIds),
      ...(await this.activity()),
      list_sizes: [...lists.all].map(([policy_id, { sources, count }]) => ({
        policy_id,
        policy: sources.policy,
        count,
      })),
      top_countries: await topCountries(db, TOP),
      top_addresses: top,
      ...(await attention.current()),
    };
  }

  private async activity(): Promise<
    Pick<Figures, 'reports_24h' | 'reports_per_hour' | 'top_categories' | 'top_reporters'>
  > {
    const { db, clock } = this.deps;
    const starts = lastHours(clock.now());
    const firstHour = starts[0]!;
    const hours = await reportCountsBy(db, 'hour', firstHour);
    const byCategory = [...(await reportCountsBy(db, 'category_id', firstHour))];
    const byReporter = [...(await reportCountsBy(db, 'reporter_id', firstHour))];
    const categories = await readCategories(db);
    const names = new Map((await reporterTable.all(db)).map(({ id, name }) => [id, name]));
    return {
      reports_24h: [...hours.values()].reduce((sum, count) => sum + count, 0),
      reports_per_hour: starts.map((hour) => ({
        hour: formatTime(hour),
        count: hours.get(hour) ?? 0,
      })),
      // Once retention has removed its reports, a counted record may be deleted.
      top_categories: byCategory
        .filter(([id]) => categories.has(id))
        .slice(0, TOP)
        .map(([id, count]) => ({ category: categories.get(id)!.slug, count })),
      top_reporters: byReporter
        .filter(([id]) => names.has(id))
        .slice(0, TOP)
        .map(([reporter_id, count]) => ({ reporter_id, name: names.get(reporter_id)!, count })),
    };
  }
}
