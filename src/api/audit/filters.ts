import type { Knex } from 'knex';
import type { operations } from '../../../generated/api.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { parseTime } from '../../platform/time/clock.js';
import type { PageQuery } from '../admin/paging.js';
import { invalid } from '../http/errors.js';

export type AuditFilters = Omit<
  NonNullable<operations['listAuditLog']['parameters']['query']>,
  keyof PageQuery
>;

/** Part of a search: builds the query for the matching rows in one range of ids. */
export type Slice = () => Knex.QueryBuilder;

/** The fixed fields of the rows that reporters and consumers write all day. Those are nearly all of the log. */
const ROUTINE = [
  { action: 'reports.received', category: 'reputation', actor_kind: 'reporter', subject_type: 'reporter' },
  { action: 'blocklist.pulled', category: 'reputation', actor_kind: 'consumer', subject_type: 'policy' },
] as const;
/** Word for word the condition of the index `audit_log_notable`, or SQLite would not use it. */
const NOTABLE = "action <> 'reports.received' AND action <> 'blocklist.pulled'";

/** So many rows are scanned in a few milliseconds. */
const IDS_PER_SLICE = 20_000;

function mayMatchRoutine(filters: AuditFilters): boolean {
  const fields = ['action', 'category', 'actor_kind', 'subject_type'] as const;
  return (
    filters.routine !== false &&
    ROUTINE.some((shape) => fields.every((field) => (filters[field] ?? shape[field]) === shape[field]))
  );
}

/**
 * A search of the log as it stands now, in slices, oldest first. Routine rows have no index, which would slow every
 * report; they are scanned by id, and the caller lets other requests in between slices.
 */
export async function slicesOf({ knex, sql }: Queryable, filters: AuditFilters): Promise<Slice[]> {
  const { category: event_category, action, actor_kind, actor_id, subject_type, subject_id } = filters;
  const exact = Object.entries({ event_category, action, actor_kind, actor_id, subject_type, subject_id });
  const [from, to] = [filters.from, filters.to].map((time) =>
    time === undefined ? undefined : parseTime(time),
  );
  if (from !== undefined && to !== undefined && to < from) throw invalid({ to: 'must not be before from' });
  const scan = mayMatchRoutine(filters);

  const slice =
    (first: number, last: number): Slice =>
    () => {
      const query = knex('audit_log').whereBetween('id', [first, last]);
      for (const [column, value] of exact) if (value !== undefined) query.where(column, value);
      if (from !== undefined) query.where('created_at', '>=', from);
      if (to !== undefined) query.where('created_at', '<=', to);
      return scan ? query : query.whereRaw(NOTABLE);
    };

  const bounds = await sql.one<{ oldest_id: number | null; newest_id: number | null }>(
    'SELECT (SELECT MIN(id) FROM audit_log) AS oldest_id, (SELECT MAX(id) FROM audit_log) AS newest_id',
  );
  const oldestId = bounds.oldest_id ?? 1;
  const newestId = bounds.newest_id ?? 0;
  if (!scan) return [slice(oldestId, newestId)];
  return Array.from({ length: Math.ceil((newestId - oldestId + 1) / IDS_PER_SLICE) }, (_, index) => {
    const first = oldestId + index * IDS_PER_SLICE;
    return slice(first, Math.min(first + IDS_PER_SLICE - 1, newestId));
  });
}
