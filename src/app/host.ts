import { loadContract } from '../api/http/contract.js';
import { Database } from '../platform/database/database.js';
import { migrate } from '../platform/database/migrate.js';
import { createLogger } from '../platform/logging/logger.js';
import { resolveHost } from '../platform/resolve-host.js';
import type { Settings } from '../platform/settings/settings.js';
import { systemClock } from '../platform/time/clock.js';
import { WatchedClock } from '../platform/time/watched-clock.js';
import { type Services, createServices } from './services.js';

/** Opens the database for one command on the host. A server may be running beside it. */
export async function withDatabase<Result>(
  settings: Settings,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  const db = new Database(settings, systemClock);
  try {
    return await work(db);
  } finally {
    await db.close();
  }
}

/** The same, migrated, with the services and none of their background work. */
export function withServices<Result>(
  settings: Settings,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  return withDatabase(settings, async (db) => {
    await migrate(db);
    const log = createLogger(settings.LOG_LEVEL);
    const clock = new WatchedClock(systemClock);
    return work(createServices({ settings, contract: loadContract(), db, clock, log, resolveHost }));
  });
}
