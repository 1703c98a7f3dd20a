import { invalid } from '../api/http/errors.js';
import { SYSTEM } from '../api/principal/principal.js';
import type { Policies } from '../blocklists/policies.js';
import type { ByteSource } from '../list-reader/unpack.js';
import type { Schemas } from '../platform/schemas.js';
import type { FeedCopies } from './feed-copies.js';
import type { Feed } from './feed-table.js';
import type { Feeds } from './feeds.js';

export interface NewFeed {
  input: Schemas['FeedInput'];
  /** Where its first entries come from. Undefined leaves them to the scheduler. */
  first: ByteSource | 'url' | undefined;
  policyNames: string[];
}

/** Creates a feed, fills it and adds it to policies. If the first copy is no good, no feed is left behind. */
export async function addFeed(
  { feeds, feedCopies, policies }: { feeds: Feeds; feedCopies: FeedCopies; policies: Policies },
  { input, first, policyNames }: NewFeed,
): Promise<Feed> {
  for (const name of policyNames) await policies.named(name);
  // Inactive until it is filled, so that a running server does not fetch it too.
  const { id, name } = await feeds.create(SYSTEM, { ...input, is_active: first === undefined });
  try {
    if (first === 'url') {
      const { outcome, feed } = await feedCopies.refresh(SYSTEM, id);
      if (outcome === 'failed') throw invalid({ url: feed.last_error! });
    } else if (first) await feedCopies.upload(SYSTEM, id, first, {});
  } catch (error) {
    await feeds.remove(SYSTEM, id);
    throw error;
  }
  const feed = await feeds.update(SYSTEM, id, { is_active: true });
  for (const policyName of policyNames) {
    const policy = await policies.named(policyName);
    await policies.update(SYSTEM, policy.id, { feeds: [...policy.feeds, name] });
  }
  return feed;
}
