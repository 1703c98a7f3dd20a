import type { Redis } from 'ioredis';
import type { Contract } from '../api/http/contract.js';
import type { Database } from '../platform/database/database.js';
import type { Logger } from '../platform/logging/logger.js';
import type { Settings } from '../platform/settings/settings.js';
import type { Clock } from '../platform/time/clock.js';

/** What every service is made from. */
export interface Foundation {
  settings: Settings;
  contract: Contract;
  db: Database;
  clock: Clock;
  log: Logger;
  redis?: Redis;
}
