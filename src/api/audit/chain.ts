// Each audit row gets a seal: the hash of the seal before it and of the row. Ids commit in order, so no new row
// can appear with an id below the last seal's.
import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { type Seal, readChainHead, writeChainHead } from '../../platform/database/chain-head.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable } from '../../platform/database/transaction.js';
import type { Logger } from '../../platform/logging/logger.js';
import { SECOND } from '../../platform/time/clock.js';
import { PeriodicTask } from '../../platform/time/periodic-task.js';
import { AUDIT_COLUMNS, type AuditRow } from './audit-table.js';

export type { Seal };

export const GENESIS: Seal = { id: 0, hash: Buffer.alloc(32) };

const ROWS_PER_TRANSACTION = 1000;

/** It hashes values and not stored bytes, so the chain holds on a copy in another engine. */
export function sealOf(previous: Seal, row: AuditRow): Seal {
  const values = JSON.stringify(AUDIT_COLUMNS.map((column) => row[column]));
  return { id: row.id, hash: createHash('sha256').update(previous.hash).update(values).digest() };
}

/**
 * Where sealing goes on. If seals have been removed, that is still the recorded head: a row is never sealed twice,
 * so the gap stays for verification to find. The table is ahead only if a process of release 0.1.0 sealed last.
 */
async function lastSeal(from: Queryable): Promise<Seal> {
  const head = (await readChainHead(from)) ?? GENESIS;
  const newer = 'SELECT id, hash FROM audit_seals WHERE id > ? ORDER BY id DESC LIMIT 1';
  return (await from.sql.first<Seal>(newer, [head.id])) ?? head;
}

/** Seals the rows that have no seal yet. It reads and hashes without the write lock, and any process may run it. */
export async function sealPending(db: Database, mayGoOn = (): boolean => true): Promise<void> {
  do {
    const start = await lastSeal(db);
    const query = db.knex<AuditRow>('audit_log').where('id', '>', start.id).orderBy('id');
    const rows = await query.limit(ROWS_PER_TRANSACTION);
    if (rows.length === 0) return;
    let seal = start;
    const seals = rows.map((row) => [row.id, (seal = sealOf(seal, row)).hash]);
    const stored = await db.transaction(async (tx) => {
      if ((await lastSeal(tx)).id !== start.id) return false;
      await tx.sql.insert('audit_seals', ['id', 'hash'], seals);
      await writeChainHead(tx, seal);
      return true;
    });
    if (stored && rows.length < ROWS_PER_TRANSACTION) return;
    await setImmediate();
  } while (mayGoOn());
}

/** Seals once a second while the server runs, and once more as it stops. */
export class Sealer {
  private readonly task: PeriodicTask;

  constructor(db: Database, log: Logger) {
    const work = (): Promise<void> => sealPending(db, () => this.task.active);
    this.task = new PeriodicTask('Sealing the audit log', SECOND, work, log);
  }

  start(): void {
    this.task.start();
  }

  async stop(): Promise<void> {
    await this.task.stop();
    await this.task.runNow();
  }
}
