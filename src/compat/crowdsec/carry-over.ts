// A restore puts the installation back in time, but not its bouncers. So the record of what they hold is carried over.
import type { Database } from '../../platform/database/database.js';
import type { Cursor } from './cursors.js';
import { headVersion } from './ledger-table.js';

interface LedgerPart {
  policy_id: number;
  version: number;
  part: number;
  starts_over: number;
  changes: string;
}

interface CursorRow {
  token_id: number;
  address: string;
  positions: string;
  moved_at: number;
}

export interface BouncerState {
  ledgers: LedgerPart[];
  cursors: CursorRow[];
}

/**
 * Of the two ledgers of a policy, the later one stays. A bouncer whose cursor comes with it gets just the difference at
 * its next poll. Any other has no cursor, and so gets the whole list and every deletion on record.
 */
export function carryOver(restored: Database, { ledgers, cursors }: BouncerState): Promise<void> {
  return restored.transaction(async (tx) => {
    const carried = new Set<number>();
    for (const policyId of new Set(ledgers.map(({ policy_id }) => policy_id))) {
      const parts = ledgers.filter(({ policy_id }) => policy_id === policyId);
      const head = await headVersion(tx, policyId);
      if (!parts.some(({ version }) => version >= head)) continue;
      await tx.knex('bouncer_ledgers').where({ policy_id: policyId }).delete();
      for (const part of parts) await tx.knex('bouncer_ledgers').insert(part);
      carried.add(policyId);
    }
    await tx.knex('bouncer_cursors').delete();
    for (const cursor of cursors) {
      const positions = JSON.parse(cursor.positions) as Cursor;
      if (positions.every(([policyId]) => carried.has(policyId)))
        await tx.knex('bouncer_cursors').insert(cursor);
    }
  });
}
