import type { NamedRecord } from '../api/admin/resource.js';
import type { ScopeType } from '../api/http/contract.js';
import type { Queryable } from '../platform/database/transaction.js';

interface ScopedTable {
  lookUp(from: Queryable, where: { id: number }): Promise<object | undefined>;
  names(from: Queryable): Promise<NamedRecord[]>;
}

/** The tables whose single records a grant or an app's approval can name. Other folders own them. */
export type ScopedTables = Record<ScopeType, ScopedTable>;
