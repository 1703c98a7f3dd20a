// `enrolment_keys`: what lets a host make its own reporter and consumer. Only a key's hash is stored.
import type { Knex } from 'knex';
import { type Page, type PageQuery, paginate } from '../../api/admin/paging.js';
import { audit } from '../../api/audit/record.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Queryable, Transaction } from '../../platform/database/transaction.js';
import type { Maker } from '../tokens/makers.js';

export interface KeyRow extends Maker {
  id: number;
  key_hash: string;
  key_last4: string;
  policy_id: number;
  max_uses: number;
  uses: number;
  expires_at: number;
  revoked_at: number | null;
  created_at: number;
}

const keys = (from: Queryable): Knex.QueryBuilder<KeyRow, KeyRow[]> => from.knex('enrolment_keys');

export async function insertKey(
  tx: Transaction,
  facts: Omit<KeyRow, 'id' | 'uses' | 'revoked_at' | 'created_at'>,
): Promise<KeyRow> {
  const row = { ...facts, uses: 0, revoked_at: null, created_at: tx.now };
  const [id] = await keys(tx).insert(row);
  return { ...row, id: id! };
}

export function lookUpKey(
  from: Queryable,
  where: { id: number } | { key_hash: string },
): Promise<KeyRow | undefined> {
  return keys(from).where(where).first();
}

/** Newest first. */
export function pageOfKeys<Item>(
  from: Queryable,
  paging: PageQuery,
  present: (row: KeyRow) => Promise<Item>,
): Promise<Page<Item>> {
  return paginate(keys(from).orderBy('id', 'desc'), paging, present);
}

export async function countUse(tx: Transaction, { id, uses }: KeyRow): Promise<void> {
  await keys(tx)
    .where({ id })
    .update({ uses: uses + 1 });
}

/** Revokes the matching keys that are not revoked yet. */
export async function revokeKeys(
  tx: Transaction,
  actor: Actor,
  where: { id: number } | { user_id: number },
): Promise<void> {
  for (const { id } of await keys(tx).where({ ...where, revoked_at: null })) {
    await keys(tx).where({ id }).update({ revoked_at: tx.now });
    await auditKey(tx, actor, 'revoked', id);
  }
}

/** The keys that one admin token made count as made by its successor from now on. */
export async function replaceKeyMaker(tx: Transaction, oldId: number, newId: number): Promise<void> {
  await keys(tx).where({ maker_token_id: oldId }).update({ maker_token_id: newId });
}

export function auditKey(
  tx: Transaction,
  actor: Actor,
  verb: string,
  id: number,
  details?: object,
): Promise<void> {
  return audit(tx, actor, {
    category: 'auth',
    action: `enrolment_key.${verb}`,
    subjectType: 'enrolment_key',
    subjectId: id,
    details,
  });
}
