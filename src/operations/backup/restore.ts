import {
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { deleteEveryLink } from '../../access/users/password-link-table.js';
import { SIDE_FILES, giveToFolderOwner, writePrivateFile } from '../../platform/atomic-file.js';
import { createSqliteFile } from '../../platform/database/connection.js';
import { Database } from '../../platform/database/database.js';
import { isContention } from '../../platform/database/faults.js';
import { missingMigrations } from '../../platform/database/migrate.js';
import { excludeServers } from '../../platform/database/server-lock.js';
import { snapshotSqlite, sqliteFault } from '../../platform/database/snapshot.js';
import type { Settings } from '../../platform/settings/settings.js';
import { systemClock } from '../../platform/time/clock.js';
import { backUp, isPartOfDatabase } from './backup.js';
import { carryBouncersOver } from './bouncers.js';
import { type OnProgress, copyRows, sharedTables } from './transfer/copy-rows.js';
import { MysqlStore } from './transfer/mysql-store.js';
import { using } from './transfer/open.js';
import { SqliteStore } from './transfer/sqlite-store.js';

/** Replaces the installation with a backup. Answers the file in which what it replaced is kept, if there was any. */
export async function restore(
  settings: Settings,
  file: string,
  onProgress: OnProgress,
): Promise<string | undefined> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new Error(`There is no file ${file}.`);
  if (isPartOfDatabase(settings, file))
    throw new Error(`${file} is part of the database itself, not a backup.`);
  await checkBackup(file);
  const suffix = `.before-restore-${new Date().toISOString().replace(/[-:.]/g, '')}.backup`;
  return excludeServers(settings, async () => {
    const kept = await (settings.DB_DRIVER === 'sqlite'
      ? restoreSqlite(settings.DB_SQLITE_PATH, file, suffix)
      : restoreMysql(settings, file, join(settings.DATA_DIR, `mysql${suffix}`), onProgress));
    await endPasswordLinks(settings);
    await carryBouncersOver(settings, kept);
    return kept;
  });
}

/** A link in the backup may have been used since, and must not work a second time. */
async function endPasswordLinks(settings: Settings): Promise<void> {
  const db = new Database(settings, systemClock);
  try {
    await deleteEveryLink(db);
  } finally {
    await db.close();
  }
}

async function checkBackup(file: string): Promise<void> {
  const refusal = (cause: string): Error =>
    new Error(`${file} is not a usable backup, and nothing was changed: ${cause}`);
  let migrations: string[];
  try {
    const fault = sqliteFault(file, 'integrity_check');
    if (fault) throw new Error(fault);
    migrations = await using(new SqliteStore(file), (backup) => backup.migrations());
  } catch (error) {
    const isForeign = (error as { code?: string }).code === 'SQLITE_NOTADB';
    throw refusal(
      isForeign ? 'db:backup did not write it. If it is compressed, unpack it.' : (error as Error).message,
    );
  }
  if (migrations.length === 0) throw refusal('it holds no IRDB installation.');
  missingMigrations(migrations);
}

async function restoreSqlite(
  databasePath: string,
  file: string,
  suffix: string,
): Promise<string | undefined> {
  const path = existsSync(databasePath) ? realpathSync(databasePath) : databasePath;
  const kept = existsSync(path) ? path + suffix : undefined;
  await writePrivateFile(path, (draft) => {
    snapshotSqlite(file, draft);
    giveToFolderOwner(draft);
    if (kept) checkpoint(path);
    // A log that was left behind would be replayed into the restored file.
    for (const side of SIDE_FILES) if (existsSync(path + side)) renameSync(path + side, path + suffix + side);
    if (kept) keep(path, kept);
  });
  return kept;
}

/**
 * Keeps the old database under a second name. Not by renaming: after a crash at that point,
 * a server would find no file, and start with an empty installation.
 */
function keep(path: string, kept: string): void {
  try {
    linkSync(path, kept);
  } catch {
    copyFileSync(path, kept);
  }
}

/** Folds the write-ahead log into the file, which SQLite allows only while nobody else has it open. */
function checkpoint(path: string): void {
  const database = new Sqlite(path, { timeout: 0 });
  try {
    database.pragma('journal_mode = DELETE');
  } catch (error) {
    if (isContention(error))
      throw new Error(`Another program has ${path} open. Close it first.`, { cause: error });
    // Damage is the usual reason to restore. Such a file is kept as it is.
  } finally {
    database.close();
  }
}

function restoreMysql(
  settings: Settings,
  file: string,
  keepIn: string,
  onProgress: OnProgress,
): Promise<string | undefined> {
  return using(new MysqlStore(settings), async (target) => {
    await target.requirePrivileges();
    await checkTables(file);
    const holdsData = (await target.tables()).length > 0 && !(await target.isUnfinished());
    if (holdsData) {
      mkdirSync(dirname(keepIn), { recursive: true, mode: 0o700 });
      await backUp(settings, keepIn, { onProgress }).catch((error: Error) => {
        throw new Error(
          `Nothing was changed, since what the database holds now could not be saved first: ${error.message} ` +
            'To restore all the same, create an empty database and name it in DB_MYSQL_URL.',
        );
      });
    }
    await target.replace(() =>
      using(new SqliteStore(file), (source) => copyRows(source, target, onProgress)),
    );
    return holdsData ? keepIn : undefined;
  });
}

/** Loading would refuse a table or column that is not IRDB's, but only after the old tables are gone. */
async function checkTables(file: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'irdb-restore-'));
  const path = join(folder, 'empty.sqlite');
  try {
    createSqliteFile(path);
    await using(new SqliteStore(file), (backup) =>
      using(new SqliteStore(path), async (empty) => {
        await empty.create(await backup.migrations());
        await sharedTables(backup, empty);
      }),
    );
  } catch (error) {
    throw new Error(`Nothing was changed: ${(error as Error).message}`, { cause: error });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
