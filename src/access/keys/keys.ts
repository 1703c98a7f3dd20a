import { invalid } from '../../api/http/errors.js';
import { SYSTEM } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, formatOptionalTime } from '../../platform/time/clock.js';
import type { Access } from '../access.js';
import { hasAdmin } from '../roles/last-admin.js';
import type { TokenRow } from '../tokens/token-table.js';
import { roleIdsOfKey, setKeyRoles } from './key-roles.js';
import { lineageOf, liveKeys } from './lineage.js';
import { type Suggestion, suggestRoles } from './suggestions.js';

/** A key, by its id or its name, and the one role that it is to have. */
export type Choice = readonly [key: string, roleId: string];

export interface ScopeDown {
  changed: { key_id: number; name: string | null; before: string[]; role_id: string }[];
  /** The other keys that the changed ones made, and so limit. */
  limited_key_ids: number[];
  admin_left: boolean;
}

/** Lists keys and, for the host's CLI, scopes them down. */
export class Keys {
  constructor(private readonly deps: { db: Database; clock: Clock; access: Access }) {}

  async list(): Promise<Schemas['Key'][]> {
    const { db, clock } = this.deps;
    const views: Schemas['Key'][] = [];
    for (const key of await liveKeys(db, clock.now())) views.push(await presentKey(db, key));
    return views;
  }

  suggest(): Promise<Suggestion[]> {
    const { db, clock, access } = this.deps;
    return suggestRoles(db, access, clock.now());
  }

  /** Replaces the roles of each chosen key with one role. If any choice is invalid, nothing changes. */
  scopeDown(choices: readonly Choice[]): Promise<ScopeDown> {
    return this.deps.db.transaction(async (tx) => {
      const keys = await liveKeys(tx, tx.now);
      const seen = new Set<TokenRow>();
      const changed: ScopeDown['changed'] = [];
      for (const [given, roleId] of choices) {
        const key = keyCalled(given, keys);
        if (seen.has(key)) throw invalid({ [given]: `names key ${key.id} a second time` });
        seen.add(key);
        await this.deps.access.ofNamedRole(tx, roleId, roleId);
        const before = await roleIdsOfKey(tx, key);
        if (await setKeyRoles(tx, SYSTEM, key, [roleId], 'scoped_down')) {
          changed.push({ key_id: key.id, name: key.name, before, role_id: roleId });
        }
      }
      const changedIds = new Set(changed.map(({ key_id }) => key_id));
      const limited_key_ids = await madeBy(tx, keys, changedIds);
      return { changed, limited_key_ids, admin_left: await hasAdmin(tx, tx.now) };
    });
  }
}

async function presentKey(from: Queryable, key: TokenRow): Promise<Schemas['Key']> {
  return {
    actor_id: key.id,
    actor_type: 'admin-token',
    name: key.name,
    role_ids: await roleIdsOfKey(from, key),
    user_id: key.user_id,
    maker_token_id: key.maker_token_id,
    expires_at: formatOptionalTime(key.expires_at),
    last_used_at: formatOptionalTime(key.last_used_at),
  };
}

function keyCalled(given: string, keys: TokenRow[]): TokenRow {
  const byId = keys.filter(({ id }) => String(id) === given);
  const [key, ...others] = byId.length > 0 ? byId : keys.filter(({ name }) => name === given);
  if (!key) throw invalid({ [given]: 'there is no working admin token with this id or name' });
  if (others.length > 0) throw invalid({ [given]: 'several admin tokens have this name; give the id' });
  return key;
}

async function madeBy(tx: Transaction, keys: TokenRow[], makerIds: Set<number>): Promise<number[]> {
  const ids: number[] = [];
  for (const key of keys) {
    const limited = (await lineageOf(tx, key)).some(({ id }) => makerIds.has(id));
    if (limited && !makerIds.has(key.id)) ids.push(key.id);
  }
  return ids;
}
