import Sqlite from 'better-sqlite3';
import { type BouncerState, carryOver } from '../../compat/crowdsec/carry-over.js';
import type { DatabaseSettings } from '../../platform/database/connection.js';
import { Database } from '../../platform/database/database.js';
import { systemClock } from '../../platform/time/clock.js';

const UNKNOWN: BouncerState = { ledgers: [], cursors: [] };

/** Tells the restored database what the bouncers hold, as far as the file of what it replaced knows. */
export async function carryBouncersOver(
  settings: DatabaseSettings,
  replaced: string | undefined,
): Promise<void> {
  const state = replaced === undefined ? UNKNOWN : readState(replaced);
  const db = new Database(settings, systemClock);
  try {
    if (await db.knex.schema.hasTable('bouncer_cursors')) await carryOver(db, state);
  } finally {
    await db.close();
  }
}

function readState(path: string): BouncerState {
  let file: Sqlite.Database | undefined;
  try {
    file = new Sqlite(path, { readonly: true });
    return {
      ledgers: file.prepare<[], BouncerState['ledgers'][number]>('SELECT * FROM bouncer_ledgers').all(),
      cursors: file.prepare<[], BouncerState['cursors'][number]>('SELECT * FROM bouncer_cursors').all(),
    };
  } catch {
    // Damage is the usual reason to restore.
    return UNKNOWN;
  } finally {
    file?.close();
  }
}
