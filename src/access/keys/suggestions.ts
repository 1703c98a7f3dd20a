import { type Grant, type Grants, eachGrant, grantsOf, includes } from '../../api/principal/grants.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/time/clock.js';
import type { Access } from '../access.js';
import { allRoles } from '../roles/role-table.js';
import type { TokenRow } from '../tokens/token-table.js';
import { roleIdsOfKey } from './key-roles.js';
import { lineageOf, liveKeys } from './lineage.js';
import { USE_WINDOW_DAYS, recentUses } from './permission-uses.js';

export interface Suggestion {
  key_id: number;
  name: string | null;
  role_ids: string[];
  /** Null where the key is best left as it is. */
  suggested_role_id: string | null;
  reason: string;
}

interface Candidate {
  id: string;
  grants: Grants;
}

const covers = (grants: Grants, wanted: Grant[]): boolean => wanted.every((grant) => includes(grants, grant));

/** For each key, the narrowest role that covers its recent uses. It never holds anything that the key lacks. */
export async function suggestRoles(from: Queryable, access: Access, now: number): Promise<Suggestion[]> {
  const roles: Candidate[] = [];
  for (const { id } of await allRoles(from)) roles.push({ id, grants: await access.ofRoles(from, [id]) });
  roles.sort(narrowestFirst);

  const keys = await liveKeys(from, now);
  // A key limits the keys that it made, so it must keep what they use.
  const uses = new Map(keys.map(({ id }): [number, Grant[][]] => [id, []]));
  const makerIds = new Set<number>();
  for (const key of keys) {
    const own = await recentUses(from, access.catalog, key.id, now);
    for (const { id } of await lineageOf(from, key)) {
      uses.get(id)?.push(own);
      if (id !== key.id && own.length > 0) makerIds.add(id);
    }
  }

  const suggestions: Suggestion[] = [];
  for (const key of keys) {
    const role_ids = await roleIdsOfKey(from, key);
    const held = await access.ofRoles(from, role_ids);
    const used = uses
      .get(key.id)!
      .flat()
      .filter((grant) => includes(held, grant));
    const { roleId, verdict } = choose(roles, held, used);
    const who = makerIds.has(key.id) ? 'It and the keys that it made' : 'It';
    const reason = `${who} used ${namesOf(used)} ${periodOf(key, now)}; ${verdict}.`;
    suggestions.push({ key_id: key.id, name: key.name, role_ids, suggested_role_id: roleId, reason });
  }
  return suggestions;
}

function choose(roles: Candidate[], held: Grants, used: Grant[]): { roleId: string | null; verdict: string } {
  if (used.length === 0) return { roleId: null, verdict: 'revoke it if nothing needs it' };
  const narrower = ({ grants }: Candidate): boolean =>
    covers(held, eachGrant(grants)) && !covers(grants, eachGrant(held));
  const role = roles.find((candidate) => covers(candidate.grants, used) && narrower(candidate));
  return role
    ? { roleId: role.id, verdict: `${role.id} is the narrowest role that covers that` }
    : { roleId: null, verdict: 'no narrower role covers that' };
}

/** By the number of global permissions, and then of scoped ones. */
function narrowestFirst(one: Candidate, other: Candidate): number {
  const global = ({ grants }: Candidate): number =>
    [...grants.permissions.values()].filter((reach) => reach === 'global').length;
  return global(one) - global(other) || eachGrant(one.grants).length - eachGrant(other.grants).length;
}

function namesOf(used: Grant[]): string {
  const names = [...grantsOf('none', used).permissions].map(([permission, reach]) =>
    reach === 'global' ? permission : `${permission} (${reach.size} record${reach.size === 1 ? '' : 's'})`,
  );
  return names.sort().join(', ') || 'no permission';
}

function periodOf(key: TokenRow, now: number): string {
  const days = Math.floor((now - key.created_at) / DAY);
  if (days >= USE_WINDOW_DAYS) return `in the last ${USE_WINDOW_DAYS} days`;
  return `so far (it is under ${days + 1} day${days === 0 ? '' : 's'} old)`;
}
