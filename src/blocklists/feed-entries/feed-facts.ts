import type { Flag } from '../../api/admin/resource.js';
import type { Queryable } from '../../platform/database/transaction.js';

/** What lists need to know of a feed. */
export interface FeedFacts {
  id: number;
  name: string;
  action: 'block' | 'allow';
  is_active: Flag;
}

/** Every feed, in the order of the ids. Their table belongs to feeds/, so the composition root passes this in. */
export type ReadFeeds = (from: Queryable) => Promise<FeedFacts[]>;
