import type { NamedRecord } from '../../api/admin/resource.js';
import { type Grants, holds } from '../../api/principal/grants.js';
import type { Queryable } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { ScopedTables } from '../scoped-tables.js';
import type { Approved } from './request-table.js';

/** The kinds of record that an app can be approved for. Each is also the prefix of its permissions. */
export const RECORD_TYPES = ['policies', 'reporters', 'consumers', 'feeds'] as const;
export const LISTS = ['manual_blocks', 'allowlist'] as const;

type RecordType = (typeof RECORD_TYPES)[number];

const SCOPE_TYPES = {
  policies: 'policy',
  reporters: 'reporter',
  consumers: 'consumer',
  feeds: 'feed',
} as const;

async function recordsWhere(
  from: Queryable,
  tables: ScopedTables,
  lists: Schemas['AppList'][],
  keep: (type: RecordType, record: NamedRecord) => boolean,
): Promise<Schemas['AppRecords']> {
  const records: Schemas['AppRecords'] = { policies: [], reporters: [], consumers: [], feeds: [], lists };
  for (const type of RECORD_TYPES) {
    const all = await tables[SCOPE_TYPES[type]].names(from);
    records[type] = all.filter((record) => keep(type, record));
  }
  return records;
}

/** The requested records and lists that this person may approve: those that their own grants cover. */
export function choicesFor(
  from: Queryable,
  tables: ScopedTables,
  requested: Schemas['RequestedRecords'],
  grants: Grants,
): Promise<Schemas['AppRecords']> {
  const named = requested.lists?.map((list) => list.replace('-', '_')) ?? [];
  const lists = LISTS.filter((list) => named.includes(list) && holds(grants, `${list}.write`));
  return recordsWhere(from, tables, lists, (type, { id, name }) => {
    const asked = requested[type]?.some((wanted) => wanted === id || wanted === name) ?? true;
    return asked && holds(grants, `${type}.read`, id);
  });
}

/** The approved records that still exist, with their names. */
export function withNames(
  from: Queryable,
  tables: ScopedTables,
  approved: Approved,
): Promise<Schemas['AppRecords']> {
  const keys = new Set(RECORD_TYPES.flatMap((type) => approved[type].map((id) => `${type}/${id}`)));
  return recordsWhere(from, tables, approved.lists, (type, { id }) => keys.has(`${type}/${id}`));
}
