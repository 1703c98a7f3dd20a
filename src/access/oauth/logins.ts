import { createHash, randomBytes } from 'node:crypto';
import type { operations } from '../../../generated/api.js';
import { ApiError, invalid } from '../../api/http/errors.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Settings } from '../../platform/settings/settings.js';
import { type Clock, MINUTE } from '../../platform/time/clock.js';
import { hashToken, sameSecret } from '../tokens/token-format.js';
import type { Users } from '../users/users.js';
import { accessDenied, invalidGrant, oauthFields } from './errors.js';
import { type Families, revokeFamily } from './families.js';
import { type LoginRow, consumeState, findLogin, insertLogin, updateLogin } from './login-table.js';
import type { Provider } from './provider.js';
import { callbackUrl, checkRedirectUri, withQuery } from './redirect-urls.js';

type Callback = operations['finishLogin']['parameters']['query'];

export interface CodeGrant {
  code: string;
  verifier: string;
  redirectUri: string | undefined;
}

interface Dependencies {
  db: Database;
  clock: Clock;
  settings: Settings;
  provider: Provider;
  users: Users;
  families: Families;
}

const LOGIN_MS = 10 * MINUTE;
const CODE_MS = MINUTE;

/** Two code flows, one inside the other: the client's with IRDB, and IRDB's with the provider. */
export class Logins {
  constructor(private readonly deps: Dependencies) {}

  async start(input: Schemas['LoginStart'], askedOrigin: string): Promise<Schemas['LoginStarted']> {
    const { db, settings, provider } = this.deps;
    provider.require();
    checkRedirectUri(input.redirect_uri, settings.OAUTH_REDIRECT_URIS);
    const { url, pending } = await provider.begin(callbackUrl(settings, askedOrigin));
    await db.transaction(async (tx) => {
      await insertLogin(tx, {
        state_hash: hashToken(pending.state),
        nonce: pending.nonce,
        verifier: pending.verifier,
        callback_url: pending.redirectUri,
        redirect_uri: input.redirect_uri,
        client_state: input.state,
        code_challenge: input.code_challenge,
        expires_at: tx.now + LOGIN_MS,
      });
    });
    return { authorization_url: url.href };
  }

  /** Answers where to send the browser. The client is waiting there, so it is told of a failure too. */
  async finish(callback: Callback): Promise<string> {
    this.deps.provider.require();
    const login = await this.claim(callback.state);
    const answer = await this.codeFor(login, callback).catch((error: unknown) => {
      if (!(error instanceof ApiError)) throw error;
      return oauthFields(
        error.code === 'user_disabled' ? accessDenied(error.code, 'this user is disabled') : error,
      );
    });
    return withQuery(login.redirect_uri, { ...answer, state: login.client_state });
  }

  async redeem(grant: CodeGrant): Promise<Schemas['IssuedTokens']> {
    const { db, provider } = this.deps;
    provider.require();
    const login = await findLogin(db, { code_hash: hashToken(grant.code) });
    if (!login) throw invalidGrant('code', 'is unknown or has expired');
    // Checked first: a code alone, as found in a browser's history, must not be able to end the login.
    const challenge = createHash('sha256').update(grant.verifier).digest('base64url');
    if (!sameSecret(challenge, login.code_challenge)) {
      throw invalidGrant('code_verifier', 'does not match the code_challenge');
    }
    if ((grant.redirectUri ?? login.redirect_uri) !== login.redirect_uri) {
      throw invalidGrant('redirect_uri', 'is not the one that the login started with');
    }
    const tokens = await db.transaction((tx) => this.spendCode(tx, login.id));
    if (!tokens) throw invalidGrant('code', 'was used before, so what it gave is revoked');
    return tokens;
  }

  /** The login that the provider's `state` belongs to. Each state works once. */
  private async claim(state: string): Promise<LoginRow> {
    const { db, clock } = this.deps;
    const hash = hashToken(state);
    const login = await findLogin(db, { state_hash: hash });
    if (login && login.expires_at > clock.now() && (await db.transaction((tx) => consumeState(tx, hash))))
      return login;
    throw invalid({ state: 'this login is unknown, finished or over 10 minutes old; start it again' });
  }

  private async codeFor(login: LoginRow, callback: Callback): Promise<{ code: string }> {
    const { db, provider, users } = this.deps;
    const { nonce, verifier, callback_url: redirectUri } = login;
    const pending = { state: callback.state, nonce, verifier, redirectUri };
    const { user_id } = await users.upsertOidc(await provider.finish(pending, new URLSearchParams(callback)));
    const code = randomBytes(32).toString('base64url');
    await db.transaction(async (tx) => {
      const values = { code_hash: hashToken(code), user_id, expires_at: tx.now + CODE_MS };
      await updateLogin(tx, login.id, values);
    });
    return { code };
  }

  private async spendCode(tx: Transaction, id: number): Promise<Schemas['IssuedTokens'] | undefined> {
    const login = await findLogin(tx, { id });
    if (login?.family_id) {
      await revokeFamily(tx, login.family_id, 'code_reused');
      return undefined;
    }
    if (!login || login.expires_at <= tx.now) throw invalidGrant('code', 'is unknown or has expired');
    const { familyId, tokens } = await this.deps.families.open(tx, login.user_id!);
    await updateLogin(tx, id, { family_id: familyId });
    return tokens;
  }
}
