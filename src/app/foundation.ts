import type { Redis } from 'ioredis';
import type { Contract } from '../api/http/contract.js';
import type { Database } from '../platform/database/database.js';
import type { Logger } from '../platform/logging/logger.js';
import type { ResolveHost } from '../platform/resolve-host.js';
import type { Settings } from '../platform/settings/settings.js';
import type { WatchedClock } from '../platform/time/watched-clock.js';

/** What every service is made from. */
export interface Foundation {
  settings: Settings;
  contract: Contract;
  db: Database;
  clock: WatchedClock;
  log: Logger;
  resolveHost: ResolveHost;
  redis?: Redis;
}
