import { audit } from '../api/audit/record.js';
import type { Actor } from '../api/principal/principal.js';
import { type Address, formatAddress } from '../ip/address.js';
import type { Database } from '../platform/database/database.js';
import { markForgiven } from './address-table.js';
import { ScoreBatch } from './scores/score-batch.js';

/** Makes the reports so far on an address stop counting. They stay in its history. */
export function forgive(db: Database, actor: Actor, address: Address, reason = ''): Promise<void> {
  return db.transaction(async (tx) => {
    const scores = await ScoreBatch.open(tx, tx.now);
    await scores.loadAddresses([address]);
    const entry = scores.addresses.get(address);
    if (entry) {
      await markForgiven(tx, entry.id);
      for (const categoryId of entry.tallies.keys()) scores.put(entry, categoryId, undefined);
      await scores.save(tx, 'rescored');
    }
    const subjectId = formatAddress(address);
    await audit(tx, actor, {
      category: 'reputation',
      action: 'ip.forgiven',
      subjectType: 'ip',
      subjectId,
      details: { reason },
    });
  });
}
