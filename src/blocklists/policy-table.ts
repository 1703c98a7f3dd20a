import { may } from '../api/admin/input.js';
import { type Flag, Resource, type StoredRow } from '../api/admin/resource.js';
import type { Actor } from '../api/principal/principal.js';
import type { Queryable } from '../platform/database/transaction.js';
import type { Schemas } from '../platform/schemas.js';
import { formatTime } from '../platform/time/clock.js';
import { readCategories } from '../reputation/category-table.js';
import type { ReadFeeds } from './feed-entries/feed-facts.js';

export interface PolicyRow extends StoredRow {
  name: string;
  description: string;
  /** JSON: by category id, the threshold. */
  thresholds: string;
  /** JSON: a list of ids. */
  feed_ids: string;
  include_manual_blocks: Flag;
  include_private: Flag;
  include_protected: Flag;
  min_reporters: number;
  ipv6_prefix: number;
}

/** All of a policy that decides its list. */
export interface PolicyRules {
  name: string;
  thresholds: ReadonlyMap<number, number>;
  feedIds: readonly number[];
  includeManualBlocks: boolean;
  includePrivate: boolean;
  includeProtected: boolean;
  minReporters: number;
  ipv6Prefix: number;
}

export function rulesOf(row: Omit<PolicyRow, keyof StoredRow>): PolicyRules {
  const thresholds = Object.entries(JSON.parse(row.thresholds) as Record<string, number>);
  return {
    name: row.name,
    thresholds: new Map(thresholds.map(([categoryId, threshold]) => [Number(categoryId), threshold])),
    feedIds: JSON.parse(row.feed_ids) as number[],
    includeManualBlocks: Boolean(row.include_manual_blocks),
    includePrivate: Boolean(row.include_private),
    includeProtected: Boolean(row.include_protected),
    minReporters: row.min_reporters,
    ipv6Prefix: row.ipv6_prefix,
  };
}

export type PolicyTable = Resource<PolicyRow, Schemas['Policy']>;

export const createPolicyTable = (readFeeds: ReadFeeds): PolicyTable =>
  new Resource({
    table: 'policies',
    subject: 'policy',
    category: 'config',
    unique: 'name',
    topic: 'policies',
    present: async (row, from) => {
      const { thresholds, feedIds } = rulesOf(row);
      const categories = [...(await readCategories(from)).values()].filter(({ id }) => thresholds.has(id));
      return {
        id: row.id,
        name: row.name,
        description: row.description,
        thresholds: Object.fromEntries(categories.map(({ id, slug }) => [slug, thresholds.get(id)!])),
        feeds: (await readFeeds(from)).filter(({ id }) => feedIds.includes(id)).map(({ name }) => name),
        include_manual_blocks: Boolean(row.include_manual_blocks),
        include_private: Boolean(row.include_private),
        include_protected: Boolean(row.include_protected),
        min_reporters: row.min_reporters,
        ipv6_prefix: row.ipv6_prefix,
        created_at: formatTime(row.created_at),
      };
    },
  });

/** By policy id. */
export async function readPolicyRules(from: Queryable): Promise<Map<number, PolicyRules>> {
  const rows = await from.knex<PolicyRow>('policies').orderBy('id');
  return new Map(rows.map((row) => [row.id, rulesOf(row)]));
}

/** The policies whose rules pass the test, for a refusal. Those that the actor may not read are only counted. */
export async function policiesWhere(
  from: Queryable,
  actor: Actor,
  test: (rules: PolicyRules) => boolean,
): Promise<string[]> {
  const found = [...(await readPolicyRules(from))].filter(([, rules]) => test(rules));
  const names = found.filter(([id]) => may(actor, 'policies.read', id)).map(([, { name }]) => name);
  const hidden = found.length - names.length;
  return hidden > 0 ? [...names, `${hidden} that you may not read`] : names;
}
