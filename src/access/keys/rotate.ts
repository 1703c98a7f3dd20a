import { audit } from '../../api/audit/record.js';
import { invalid } from '../../api/http/errors.js';
import { SYSTEM } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { formatOptionalTime, formatTime } from '../../platform/time/clock.js';
import { replaceKeyMaker } from '../enrolment/key-table.js';
import { expiryWithinMaker } from '../tokens/makers.js';
import { generateToken } from '../tokens/token-format.js';
import { type TokenRow, insertToken, lookUpToken, replaceMaker, updateToken } from '../tokens/token-table.js';
import { auditToken, presentToken } from '../tokens/tokens.js';
import { roleIdsOfKey, storeKeyRoles } from './key-roles.js';
import { copyUses } from './permission-uses.js';

export type Successor = Schemas['NewToken'] & { old_token_id: number; old_token_expires_at: string };

/** Issues a token like the old one, which works on for the grace period at most. For the host's CLI. */
export function rotateToken(db: Database, id: number, graceMs: number): Promise<Successor> {
  return db.transaction(async (tx) => {
    const old = await lookUpToken(tx, { id });
    if (!old) throw invalid({ id: `there is no token ${id}` });
    const { kind, name, reporter_id, consumer_id, role, maker_kind, maker_token_id, user_id } = old;
    if (kind !== 'admin' && kind !== 'reporter' && kind !== 'consumer') {
      throw invalid({
        id: `token ${id} is a ${kind} token; only admin, reporter and consumer tokens are rotated`,
      });
    }
    if (old.revoked_at !== null || (old.expires_at ?? Infinity) <= tx.now) {
      throw invalid({ id: `token ${id} is revoked or expired; make a new one with auth:create-token` });
    }
    if (old.successor_id)
      throw invalid({ id: `token ${id} already has a successor, token ${old.successor_id}` });

    const token = generateToken(kind);
    const expires_at = await successorExpiry(tx, old);
    const row = await insertToken(tx, token, {
      kind,
      name,
      reporter_id,
      consumer_id,
      role,
      maker_kind,
      maker_token_id,
      user_id,
      expires_at,
    });
    if (kind === 'admin') await inherit(tx, old, row.id);
    await auditToken(tx, SYSTEM, 'token.created', row);
    const endsAt = await expireAfterGrace(tx, old, row.id, graceMs);
    const view = presentToken({ ...row, kind });
    return { ...view, raw_token: token, old_token_id: id, old_token_expires_at: formatTime(endsAt) };
  });
}

/** The same lifetime again, though an admin token still ends with its maker. */
async function successorExpiry(tx: Transaction, old: TokenRow): Promise<number | null> {
  const renewed = old.expires_at === null ? null : tx.now + (old.expires_at - old.created_at);
  if (old.kind !== 'admin') return renewed;
  const expiresAt = await expiryWithinMaker(tx, old, renewed);
  if (expiresAt === null || expiresAt > tx.now) return expiresAt;
  throw invalid({
    id: `token ${old.id} was made by token ${old.maker_token_id}, which has expired, and a successor may not outlive that; make a new one with auth:create-token`,
  });
}

/** The successor takes the old key's place: its roles, the tokens that it made, and its uses. */
async function inherit(tx: Transaction, old: TokenRow, id: number): Promise<void> {
  await storeKeyRoles(tx, id, await roleIdsOfKey(tx, old));
  await replaceMaker(tx, old.id, id);
  await replaceKeyMaker(tx, old.id, id);
  await copyUses(tx, old.id, id);
}

async function expireAfterGrace(
  tx: Transaction,
  old: TokenRow,
  successor_id: number,
  graceMs: number,
): Promise<number> {
  const expires_at = Math.min(old.expires_at ?? Infinity, tx.now + graceMs);
  await updateToken(tx, old.id, { expires_at, successor_id });
  await audit(tx, SYSTEM, {
    category: 'auth',
    action: 'token.rotated',
    subjectType: 'token',
    subjectId: old.id,
    details: {
      successor_id,
      before: { expires_at: formatOptionalTime(old.expires_at) },
      after: { expires_at: formatTime(expires_at) },
    },
  });
  tx.announce('credentials');
  return expires_at;
}
