import { oldestIds, removeThrough } from '../../platform/database/append-only.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { formatTime } from '../../platform/time/clock.js';
import { SYSTEM } from '../principal/principal.js';
import type { Seal } from './chain.js';
import { audit } from './record.js';

export const AUDIT_PRUNED = 'audit_log.pruned';

const AUDIT_LOG = { table: 'audit_log', timeColumn: 'created_at' };
const ROWS_PER_STEP = 2000;

/**
 * Removes some of the oldest sealed rows, and says how many. The last one's seal stays for the next row to follow,
 * and this step's own audit row records that seal, so that verification can tell pruning from tampering.
 */
export async function pruneAuditLog(tx: Transaction, olderThan: number): Promise<number> {
  const ids = await oldestIds(tx, AUDIT_LOG, olderThan, ROWS_PER_STEP);
  const anchor = await tx.sql.first<Seal>(
    'SELECT id, hash FROM audit_seals WHERE id <= ? ORDER BY id DESC LIMIT 1',
    [ids.at(-1) ?? 0],
  );
  if (!anchor) return 0;
  const { id: through_id, hash } = anchor;
  const count = ids.filter((id) => id <= through_id).length;
  if (count === 0) return 0;
  await removeThrough(tx, AUDIT_LOG, through_id, olderThan);
  await tx.sql.run('DELETE FROM audit_seals WHERE id < ?', [through_id]);
  await audit(tx, SYSTEM, {
    category: 'config',
    action: AUDIT_PRUNED,
    subjectType: 'audit_log',
    details: { count, older_than: formatTime(olderThan), through_id, through_hash: hash.toString('hex') },
  });
  return count;
}
