import type { DatabaseSettings } from '../../platform/database/connection.js';
import { Database } from '../../platform/database/database.js';
import { migrate } from '../../platform/database/migrate.js';
import { excludeServers } from '../../platform/database/server-lock.js';
import { systemClock } from '../../platform/time/clock.js';
import { type InstallationSummary, summarize } from './installation-summary.js';
import { type OnProgress, copyRows } from './transfer/copy-rows.js';
import { MysqlStore } from './transfer/mysql-store.js';
import { openInstallation, using } from './transfer/open.js';

export interface Move extends InstallationSummary {
  /** By table. */
  rows: Record<string, number>;
}

/** Copies a SQLite installation into an empty MySQL database, and proves that it behaves the same there. */
export async function moveToMysql(
  from: DatabaseSettings,
  url: string,
  onProgress: OnProgress,
): Promise<Move> {
  if (from.DB_DRIVER !== 'sqlite') {
    throw new Error(
      'db:copy starts from SQLite, but DB_DRIVER is mysql. Use db:backup and db:restore instead.',
    );
  }
  const to: DatabaseSettings = { ...from, DB_DRIVER: 'mysql', DB_MYSQL_URL: url };
  const move = (): Promise<Move> =>
    using(new MysqlStore(to), async (target) => {
      if ((await target.tables()).length > 0 && !(await target.isUnfinished())) {
        throw new Error(
          'The MySQL database is not empty, and nothing was changed. Create an empty one for the copy.',
        );
      }
      await target.requirePrivileges();
      const now = systemClock.now();
      const before = await reading(from, async (db) => {
        await migrate(db);
        return summarize(db, now);
      });
      return target.replace(async () => {
        const rows = await using(await openInstallation(from), (source) =>
          copyRows(source, target, onProgress),
        );
        const after = await reading(to, (db) => summarize(db, now));
        for (const part of Object.keys(before) as (keyof InstallationSummary)[]) {
          if (JSON.stringify(before[part]) === JSON.stringify(after[part])) continue;
          throw new Error(
            `The copy differs in its ${part}. Was a command writing meanwhile? Run db:copy again.`,
          );
        }
        return { rows, ...after };
      });
    });

  await (await openInstallation(from)).close();
  // What a server took during the copy would be missing from it.
  return excludeServers(from, () => excludeServers(to, move));
}

async function reading<Result>(
  settings: DatabaseSettings,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const db = new Database(settings, systemClock);
  return work(db).finally(() => db.close());
}
