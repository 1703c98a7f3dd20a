import type { Grant } from '../../api/principal/grants.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import { WriteBehind } from '../../platform/database/write-behind.js';
import type { Logger } from '../../platform/logging/logger.js';
import { type Clock, DAY } from '../../platform/time/clock.js';
import type { Catalog } from '../roles/catalog.js';

export const USE_WINDOW_DAYS = 30;

/** `record_id` is 0 where a permission was used globally. */
const KEY_COLUMNS = ['token_id', 'permission', 'record_id'];

/** Records, off the request's path, which permissions each key relies on, and for which records. */
export class PermissionUses {
  readonly writer: WriteBehind<string>;

  constructor(deps: { db: Database; clock: Clock; log: Logger }) {
    this.writer = new WriteBehind('permission use', store, deps);
  }

  note(keyId: number, { permission, recordId = 0 }: Grant): void {
    this.writer.note(`${keyId} ${permission} ${recordId}`);
  }
}

async function store(tx: Transaction, use: string, usedAt: number): Promise<void> {
  const [keyId, permission, recordId] = use.split(' ');
  const row = [Number(keyId), permission!, Number(recordId), usedAt];
  await tx.sql.insert('permission_uses', [...KEY_COLUMNS, 'used_at'], [row], {
    key: KEY_COLUMNS,
    replace: ['used_at'],
  });
}

/** What the key relied on within the window. */
export async function recentUses(
  from: Queryable,
  catalog: Catalog,
  keyId: number,
  now: number,
): Promise<Grant[]> {
  const rows = await from.sql.rows<{ permission: string; record_id: number }>(
    'SELECT permission, record_id FROM permission_uses WHERE token_id = ? AND used_at >= ? ORDER BY 1, 2',
    [keyId, now - USE_WINDOW_DAYS * DAY],
  );
  return rows.flatMap(({ permission, record_id }) =>
    catalog.has(permission) ? [{ permission, recordId: record_id || undefined }] : [],
  );
}

export function copyUses(tx: Transaction, fromKeyId: number, toKeyId: number): Promise<void> {
  return tx.sql.run(
    `INSERT INTO permission_uses (token_id, permission, record_id, used_at)
     SELECT ?, permission, record_id, used_at FROM permission_uses WHERE token_id = ?`,
    [toKeyId, fromKeyId],
  );
}
