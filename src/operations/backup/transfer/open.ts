import { existsSync } from 'node:fs';
import type { DatabaseSettings } from '../../../platform/database/connection.js';
import { UNFINISHED_MESSAGE } from '../../../platform/database/migrate.js';
import { MysqlStore } from './mysql-store.js';
import { SqliteStore } from './sqlite-store.js';
import type { Store } from './store.js';

/** Closes the store when `work` ends, however it does. */
export async function using<Kind extends Store, Result>(
  store: Kind,
  work: (store: Kind) => Promise<Result>,
): Promise<Result> {
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** Opens a database that must hold an installation already: a backup of a wrong, empty one would look like success. */
export async function openInstallation(settings: DatabaseSettings): Promise<Store> {
  const absent = new Error(
    settings.DB_DRIVER === 'sqlite'
      ? `There is no installation at ${settings.DB_SQLITE_PATH}. Use the server's DATA_DIR, or run this in its folder.`
      : 'There is no installation in the database of DB_MYSQL_URL.',
  );
  if (settings.DB_DRIVER === 'sqlite' && !existsSync(settings.DB_SQLITE_PATH)) throw absent;
  const store =
    settings.DB_DRIVER === 'sqlite' ? new SqliteStore(settings.DB_SQLITE_PATH) : new MysqlStore(settings);
  try {
    if (store instanceof MysqlStore && (await store.isUnfinished())) throw new Error(UNFINISHED_MESSAGE);
    if ((await store.migrations()).length === 0) throw absent;
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}
