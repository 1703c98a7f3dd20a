import { mkdirSync } from 'node:fs';
import { bootstrapServiceToken } from '../access/tokens/service-token.js';
import { type Contract, loadContract } from '../api/http/contract.js';
import type { Observer } from '../api/http/request-log.js';
import { pruneChanges } from '../platform/database/change-follower.js';
import { Database } from '../platform/database/database.js';
import { migrate } from '../platform/database/migrate.js';
import { markServed } from '../platform/database/server-lock.js';
import { listen } from '../platform/http/listener.js';
import type { Logger } from '../platform/logging/logger.js';
import { connectRedis } from '../platform/redis.js';
import { type ResolveHost, resolveHost as systemResolver } from '../platform/resolve-host.js';
import type { Settings } from '../platform/settings/settings.js';
import { type Clock, MINUTE, SECOND, systemClock } from '../platform/time/clock.js';
import { PeriodicTask } from '../platform/time/periodic-task.js';
import { WatchedClock } from '../platform/time/watched-clock.js';
import { createApi } from './api.js';
import { type Services, createServices } from './services.js';

export interface ServerOptions {
  settings: Settings;
  log: Logger;
  clock?: Clock;
  resolveHost?: ResolveHost;
  contract?: Contract;
  observers?: Observer[];
  /** Ends the wait for the lists, which lasts for as long as the database fails. */
  stopping?: Promise<void>;
}

export interface RunningServer {
  url: string;
  services: Services;
  /** Answers what is in flight, writes what is pending, and closes everything. */
  stop(): Promise<void>;
}

interface Background {
  start(): void;
  stop(): Promise<void>;
}

/** Migrates and serves the API. It takes reports at once, and resolves when the lists are loaded too. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { settings, log, resolveHost = systemResolver, contract = loadContract(), observers = [] } = options;
  const clock = new WatchedClock(options.clock ?? systemClock);
  const closers: (() => unknown)[] = [];
  async function stop(): Promise<void> {
    for (const close of closers.splice(0).reverse()) await close();
  }

  try {
    mkdirSync(settings.DATA_DIR, { recursive: true, mode: 0o700 });
    closers.push(await markServed(settings, log));
    const db = new Database(settings, clock);
    closers.push(() => db.close());
    const redis = settings.REDIS_URL === undefined ? undefined : await connectRedis(settings.REDIS_URL, log);
    closers.push(() => redis?.disconnect());

    const services = createServices({ settings, contract, db, clock, log, resolveHost, redis });
    await prepareDatabase(services);
    for (const work of backgroundWork(services)) {
      work.start();
      closers.push(() => work.stop());
    }
    closers.push(() => services.queue.close());

    const metering = settings.METRICS_TOKEN === undefined ? [] : [await services.metrics.enable()];
    const api = createApi(services, [...observers, ...metering]);
    const listener = await listen(api.callback(), settings.BIND_ADDRESS, settings.API_PORT, 'API_PORT');
    closers.push(() => listener.close());
    closers.push(() => services.blocklists.releaseWaiters());
    // Stopped before the listener, so that a request that waits for a run is answered at once.
    closers.push(() => services.jobs.stop());
    await Promise.race([services.lists.loaded, options.stopping ?? services.lists.loaded]);
    if (settings.SCHEDULER_ENABLED) services.jobs.start();
    return { url: listener.url, services, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function prepareDatabase({
  db,
  log,
  settings,
  categories,
  bootstrap,
  clockGuard,
}: Services): Promise<void> {
  const migrations = await migrate(db, { onBackup: (file) => log.info({ file }, 'Backed up the database') });
  if (migrations.length > 0) log.info({ migrations }, 'Migrated the database');
  await clockGuard.open();
  await categories.applyCutoff();
  if (settings.UI_SERVICE_TOKEN !== undefined) {
    const { warning } = await bootstrapServiceToken(db, settings.UI_SERVICE_TOKEN);
    if (warning) log.warn(warning);
  }
  const bootstrapWarning = await bootstrap.warning();
  if (bootstrapWarning) log.warn(bootstrapWarning);
}

function backgroundWork(services: Services): Background[] {
  const { db, clock, log } = services;
  return [
    // First, so that it stops last and seals what the others write as they stop.
    services.sealer,
    services.clockGuard,
    services.permissionUses.writer,
    services.credentials,
    services.apps.uses,
    services.lists,
    services.blocklists.pulls,
    services.machineAddresses.writer,
    services.rescorer,
    new PeriodicTask('Tidying up after bouncers', MINUTE, () => services.decisionStream.tidy(), log),
    new PeriodicTask('Pruning changes', 10 * SECOND, () => pruneChanges(db, clock.now()), log),
  ];
}
