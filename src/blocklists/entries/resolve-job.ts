import { audit } from '../../api/audit/record.js';
import { SYSTEM } from '../../api/principal/principal.js';
import { parseCidr } from '../../ip/cidr.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Job } from '../../platform/job.js';
import type { ResolveHost } from '../../platform/resolve-host.js';
import { type Clock, MINUTE } from '../../platform/time/clock.js';
import { ALLOWLIST, type ListEntryRow, hostnameEntries, valuesOf } from './entry-table.js';
import { type Resolution, addressColumns, resolveHostname } from './hostnames.js';
import { announceEntries } from './list-entries.js';

export function resolveHostnamesJob(deps: { db: Database; clock: Clock; resolveHost: ResolveHost }): Job {
  const { db, clock, resolveHost } = deps;
  return {
    name: 'resolve-hostnames',
    description: 'Follows the addresses of the host names on the allowlist.',
    intervalMs: 5 * MINUTE,
    async run({ stepped }) {
      // One at a time, since look-ups share their few threads with file access and compression.
      for (const row of await hostnameEntries(db)) {
        if ((row.expires_at ?? Infinity) <= clock.now()) continue;
        const resolution = await resolveHostname(resolveHost, row.hostname, valuesOf(row).map(parseCidr));
        await db.transaction((tx) => store(tx, row, resolution));
        await stepped(1);
      }
    },
  };
}

async function store(tx: Transaction, row: ListEntryRow, { addresses, error }: Resolution): Promise<void> {
  const columns = addressColumns(addresses);
  // The entry may have been edited or removed during the look-up.
  const updated = await tx
    .knex<ListEntryRow>('allowlist')
    .where({ id: row.id, hostname: row.hostname, addresses: row.addresses })
    .update({ ...columns, resolve_error: error, resolved_at: error === null ? tx.now : row.resolved_at });
  if (updated === 0 || columns.addresses === row.addresses) return;
  await audit(tx, SYSTEM, {
    category: 'reputation',
    action: `${ALLOWLIST.subject}.resolved`,
    subjectType: ALLOWLIST.subject,
    subjectId: row.id,
    details: {
      hostname: row.hostname,
      before: { addresses: valuesOf(row) },
      after: { addresses: valuesOf(columns) },
    },
  });
  await announceEntries(tx, ALLOWLIST, [...valuesOf(row).map(parseCidr), ...addresses]);
}
