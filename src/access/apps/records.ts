import { type Grants, holds } from '../../api/principal/grants.js';
import type { Queryable } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Approved } from './request-table.js';

/** Each is the name of a table, and the first half of its permissions. */
export const RECORD_TYPES = ['policies', 'reporters', 'consumers', 'feeds'] as const;
export const LISTS = ['manual_blocks', 'allowlist'] as const;

type RecordType = (typeof RECORD_TYPES)[number];
type Named = Schemas['AppRecord'];

async function recordsWhere(
  from: Queryable,
  lists: Schemas['AppList'][],
  keep: (type: RecordType, record: Named) => boolean,
): Promise<Schemas['AppRecords']> {
  const records: Schemas['AppRecords'] = { policies: [], reporters: [], consumers: [], feeds: [], lists };
  for (const type of RECORD_TYPES) {
    const all = await from.knex<Named>(type).orderBy('name').select('id', 'name');
    records[type] = all.filter((record) => keep(type, record));
  }
  return records;
}

/** What was asked for, as far as this person can hand it on. */
export function choicesFor(
  from: Queryable,
  requested: Schemas['RequestedRecords'],
  grants: Grants,
): Promise<Schemas['AppRecords']> {
  const named = requested.lists?.map((list) => list.replace('-', '_')) ?? [];
  const lists = LISTS.filter((list) => named.includes(list) && holds(grants, `${list}.write`));
  return recordsWhere(from, lists, (type, { id, name }) => {
    const asked = requested[type]?.some((wanted) => wanted === id || wanted === name) ?? true;
    return asked && holds(grants, `${type}.read`, id);
  });
}

/** The approved records that still exist, with their names. */
export function withNames(from: Queryable, approved: Approved): Promise<Schemas['AppRecords']> {
  const keys = new Set(RECORD_TYPES.flatMap((type) => approved[type].map((id) => `${type}/${id}`)));
  return recordsWhere(from, approved.lists, (type, { id }) => keys.has(`${type}/${id}`));
}
