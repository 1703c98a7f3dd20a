// Who is using a database. The marks are locks of the system or of MySQL, so they end with their process, however it dies.
import { existsSync, realpathSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import createKnex, { type Knex } from 'knex';
import { giveToFolderOwner } from '../atomic-file.js';
import type { Logger } from '../logging/logger.js';
import { SECOND } from '../time/clock.js';
import { PeriodicTask } from '../time/periodic-task.js';
import { type DatabaseSettings, createSqliteFile, knexConfig } from './connection.js';
import { isContention } from './faults.js';
import { lockName } from './lock-name.js';

export type Release = () => Promise<void>;

const CLAIMED = 'The database is being restored or copied. Start the server when that has finished.';
const SERVED = 'A server is running on this database. Stop it, and every replica, first.';
/** MySQL has no shared named lock. So a server takes one of many, and whoever must be alone takes all. */
const SLOT_COUNT = 512;

/** Marks the database as served. Any number of servers may do so, but not during `excludeServers`. */
export function markServed(settings: DatabaseSettings, log: Logger): Promise<Release> {
  if (settings.DB_DRIVER === 'mysql') return holdSlot(settings, log);
  return lockFile(settings.DB_SQLITE_PATH, 'BEGIN; SELECT 1 FROM sqlite_master', CLAIMED);
}

/** Runs `work` while no server runs or can start. It fails at once if one does run. */
export async function excludeServers<Result>(
  settings: DatabaseSettings,
  work: () => Promise<Result>,
): Promise<Result> {
  const release = await (settings.DB_DRIVER === 'mysql'
    ? holdEverySlot(settings)
    : lockFile(settings.DB_SQLITE_PATH, 'BEGIN EXCLUSIVE', SERVED));
  try {
    return await work();
  } finally {
    await release();
  }
}

/** Node has no file locks, but SQLite does. They are on a file of their own, which a restore does not replace. */
function lockFile(databasePath: string, statements: string, refusal: string): Promise<Release> {
  const path = `${existsSync(databasePath) ? realpathSync(databasePath) : databasePath}-lock`;
  createSqliteFile(path);
  giveToFolderOwner(path);
  const file = new Sqlite(path, { timeout: 0 });
  try {
    file.exec(`PRAGMA journal_mode = MEMORY; ${statements}`);
    return Promise.resolve(() => Promise.resolve(void file.close()));
  } catch (error) {
    file.close();
    throw isContention(error) ? new Error(refusal) : error;
  }
}

/** The slot is taken again whenever the connection was lost. */
async function holdSlot(settings: DatabaseSettings, log: Logger): Promise<Release> {
  const holder = createKnex(knexConfig(settings, 'writer'));
  let held: string | undefined;
  async function hold(): Promise<void> {
    if (held && (await isTrue(holder, 'IS_USED_LOCK(?) = CONNECTION_ID()', held))) return;
    for (held of await slotNames(holder)) if (await isTrue(holder, 'GET_LOCK(?, 0)', held)) return;
    throw new Error(CLAIMED);
  }
  await closeOnFailure(holder, hold());
  const task = new PeriodicTask('Marking the database as served', SECOND / 2, hold, log);
  task.start();
  return () => task.stop().then(() => holder.destroy());
}

async function holdEverySlot(settings: DatabaseSettings): Promise<Release> {
  const holder = createKnex({ ...knexConfig(settings, 'reader'), pool: { min: 1, max: 1 } });
  async function hold(): Promise<void> {
    // The lock of a server that has just ended may take a moment to go.
    for (const slot of await slotNames(holder)) {
      if (!(await isTrue(holder, 'GET_LOCK(?, 1)', slot))) throw new Error(SERVED);
    }
  }
  await closeOnFailure(holder, hold());
  return () => holder.destroy();
}

async function slotNames(knex: Knex): Promise<string[]> {
  const name = await lockName(knex, 'serve');
  return Array.from({ length: SLOT_COUNT }, (_, slot) => `${name}-${slot}`);
}

async function isTrue(knex: Knex, condition: string, lock: string): Promise<boolean> {
  const [rows] = await knex
    .raw<[{ answer: number | null }[]]>(`SELECT ${condition} AS answer`, [lock])
    .timeout(5 * SECOND);
  return rows?.[0]?.answer === 1;
}

function closeOnFailure(knex: Knex, work: Promise<void>): Promise<void> {
  return work.catch(async (error: unknown) => {
    await knex.destroy();
    throw error;
  });
}
