// For `irdb import --as reports`: the time, category and comment of each row of a table.
import { readTime } from '../compat/abuseipdb/times.js';
import { translate } from '../compat/abuseipdb/translate.js';
import { type Cidr, formatCidr } from '../ip/cidr.js';
import type { Line } from '../list-reader/line-window.js';
import type { HistoryListener, RowHistory } from '../list-reader/row-history.js';
import type { Schemas } from '../platform/schemas.js';
import { formatTime } from '../platform/time/clock.js';
import { MAX_METADATA_BYTES } from '../reputation/reports.js';

type Details = Omit<Schemas['ReportInput'], 'ip'>;

export interface RowReport {
  readonly line: Line;
  readonly report: Schemas['ReportInput'];
}

const MAX_CATEGORIES = 23;
const BAD_TIME =
  'the time must have the year first or name its month, as in 2026-01-30 07:50; --no-history reports it as now';
const BAD_ZONE =
  'write the time zone as an offset, as in 2026-01-30 07:50 -05:00; --no-history reports it as now';
const ZONE_NAME = /(?<=\d|[ap]m) ?\b(?![ap]m$)([a-z]{2,5})$/i;
/** Not CST, IST or BST, each of which names several zones. */
const ZONES = new Map(
  Object.entries({
    EST: '-05',
    EDT: '-04',
    MST: '-07',
    MDT: '-06',
    PST: '-08',
    PDT: '-07',
    CET: '+01',
    CEST: '+02',
    EET: '+02',
    EEST: '+03',
    JST: '+09',
  }),
);

export class ReportHistory implements HistoryListener {
  private readonly rows: (RowReport & { cidr: Cidr })[] = [];

  /** `fallback` is the category of the rows that name none. */
  constructor(private readonly fallback: string | undefined) {}

  whyRefused(history: RowHistory): string | undefined {
    const details = this.detailsOf(history);
    return typeof details === 'string' ? details : undefined;
  }

  take(cidr: Cidr, history: RowHistory, line: Line): void {
    const details = this.detailsOf(history);
    if (typeof details === 'string') return;
    for (const each of details) this.rows.push({ cidr, line, report: { ip: formatCidr(cidr), ...each } });
  }

  /** The reports of the rows whose addresses no exception has removed. Empty if the file has no such columns. */
  reportsOf(listed: readonly Cidr[]): RowReport[] {
    if (this.rows.length === 0) return [];
    const kept = new Set(listed.map(String));
    return this.rows.filter(({ cidr }) => kept.has(String(cidr)));
  }

  /** One for each of the row's categories, or what is wrong with the row. */
  private detailsOf({ time, category, comment }: RowHistory): Details[] | string {
    const withOffset = time.replace(ZONE_NAME, (zone, name: string) => ZONES.get(name.toUpperCase()) ?? zone);
    const observed = readTime(withOffset.replace(/^(\d{10})(\d{3})$/, '$1.$2'));
    if (time !== '' && observed === undefined)
      return readTime(time.replace(ZONE_NAME, '')) === undefined ? BAD_TIME : BAD_ZONE;
    const observed_at = observed === undefined ? undefined : formatTime(observed);

    const isNumbered = /^[\d\s,;.]+$/.test(category);
    const translated = isNumbered
      ? translate({ ip: '', categories: category, comment, timestamp: '' })
      : undefined;
    if (Array.isArray(translated))
      return translated.map(({ category, metadata }) => ({ category, metadata, observed_at }));

    const named = isNumbered ? [] : slugsIn(category);
    const slugs = named.length === 0 && this.fallback !== undefined ? [this.fallback] : named;
    if (slugs.length > 0)
      return slugs.map((slug) => ({ category: slug, metadata: metadataOf(comment), observed_at }));
    return `${isNumbered ? "the categories are not AbuseIPDB's 1 to 23" : 'the row has no category'}; give one with --category`;
  }
}

/** "Brute force" is one category, and `brute_force spam`, as IRDB's own CSV has it, is two. */
function slugsIn(text: string): string[] {
  const names = text.split(/_/.test(text) ? /[\s,;|]+/ : /[,;|]/, MAX_CATEGORIES);
  const slugs = names.map((name) =>
    name
      .trim()
      .toLowerCase()
      .replace(/[\s-]+/g, '_')
      .slice(0, 64),
  );
  return [...new Set(slugs.filter(Boolean))];
}

/** A long comment is cut, since losing its end is better than losing the report. */
function metadataOf(whole: string): Details['metadata'] {
  let comment = whole.slice(0, MAX_METADATA_BYTES);
  while (Buffer.byteLength(JSON.stringify({ comment })) > MAX_METADATA_BYTES) comment = comment.slice(0, -32);
  return comment === '' ? undefined : { comment };
}
