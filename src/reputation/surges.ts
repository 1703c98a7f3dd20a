// Finds the reporters that are far above their own usual rate.
import type { Queryable } from '../platform/database/transaction.js';
import { DAY, HOUR } from '../platform/time/clock.js';
import { type HourlyCount, busyReporterIds, hourlyCountsOf } from './report-counts.js';

export interface Surge extends HourlyCount {
  /** The reports of its busiest other hour. Undefined if it has none to compare with. */
  usual: number | undefined;
}

const SHOWN_FOR = DAY;
const COMPARED_WITH = 7 * DAY;
const FACTOR = 10;
/** Fewer reports in an hour are no surge, however quiet the reporter is. */
const MIN_REPORTS = 100;
const MIN_REPORTS_WITHOUT_HISTORY = 1000;

/** By reporter id, the latest hour of the last day that was a surge. */
export async function findSurges(from: Queryable, now: number): Promise<Map<number, Surge>> {
  const since = now - SHOWN_FOR;
  const busy = await busyReporterIds(from, since, MIN_REPORTS);
  const surges = new Map<number, Surge>();
  for (const [reporterId, counts] of await hourlyCountsOf(from, busy, since - COMPARED_WITH)) {
    const surge = counts
      .filter(({ hour }) => hour >= since)
      .map((count) => ({ ...count, usual: usualRate(counts, count.hour) }))
      .findLast(isSurge);
    if (surge) surges.set(reporterId, surge);
  }
  return surges;
}

function isSurge({ reports, usual }: Surge): boolean {
  return (
    reports >= (usual === undefined ? MIN_REPORTS_WITHOUT_HISTORY : Math.max(MIN_REPORTS, FACTOR * usual))
  );
}

/**
 * The busiest hour, not the mean, so that a reporter which sends one batch a day is usual. The neighbouring hours may
 * be part of the same burst, and are left out. A reporter's first hours are compared with those after them.
 */
function usualRate(counts: readonly HourlyCount[], hour: number): number | undefined {
  const before = counts.filter((other) => other.hour < hour - HOUR);
  const others = before.length > 0 ? before : counts.filter((other) => other.hour > hour + HOUR);
  return others.length > 0 ? Math.max(...others.map(({ reports }) => reports)) : undefined;
}
