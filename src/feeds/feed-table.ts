import { requireGlobal } from '../api/admin/input.js';
import { type Flag, Resource, type StoredRow } from '../api/admin/resource.js';
import type { Actor } from '../api/principal/principal.js';
import type { FeedFacts, ReadFeeds } from '../blocklists/feed-entries/feed-facts.js';
import type { ImportResult } from '../list-reader/import-result.js';
import type { Queryable } from '../platform/database/transaction.js';
import { maskUrl } from '../platform/mask-url.js';
import type { Schemas } from '../platform/schemas.js';
import { formatOptionalTime, formatTime } from '../platform/time/clock.js';
import type { Validators } from './download.js';
import type { Caps, FeedSize } from './feed-size.js';

export type Feed = Schemas['Feed'];

/** What is known of one copy of a feed, beside its entries. */
export interface CopyFacts {
  size: FeedSize;
  result: ImportResult;
  validators?: Validators;
}

export interface FeedRow extends StoredRow, Caps {
  name: string;
  description: string;
  action: Schemas['FeedAction'];
  url: string | null;
  interval_seconds: number;
  is_active: Flag;
  column_hint: string | null;
  field_hint: string | null;
  /** JSON: `CopyFacts`. */
  copy: string | null;
  held_copy: string | null;
  /** Counts the changes of state, so that a slow fetch can tell that it was overtaken. */
  revision: number;
  failures: number;
  last_error: string | null;
  last_refresh_at: number | null;
  last_success_at: number | null;
  /** When its entries last differed from those before. */
  last_changed_at: number | null;
  next_refresh_at: number;
}

/** The columns that decide what a fetch stores. */
export const SOURCE_COLUMNS = [
  'action',
  'url',
  'column_hint',
  'field_hint',
  'max_addresses',
  'max_ipv6_networks',
] as const;

export function factsOf(json: string | null): CopyFacts | undefined {
  return json === null ? undefined : (JSON.parse(json) as CopyFacts);
}

/** An allow feed reaches every policy, which a grant for the one feed does not cover. */
export function requireControl(actor: Actor, { action }: FeedRow): void {
  if (action === 'allow') requireGlobal(actor, 'feeds.write');
}

/** The settings alone, as audit rows show them. */
export const feedTable = new Resource<FeedRow, ReturnType<typeof settingsOf>>({
  table: 'feeds',
  subject: 'feed',
  category: 'config',
  unique: 'name',
  topic: 'policies',
  present: settingsOf,
});

function settingsOf(row: FeedRow): Required<Schemas['FeedInput']> & Pick<Feed, 'id' | 'created_at'> {
  return {
    id: row.id,
    name: row.name,
    description: row.description,
    action: row.action,
    url: row.url && maskUrl(row.url).masked,
    interval_seconds: row.interval_seconds,
    is_active: Boolean(row.is_active),
    column: row.column_hint,
    field: row.field_hint,
    max_addresses: row.max_addresses,
    max_ipv6_networks: row.max_ipv6_networks,
    created_at: formatTime(row.created_at),
  };
}

export function presentFeed(row: FeedRow): Feed {
  const copy = factsOf(row.copy);
  const held = factsOf(row.held_copy);
  return {
    ...settingsOf(row),
    status: held ? 'held' : row.last_error !== null ? 'failing' : copy ? 'ok' : 'empty',
    size: copy?.size ?? { entries: 0, addresses: 0, ipv6_networks: 0 },
    held: held?.size,
    last_result: copy?.result,
    last_error: row.last_error,
    failures: row.failures,
    last_refresh_at: formatOptionalTime(row.last_refresh_at),
    last_success_at: formatOptionalTime(row.last_success_at),
    last_changed_at: formatOptionalTime(row.last_changed_at),
    next_refresh_at: row.url !== null && row.is_active ? formatTime(row.next_refresh_at) : null,
  };
}

export function activeFeeds(from: Queryable): Promise<FeedRow[]> {
  return from.knex<FeedRow>('feeds').where('is_active', true).orderBy('id');
}

/** The longest overdue first. The scheduler asks every second. */
export function dueFeedIds(from: Queryable, now: number): Promise<number[]> {
  return from.sql.column(
    'SELECT id FROM feeds WHERE is_active AND url IS NOT NULL AND next_refresh_at <= ? ORDER BY next_refresh_at, id',
    [now],
  );
}

export const readFeeds: ReadFeeds = (from) =>
  from.knex<FeedFacts>('feeds').orderBy('id').select('id', 'name', 'action', 'is_active');
