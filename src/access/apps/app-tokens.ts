import { ApiError, invalid } from '../../api/http/errors.js';
import { SYSTEM } from '../../api/principal/principal.js';
import type { Database } from '../../platform/database/database.js';
import type { Schemas } from '../../platform/schemas.js';
import { SECOND, formatTime } from '../../platform/time/clock.js';
import { ACCESS_TOKEN_MS } from '../oauth/families.js';
import { generateToken, hashToken } from '../tokens/token-format.js';
import { insertToken, lookUpToken, revokeTokens } from '../tokens/token-table.js';
import type { Apps } from './apps.js';
import { JwtRefusal } from './jwt-claims.js';
import type { JwtVerifier } from './jwt-verifier.js';
import { auditApp, findApproval } from './request-table.js';

function notApproved(): ApiError {
  const details = { subject_token: 'this person has not approved this client' };
  return new ApiError(401, 'invalid_client', details, { 'WWW-Authenticate': 'Bearer realm="irdb"' });
}

/** RFC 8693 has one error for every subject token that will not do. */
function refuse(error: unknown): never {
  if (error instanceof JwtRefusal) throw invalid({ subject_token: error.message });
  if (error instanceof ApiError && error.status === 403) throw invalid({ subject_token: error.code });
  throw error;
}

/** The IRDB tokens that apps get for their JWTs. */
export class AppTokens {
  constructor(private readonly deps: { db: Database; jwts: JwtVerifier; apps: Apps }) {}

  async exchange(jwt: string, clientId: string | undefined): Promise<Schemas['IssuedTokens']> {
    const { db, jwts, apps } = this.deps;
    const identity = await jwts.verify(jwt).catch(refuse);
    if ((clientId ?? identity.clientId) !== identity.clientId) {
      throw invalid({ client_id: 'is not the client of the subject_token' });
    }
    const app = await apps.principalOfIdentity(identity).catch(refuse);
    if (!app) throw notApproved();

    return db.transaction(async (tx) => {
      const row = await findApproval(tx, { id: app.appId });
      if (!row) throw notApproved();
      // A JWT that has expired, but passed within the clock tolerance, leaves the new token no lifetime.
      const expires_at = Math.min(tx.now + ACCESS_TOKEN_MS, identity.expiresAt);
      if (expires_at <= tx.now) throw invalid({ subject_token: 'has expired' });
      const access_token = generateToken('app');
      const facts = { name: row.client_id.slice(0, 100), user_id: app.userId, app_id: row.id, expires_at };
      const { id } = await insertToken(tx, access_token, { kind: 'app', maker_kind: 'user', ...facts });
      await auditApp(tx, app, row, 'token_issued', { token_id: id, expires_at: formatTime(expires_at) });
      return { access_token, token_type: 'Bearer', expires_in: Math.floor((expires_at - tx.now) / SECOND) };
    });
  }

  async revoke(token: string): Promise<void> {
    const { db, apps } = this.deps;
    const token_hash = hashToken(token);
    const row = await lookUpToken(db, { token_hash, revoked_at: null });
    if (!row) return;
    // The token of a disabled person's app can be revoked too.
    const app = await apps.principalOfApproval(row.app_id!).catch((error: unknown) => {
      if (!(error instanceof ApiError)) throw error;
    });
    await db.transaction(async (tx) => {
      if ((await revokeTokens(tx, { token_hash })) === 0) return;
      const approval = { id: row.app_id!, client_id: app?.name ?? row.name! };
      await auditApp(tx, app ?? SYSTEM, approval, 'token_revoked', { token_id: row.id });
    });
  }
}
