import type { TokenBuckets } from '../../platform/token-buckets.js';
import { rateLimited } from './errors.js';
import type { Step } from './state.js';

/** A bucket for each reporter or consumer token, refilled at its owner's rate and holding twice that. */
export function rateLimit(buckets: TokenBuckets, defaultRate: number): Step {
  return ({ tokenKinds, hasDefaultRateLimit }) => {
    if (!tokenKinds.includes('reporter') && !tokenKinds.includes('consumer')) return undefined;
    return async (ctx, next) => {
      const { principal } = ctx.state;
      if (principal.kind !== 'reporter' && principal.kind !== 'consumer') return next();
      if (principal.rateLimit === null && !hasDefaultRateLimit) return next();
      const rate = principal.rateLimit ?? defaultRate;
      const bucket = { key: `token:${principal.tokenId}`, rate, capacity: Math.max(1, 2 * rate) };
      const left = await buckets.take(bucket);
      if (left < 0) throw rateLimited();
      const allowance = {
        limit: Math.floor(bucket.capacity),
        remaining: Math.floor(left),
        charge(cost: number): void {
          if (cost <= 0) return;
          allowance.remaining = Math.max(0, allowance.remaining - cost);
          void buckets.overdraw(bucket, cost);
        },
      };
      ctx.state.allowance = allowance;
      return next();
    };
  };
}
