import { rateLimited } from '../../api/http/errors.js';
import type { Caller } from '../../api/http/handler.js';
import { networkOf } from '../../platform/http/peer.js';
import type { Bucket, TokenBuckets } from '../../platform/token-buckets.js';

/** For routes where an anonymous caller starts a login or an access request, which stores a row. */
export const START_LIMIT: Omit<Bucket, 'key'> = { rate: 1, capacity: 60 };
/** For routes where a client follows up on what it already holds. */
export const FOLLOW_UP_LIMIT: Omit<Bucket, 'key'> = { rate: 20, capacity: 200 };

/** A bucket for each route and each IPv4 address or IPv6 /64. */
export async function throttle(
  buckets: TokenBuckets,
  route: string,
  caller: Caller,
  limit: Omit<Bucket, 'key'>,
): Promise<void> {
  if ((await buckets.take({ key: `${route}:${networkOf(caller.address())}`, ...limit })) < 0)
    throw rateLimited();
}
