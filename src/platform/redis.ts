import { once } from 'node:events';
import type { Redis } from 'ioredis';
import type { Logger } from './logging/logger.js';
import { waitAtMost } from './time/deadline.js';

/** A client whose commands fail at once while Redis is down, and which keeps reconnecting. It never throws here. */
export async function connectRedis(url: string, log: Logger): Promise<Redis> {
  const { Redis } = await import('ioredis');
  const redis = new Redis(url, {
    enableOfflineQueue: false,
    enableAutoPipelining: true,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 500,
    socketTimeout: 1000,
    connectTimeout: 2000,
    retryStrategy: () => 500,
  });
  redis.on('error', (error) => log.debug({ err: error }, 'Redis connection failed'));
  if (!(await waitAtMost(2000, once(redis, 'ready')).catch(() => false))) {
    log.warn('Redis does not answer at REDIS_URL; going on without it until it does');
  }
  return redis;
}
