import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import type { Settings } from '../../platform/settings/settings.js';
import { SECOND } from '../../platform/time/clock.js';
import { type Finding, fail, ok, reasonOf } from './finding.js';

const WAIT_MS = 3 * SECOND;
/** A script that writes, as the rate limit's does. Its key is gone again at once. */
const PROBE_SCRIPT = "redis.call('SET', KEYS[1], 1, 'PX', 1000) return redis.call('DEL', KEYS[1])";
const FIXES: [RegExp, string][] = [
  [/NOAUTH|WRONGPASS|AUTH/, 'Correct the password in REDIS_URL: redis://:password@host.'],
  [/NOPERM|unknown command/, "Allow IRDB's user scripts and the keys irdb:*."],
  [/READONLY/, 'Name the primary in REDIS_URL.'],
  [/OOM|MISCONF/, 'Give Redis more memory or disk.'],
];

export async function checkRedis({ REDIS_URL }: Settings): Promise<Finding[]> {
  if (REDIS_URL === undefined) return [ok('Not in use. Only replicas need it.')];
  const redis = new Redis(REDIS_URL, {
    lazyConnect: true,
    retryStrategy: () => null,
    connectTimeout: WAIT_MS,
    commandTimeout: WAIT_MS,
  });
  // `connect` only says that the connection closed.
  let cause: unknown;
  redis.on('error', (error) => (cause ??= error));
  try {
    await redis.connect();
    await redis.eval(PROBE_SCRIPT, 1, `irdb:doctor:${randomUUID()}`);
    return [ok('Redis answers, and takes writes.')];
  } catch (error) {
    const reason = reasonOf(cause ?? error);
    const fix = FIXES.find(([pattern]) => pattern.test(reason))?.[1];
    return [
      fail(
        `Redis cannot be used: ${reason}`,
        fix ?? 'Start Redis, or correct the host and port in REDIS_URL.',
      ),
    ];
  } finally {
    redis.disconnect();
  }
}
