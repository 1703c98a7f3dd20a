// Reporters whose reports should be looked at.
import type { Layers } from '../../blocklists/live/layers.js';
import { activeFeeds } from '../../feeds/feed-table.js';
import { PRESETS } from '../../feeds/presets.js';
import { rangeOf } from '../../ip/cidr.js';
import { PROTECTIONS } from '../../ip/protected.js';
import { type Range, RangeSet } from '../../ip/range-set.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { DAY, HOUR } from '../../platform/time/clock.js';
import { utcText } from '../../platform/time/words.js';
import { reportersWithHolds, waitingReports } from '../../reputation/holds.js';
import { countReportsWithin } from '../../reputation/report-table.js';
import type { ReporterRow } from '../../reputation/reporter-table.js';
import { lastRetractedAt } from '../../reputation/retractions.js';
import { findSurges } from '../../reputation/surges.js';
import { type AttentionItem, subjectOf, warning } from './item.js';

/** A scanner may well come from a CDN's range now and then. */
const MIN_CDN_REPORTS_A_DAY = 5;

const count = (value: number): string => value.toLocaleString('en');

export async function heldReports(from: Queryable, reporters: ReporterRow[]): Promise<AttentionItem[]> {
  const holding = new Set(await reportersWithHolds(from));
  const items: AttentionItem[] = [];
  for (const reporter of reporters.filter(({ id }) => holding.has(id))) {
    const { count: held } = await waitingReports(from, reporter.id);
    if (held === 0) continue;
    const message = `passed its max_new_per_hour, and ${held === 1 ? '1 report is' : `${count(held)} reports are`} held. Release them if they are right, or retract them.`;
    items.push(warning('reports_held', subjectOf('reporter', reporter), message));
  }
  return items;
}

/** A surge that has been retracted has had its attention. */
export async function surges(
  from: Queryable,
  reporters: ReporterRow[],
  now: number,
): Promise<AttentionItem[]> {
  const found = await findSurges(from, now);
  const items: AttentionItem[] = [];
  for (const reporter of reporters) {
    const surge = found.get(reporter.id);
    if (!surge) continue;
    const endedAt = Math.min(surge.hour + HOUR, reporter.last_report_at ?? Infinity);
    if ((await lastRetractedAt(from, reporter.id)) >= endedAt) continue;
    const usual =
      surge.usual === undefined
        ? 'it has no usual rate yet'
        : `it usually sends at most ${count(surge.usual)}`;
    const message = `sent ${count(surge.reports)} reports in the hour from ${utcText(surge.hour)}, and ${usual}. If they are wrong, retract them and set max_new_per_hour.`;
    items.push(warning('reporter_surge', subjectOf('reporter', reporter), message));
  }
  return items;
}

export async function behindCdn(
  from: Queryable,
  reporters: ReporterRow[],
  layers: Layers,
  now: number,
): Promise<AttentionItem[]> {
  const counts = await countReportsWithin(from, await cdnRanges(from, layers), now - DAY);
  return reporters.flatMap((reporter) => {
    const reports = counts.get(reporter.id) ?? 0;
    if (reports < MIN_CDN_REPORTS_A_DAY) return [];
    const message =
      `reported a CDN's proxies ${count(reports)} times in the last day, so the real attackers go unreported. ` +
      "Have its web server restore the visitor's address: real_ip_header in nginx, mod_remoteip in Apache, " +
      'or trusted_proxies in Caddy. Cloudflare sends it in CF-Connecting-IP, and others in X-Forwarded-For.';
    return warning('reporter_behind_cdn', subjectOf('reporter', reporter), message);
  });
}

/** The protected CDN's, and those of the allow feeds that a CDN's preset made. */
async function cdnRanges(from: Queryable, layers: Layers): Promise<readonly Range[]> {
  const ranges = PROTECTIONS.flatMap(({ cidr, service }) => (service.kind === 'cdn' ? rangeOf(cidr) : []));
  const feeds = (await activeFeeds(from)).filter((feed) =>
    PRESETS.some(({ cdn, name, url }) => cdn && (url === feed.url || name === feed.name)),
  );
  for (const source of layers.allowing) {
    if (source.kind !== 'feed' || !feeds.some(({ id }) => id === source.feed.id)) continue;
    for (const scan = source.layer.map.scan(); scan.cidr !== undefined; scan.next())
      ranges.push(rangeOf(scan.cidr));
  }
  return RangeSet.of(ranges).ranges;
}
