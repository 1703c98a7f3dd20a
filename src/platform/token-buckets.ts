import type { Redis } from 'ioredis';
import { boundedCache } from './bounded-cache.js';
import type { Logger } from './logging/logger.js';
import type { Clock } from './time/clock.js';

export interface Bucket {
  key: string;
  /** Tokens added a second. */
  rate: number;
  capacity: number;
}

/** The same arithmetic as `drawLocally`, on Redis's clock. It answers the level before the draw. */
const DRAW_SCRIPT = `
local rate, capacity, cost, overdraw = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3]), ARGV[4] == '1'
local time = redis.call('TIME')
local now = time[1] + time[2] / 1000000
local held = redis.call('HMGET', KEYS[1], 'level', 'at')
local level = capacity
if held[1] then level = math.min(capacity, held[1] + math.abs(now - held[2]) * rate) end
if overdraw or level >= cost then
  redis.call('HSET', KEYS[1], 'level', level - cost, 'at', string.format('%.6f', now))
  redis.call('EXPIRE', KEYS[1], math.min(2592000, math.ceil((capacity - level + cost) / rate) + 1))
end
return tostring(level)`;

/** Token buckets, shared through Redis where there is one. While it is down, each process limits on its own. */
export class TokenBuckets {
  private readonly local = boundedCache<string, { level: number; at: number }>(50_000);
  private redisFailing = false;

  constructor(
    private readonly clock: Clock,
    private readonly log: Logger,
    private readonly redis?: Redis,
  ) {}

  /** Takes one token, and answers how many are left; a negative answer is a refusal. */
  async take(bucket: Bucket): Promise<number> {
    return (await this.draw(bucket, 1, false)) - 1;
  }

  /** Takes tokens whether or not they are there. */
  async overdraw(bucket: Bucket, cost: number): Promise<void> {
    await this.draw(bucket, cost, true);
  }

  private draw(bucket: Bucket, cost: number, overdraw: boolean): number | Promise<number> {
    return this.redis
      ? this.drawShared(this.redis, bucket, cost, overdraw)
      : this.drawLocally(bucket, cost, overdraw);
  }

  private async drawShared(redis: Redis, bucket: Bucket, cost: number, overdraw: boolean): Promise<number> {
    try {
      const { key, rate, capacity } = bucket;
      const level = await redis.eval(
        DRAW_SCRIPT,
        1,
        `irdb:bucket:${key}`,
        rate,
        capacity,
        cost,
        Number(overdraw),
      );
      if (this.redisFailing) this.log.info('Redis is back; rate limits are shared again');
      this.redisFailing = false;
      return Number(level);
    } catch (error) {
      if (!this.redisFailing)
        this.log.warn({ err: error }, 'Redis is unavailable; this process limits rates on its own');
      this.redisFailing = true;
      return this.drawLocally(bucket, cost, overdraw);
    }
  }

  private drawLocally({ key, rate, capacity }: Bucket, cost: number, overdraw: boolean): number {
    const now = this.clock.now();
    const held = this.local.get(key);
    // A clock that is set back must not leave an empty bucket empty until it gets there again.
    const level = held ? Math.min(capacity, held.level + (Math.abs(now - held.at) / 1000) * rate) : capacity;
    if (overdraw || level >= cost) this.local.set(key, { level: level - cost, at: now });
    return level;
  }
}
