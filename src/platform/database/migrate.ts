import { readdirSync } from 'node:fs';
import createKnex, { type Knex } from 'knex';
import { giveToFolderOwner, writePrivateFile } from '../atomic-file.js';
import { MINUTE } from '../time/clock.js';
import { type DatabaseSettings, knexConfig } from './connection.js';
import type { Database } from './database.js';
import { resumeInterrupted } from './interrupted-migration.js';
import { lockName } from './lock-name.js';
import { snapshotSqlite } from './snapshot.js';

const FOLDER = new URL('../../../migrations/', import.meta.url);
/** "IRDB", as `file` and other tools show it. */
export const SQLITE_APPLICATION_ID = 0x49524442;
/** A table that exists only while a copy is being loaded, so that half of one is never served. */
export const UNFINISHED_COPY = 'unfinished_copy';
export const UNFINISHED_MESSAGE =
  'A db:copy or db:restore into this database has not finished. If it was cut short, run it again.';
const LOCK_WAIT_MS = 10 * MINUTE;

export function migrationNames(): string[] {
  return readdirSync(FOLDER)
    .flatMap((file) => /^(\d+_\w+)\.[jt]s$/.exec(file)?.[1] ?? [])
    .sort();
}

/**
 * Records bare names: with its extension, a migration run as .ts and later as .js would read as missing.
 * Knex's CLI prints a pending migration's `file`.
 */
function sourceOf(names: string[]): Knex.MigrationSource<{ file: string }> {
  return {
    getMigrations: () => Promise.resolve(names.map((file) => ({ file }))),
    getMigrationName: ({ file }) => file,
    getMigration: async ({ file }) => ({
      ...((await import(new URL(`${file}.js`, FOLDER).href)) as Pick<Knex.Migration, 'up'>),
      down: () => Promise.reject(new Error('Migrations only go forward; restore a backup to go back.')),
    }),
  };
}

const migrationSource = sourceOf(migrationNames());

export async function appliedMigrations(knex: Knex): Promise<string[]> {
  if (!(await knex.schema.hasTable('knex_migrations'))) return [];
  return knex<{ name: string }>('knex_migrations').orderBy('name').pluck('name');
}

/** The migrations that a database with these still lacks. It throws for one that this release does not know. */
export function missingMigrations(applied: string[]): string[] {
  const known = migrationNames();
  const unknown = applied.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    throw new Error(
      `This database was written by a newer release of IRDB (it has migration ${unknown.join(', ')}). ` +
        'Upgrade IRDB, or restore a backup made by this release.',
    );
  }
  return known.filter((name) => !applied.includes(name));
}

/** What `migrate` would apply. It throws if this release must not use the database. */
async function pendingMigrations(knex: Knex): Promise<string[]> {
  if (await knex.schema.hasTable(UNFINISHED_COPY)) throw new Error(UNFINISHED_MESSAGE);
  return missingMigrations(await appliedMigrations(knex));
}

/**
 * Applies the pending migrations and names them. Of processes that start together, one does the work.
 * A SQLite database that is not new is backed up first.
 */
export async function migrate(
  db: Database,
  { onBackup }: { onBackup?: (file: string) => void } = {},
): Promise<string[]> {
  if ((await pendingMigrations(db.knex)).length === 0) return [];
  if (db.driver === 'mysql') return migrateMysql(db);
  return db.retrying(async (knex) => {
    await prepareSqlite(knex, db.settings.DB_SQLITE_PATH, onBackup);
    return runMigrations(knex);
  }, LOCK_WAIT_MS);
}

/** For Knex's own CLI, which then takes the same precautions as `migrate`. */
export function knexCliMigrations(
  settings: DatabaseSettings,
): Knex.MigratorConfig & { beforeAll: (knex: Knex) => Promise<void> } {
  async function beforeAll(knex: Knex): Promise<void> {
    if (settings.DB_DRIVER === 'sqlite') return prepareSqlite(knex, settings.DB_SQLITE_PATH);
    // Knex's own lock is held by now, and whoever has this one may be waiting for that.
    if (!(await takeMysqlLock(knex, 0))) throw new Error('Another process is migrating this database.');
    await pendingMigrations(knex);
  }
  return { migrationSource, beforeAll };
}

async function prepareSqlite(knex: Knex, path: string, onBackup?: (file: string) => void): Promise<void> {
  // A write before any read takes the lock.
  await knex.raw(`PRAGMA application_id = ${SQLITE_APPLICATION_ID}`);
  const pending = await pendingMigrations(knex);
  if (pending.length > 0 && pending.length < migrationNames().length) {
    const file = await backUpBefore(pending[0]!, path);
    onBackup?.(file);
  }
}

/** Applies those of `names` that are pending. The caller sees to it that nobody else does. */
export async function runMigrations(knex: Knex, names = migrationNames()): Promise<string[]> {
  const options = { migrationSource: sourceOf(names), disableTransactions: true };
  const [, applied] = (await knex.migrate.latest(options)) as [number, string[]];
  return applied;
}

/** Named for the migration and not for the time, so that a start that fails again and again cannot fill the disk. */
async function backUpBefore(migration: string, path: string): Promise<string> {
  const file = `${path}.before-${migration}.backup`;
  try {
    await writePrivateFile(file, (draft) => snapshotSqlite(path, draft));
    giveToFolderOwner(file);
    return file;
  } catch (error) {
    const cause = (error as Error).message;
    throw new Error(`The database was not migrated, since it could not be backed up to ${file}: ${cause}`, {
      cause: error,
    });
  }
}

/** MySQL's DDL is not transactional, so a named lock guards it. That lock dies with its connection; Knex's does not. */
async function migrateMysql(db: Database): Promise<string[]> {
  const holder = createKnex({ ...knexConfig(db.settings, 'reader'), pool: { min: 1, max: 1 } });
  try {
    if (!(await takeMysqlLock(holder, LOCK_WAIT_MS)))
      throw new Error('Another process has been migrating this database for ten minutes.');
    await resumeInterrupted(holder);
    await holder.migrate.forceFreeMigrationsLock({ migrationSource });
    // On the lock's own connection, where a statement may take as long as it needs.
    return await runMigrations(holder);
  } finally {
    await holder.destroy();
  }
}

async function takeMysqlLock(knex: Knex, waitMs: number): Promise<boolean> {
  const values = [await lockName(knex, 'migrate'), waitMs / 1000];
  const [rows] = await knex.raw<[{ taken: number | null }[]]>('SELECT GET_LOCK(?, ?) AS taken', values);
  return rows?.[0]?.taken === 1;
}
