import type { Page, PageQuery } from '../../api/admin/paging.js';
import { audit } from '../../api/audit/record.js';
import { ApiError, notFound } from '../../api/http/errors.js';
import type { Actor } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, MINUTE, SECOND, formatTime } from '../../platform/time/clock.js';
import { generateRefreshToken, generateToken, hashToken, isRefreshToken } from '../tokens/token-format.js';
import {
  deleteExpiredTokensOfFamily,
  familyHasRevokedToken,
  insertToken,
  lookUpToken,
  revokeTokens,
} from '../tokens/token-table.js';
import { type UserRow, lookUpUser } from '../users/user-table.js';
import { invalidGrant } from './errors.js';
import {
  type FamilyRow,
  insertFamily,
  insertRefreshToken,
  liveFamily,
  lookUpRefreshToken,
  markFamilyRevoked,
  markRefreshTokenUsed,
  pageOfLiveFamilies,
} from './family-table.js';

type Issued = Schemas['IssuedTokens'];

export const ACCESS_TOKEN_MS = 15 * MINUTE;

/** A token family is every token that descends from one login. A refresh token works once; reuse revokes the family. */
export class Families {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly lifetimeSeconds: number,
  ) {}

  list(query: PageQuery & { user_id?: number }): Promise<Page<Schemas['Login']>> {
    return pageOfLiveFamilies(
      this.db,
      this.clock.now(),
      query,
      ({ id, user_id, created_at, expires_at }) => ({
        id,
        user_id,
        created_at: formatTime(created_at),
        expires_at: formatTime(expires_at),
      }),
    );
  }

  revoke(actor: Actor, id: number): Promise<void> {
    return this.db.transaction(async (tx) => {
      if (!(await liveFamily(tx, id))) throw notFound();
      await revokeFamily(tx, id, 'revoked', actor);
    });
  }

  async open(tx: Transaction, userId: number): Promise<{ familyId: number; tokens: Issued }> {
    const family = await insertFamily(tx, userId, tx.now + this.lifetimeSeconds * SECOND);
    await record(tx, family, 'login.started', { expires_at: formatTime(family.expires_at) });
    return { familyId: family.id, tokens: await issue(tx, family) };
  }

  async refresh(refreshToken: string): Promise<Issued> {
    const hash = hashToken(refreshToken);
    // Looked for first, so that an unknown token never takes the write lock.
    if (!isRefreshToken(refreshToken) || (await this.familyOf(refreshToken)) === undefined) throw ended();
    // A refusal is returned and not thrown, so that the revocation before it commits.
    const outcome = await this.db.transaction((tx) => rotate(tx, hash));
    if (outcome instanceof ApiError) throw outcome;
    return outcome;
  }

  /** Ends the login of a refresh token or a user token, if there is one. */
  async signOut(token: string): Promise<void> {
    const familyId = await this.familyOf(token);
    if (familyId !== undefined) await this.db.transaction((tx) => revokeFamily(tx, familyId, 'signed_out'));
  }

  private async familyOf(token: string): Promise<number | undefined> {
    const hash = hashToken(token);
    const row = isRefreshToken(token)
      ? await lookUpRefreshToken(this.db, hash)
      : await lookUpToken(this.db, { token_hash: hash });
    return row?.family_id ?? undefined;
  }
}

const ended = (): ApiError => invalidGrant('refresh_token', 'is unknown, expired or revoked');

async function rotate(tx: Transaction, hash: string): Promise<Issued | ApiError> {
  const row = await lookUpRefreshToken(tx, hash);
  const family = row && (await liveFamily(tx, row.family_id));
  if (!family) return ended();
  if (row.used_at !== null) {
    await revokeFamily(tx, family.id, 'refresh_token_reused');
    return invalidGrant('refresh_token', 'was used before, so its login is revoked');
  }
  // Revoking a user token ends the whole login. Otherwise the client would just refresh and get a new one.
  if (await familyHasRevokedToken(tx, family.id)) {
    await revokeFamily(tx, family.id, 'token_revoked');
    return ended();
  }
  await markRefreshTokenUsed(tx, hash);
  await deleteExpiredTokensOfFamily(tx, family.id);
  return issue(tx, family);
}

async function issue(tx: Transaction, family: FamilyRow): Promise<Issued> {
  const user = await userOf(tx, family);
  if (user.disabled) throw invalidGrant('user_disabled', 'this user is disabled');
  const access_token = generateToken('user');
  const refresh_token = generateRefreshToken();
  const expires_at = Math.min(tx.now + ACCESS_TOKEN_MS, family.expires_at);
  const name = [...user.display_name].slice(0, 100).join('');
  await insertToken(tx, access_token, {
    kind: 'user',
    maker_kind: 'user',
    name,
    user_id: user.id,
    family_id: family.id,
    expires_at,
  });
  await insertRefreshToken(tx, hashToken(refresh_token), family.id);
  const expires_in = Math.floor((expires_at - tx.now) / SECOND);
  return { access_token, token_type: 'Bearer', expires_in, refresh_token };
}

/** Without an actor, it is the doing of the login's own person. */
export async function revokeFamily(
  tx: Transaction,
  id: number,
  reason: string,
  actor?: Actor,
): Promise<void> {
  const family = await liveFamily(tx, id);
  if (!family) return;
  await markFamilyRevoked(tx, id);
  await revokeTokens(tx, { family_id: id });
  await record(tx, family, 'login.revoked', { reason, ...(actor && { user_id: family.user_id }) }, actor);
}

async function userOf(tx: Transaction, family: FamilyRow): Promise<UserRow> {
  return (await lookUpUser(tx, family.user_id))!;
}

async function record(
  tx: Transaction,
  family: FamilyRow,
  action: string,
  details: object,
  actor?: Actor,
): Promise<void> {
  const { id: userId, display_name: name } = await userOf(tx, family);
  const event = { category: 'auth', action, subjectType: 'login', subjectId: family.id, details } as const;
  await audit(tx, actor ?? { kind: 'user', userId, name }, event);
}
