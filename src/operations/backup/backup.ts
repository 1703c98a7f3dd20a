import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SIDE_FILES, writePrivateFile } from '../../platform/atomic-file.js';
import type { DatabaseSettings } from '../../platform/database/connection.js';
import { snapshotSqlite, sqliteFault } from '../../platform/database/snapshot.js';
import { type OnProgress, copyRows } from './transfer/copy-rows.js';
import { openInstallation, using } from './transfer/open.js';
import { SqliteStore } from './transfer/sqlite-store.js';

/**
 * Writes the installation as it is at one moment, while servers go on. From either engine the result is a SQLite
 * database, so that one file restores to both.
 */
export async function backUp(
  settings: DatabaseSettings,
  file: string,
  { overwrite = false, onProgress }: { overwrite?: boolean; onProgress: OnProgress },
): Promise<void> {
  checkDestination(settings, file, overwrite);
  await using(await openInstallation(settings), (source) =>
    writePrivateFile(file, async (draft) => {
      if (settings.DB_DRIVER === 'sqlite') snapshotSqlite(settings.DB_SQLITE_PATH, draft);
      else await using(new SqliteStore(draft), (target) => copyRows(source, target, onProgress));
      const fault = sqliteFault(draft, 'quick_check');
      if (fault) throw new Error(`The backup came out damaged, and was not kept: ${fault}`);
    }),
  );
}

/** Whether `file` is the database in use or a part of it, by whatever name. */
export function isPartOfDatabase({ DB_DRIVER, DB_SQLITE_PATH }: DatabaseSettings, file: string): boolean {
  if (DB_DRIVER !== 'sqlite' || !existsSync(DB_SQLITE_PATH)) return false;
  const real = existsSync(file) ? realpathSync(file) : join(realpathSync(dirname(file)), basename(file));
  return ['', '-lock', ...SIDE_FILES].some((suffix) => real === realpathSync(DB_SQLITE_PATH) + suffix);
}

function checkDestination(settings: DatabaseSettings, file: string, overwrite: boolean): void {
  if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`There is no folder ${dirname(file)}.`);
  }
  if (isPartOfDatabase(settings, file))
    throw new Error(`${file} is part of the database itself. Name another file.`);
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new Error(`${file} is not a plain file. Name a file to write.`);
  if (existing && !overwrite)
    throw new Error(`${file} exists. Name another file, or replace it with --force.`);
  if (existsSync(`${file}-wal`))
    throw new Error(`${file} is a database in use: it has a -wal file. Name another file.`);
}
