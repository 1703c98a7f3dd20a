import { type Flag, Resource, type StoredRow } from '../api/admin/resource.js';
import type { Queryable, Transaction } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { formatTime } from '../platform/time/clock.js';
import { type DecayColumns, decayOf } from './scores/decay.js';
import type { ScoredCategory } from './scores/report-sums.js';

export interface CategoryRow extends StoredRow, DecayColumns {
  slug: string;
  name: string;
  description: string;
  is_active: Flag;
}

export const categoryTable = new Resource<CategoryRow, Schemas['Category']>({
  table: 'categories',
  subject: 'category',
  category: 'config',
  unique: 'slug',
  topic: 'policies',
  present: (row) => ({
    id: row.id,
    slug: row.slug,
    name: row.name,
    description: row.description,
    decay_function: row.decay_function,
    decay_param: row.decay_param,
    is_active: Boolean(row.is_active),
    created_at: formatTime(row.created_at),
  }),
});

/** What scoring needs to know of a category. */
export interface CategoryFacts extends ScoredCategory {
  slug: string;
  active: boolean;
}

/** By id. Every commit of reports calls this, so it is a prepared statement. */
export async function readCategories(from: Queryable): Promise<Map<number, CategoryFacts>> {
  const rows = await from.sql.rows<Pick<CategoryRow, 'id' | 'slug' | 'is_active' | keyof DecayColumns>>(
    'SELECT id, slug, is_active, decay_function, decay_param, cutoff_days, decay_version FROM categories ORDER BY id',
  );
  return new Map(
    rows.map((row) => [
      row.id,
      { id: row.id, slug: row.slug, active: Boolean(row.is_active), decay: decayOf(row) },
    ]),
  );
}

export async function longestCutoffDays(from: Queryable): Promise<number> {
  return (await from.sql.scalar<number | null>('SELECT MAX(cutoff_days) FROM categories')) ?? 0;
}

/** For the columns that callers and audit rows do not see. */
export async function setDecayColumns(
  tx: Transaction,
  id: number,
  columns: Partial<DecayColumns>,
): Promise<void> {
  await tx.knex<CategoryRow>('categories').where({ id }).update(columns);
}
