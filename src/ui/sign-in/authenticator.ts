import { type ApiClient, ApiRefusal, unwrap } from '../../client/client.js';
import { LoginRefused } from '../../platform/oidc/claims.js';
import { ProviderDown } from '../../platform/oidc/failures.js';
import type { OidcProvider } from '../../platform/oidc/oidc-provider.js';
import type { Tokens } from '../../platform/oidc/token-client.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, MINUTE, SECOND } from '../../platform/time/clock.js';
import type { Notice } from '../http/route.js';
import { Person } from '../person.js';
import type { Slot } from '../sessions/session-storage.js';
import type { Identity, Session } from '../sessions/session.js';
import { ADMIN_NAME_TAKEN, type Passwords, type Proof } from './passwords.js';

interface Dependencies {
  clock: Clock;
  passwords: Passwords;
  adminName: string;
  provider: OidcProvider | undefined;
  apiAs: (userId?: number, timeoutMs?: number) => ApiClient;
}

export type AuthResult =
  | { verdict: 'admitted'; person: Person; api: ApiClient }
  | { verdict: 'signed-out'; notices: Notice[] }
  | { verdict: 'no-access'; notices: Notice[] };

const REFRESH: Slot<{ token: string; dueAt: number }> = { name: 'refresh' };
const LONGEST_BETWEEN_REFRESHES = 5 * MINUTE;
const RETRY_MS = 30 * SECOND;
/** For the calls that every page waits for, so that a hung API is soon reported as unavailable. */
const API_TIMEOUT_MS = 10 * SECOND;

/** Begins sessions, and decides anew at every request whether one still holds. */
export class Authenticator {
  constructor(private readonly deps: Dependencies) {}

  signInLocally(session: Session, { login, stamp }: Proof): Promise<AuthResult> {
    return this.decide(session, async () => {
      const call = this.service.POST('/api/v1/auth/users/upsert-local', { body: login });
      const { status } = (await call).response;
      if (status === 404) {
        throw new LoginRefused('The account of this password is gone. Ask an admin for a new link.');
      }
      if (status === 409) throw new LoginRefused(ADMIN_NAME_TAKEN);
      const { user_id: userId, email } = await unwrap(call);
      const { username, account_key: accountKey } = login;
      return this.beginSession(session, {
        method: 'local',
        userId,
        email,
        username,
        accountKey,
        passwordStamp: stamp,
      });
    });
  }

  signInThroughOidc(session: Session, provider: OidcProvider, tokens: Tokens): Promise<AuthResult> {
    return this.decide(session, async () => {
      const subject = tokens.claims()?.sub ?? '';
      const { user_id: userId, email } = await this.upsert(
        (await provider.loginOf(tokens, subject)) ?? { subject },
      );
      const auth = await this.beginSession(session, { method: 'oidc', userId, email, subject });
      if (session.identity && tokens.refresh_token)
        await this.storeRefreshToken(session, tokens.refresh_token, dueIn(tokens));
      return auth;
    });
  }

  authenticate(session: Session): Promise<AuthResult> {
    return this.decide(session, async () => {
      const { identity } = session;
      const { provider } = this.deps;
      if (!identity) return { verdict: 'signed-out', notices: [] };
      if (identity.method === 'local') {
        if (identity.passwordStamp !== (await this.proofOf(identity))?.stamp)
          throw new LoginRefused('The password has changed.');
      } else {
        if (!provider) throw new LoginRefused('Single sign-on has been turned off.');
        if (await this.dueRefreshToken(session)) {
          await session.storage.exclusively(() => this.refresh(session, provider, identity.subject));
        }
      }
      const auth = await this.identify(identity);
      if (auth.verdict === 'admitted' && auth.person.profile.session_epoch !== identity.epoch) {
        throw new LoginRefused('Your account was disabled for a time. Sign in again.');
      }
      return auth;
    });
  }

  /** What the present password of a session's person proves. Undefined if they have none. */
  async proofOf(identity: Identity | undefined): Promise<Proof | undefined> {
    if (identity?.method !== 'local') return undefined;
    return this.deps.passwords.proofOf(identity.username ?? this.deps.adminName);
  }

  /** The API, with the service token alone. */
  get service(): ApiClient {
    return this.deps.apiAs(undefined, API_TIMEOUT_MS);
  }

  /** Runs a check, and ends the session if the person is refused. An outage throws, and leaves the session as it is. */
  private async decide(session: Session, check: () => Promise<AuthResult>): Promise<AuthResult> {
    const auth = await check().catch((error: unknown): AuthResult => {
      if (error instanceof LoginRefused)
        return { verdict: 'signed-out', notices: [{ tone: 'bad', text: error.message }] };
      if (!(error instanceof ApiRefusal) || error.status !== 403) throw error;
      if (error.code === 'email_not_allowed')
        return {
          verdict: 'signed-out',
          notices: [{ tone: 'bad', text: error.details.email ?? error.message }],
        };
      if (error.code !== 'user_disabled') return { verdict: 'no-access', notices: [] };
      return { verdict: 'no-access', notices: [{ tone: 'bad', text: 'Your account is disabled.' }] };
    });
    if (auth.verdict !== 'admitted' && session.identity) await session.end();
    return auth;
  }

  private async beginSession(session: Session, identity: Identity): Promise<AuthResult> {
    const auth = await this.identify(identity);
    if (auth.verdict === 'admitted')
      await session.begin({ ...identity, epoch: auth.person.profile.session_epoch });
    return auth;
  }

  private async identify(identity: Identity): Promise<AuthResult> {
    const { userId } = identity;
    const params = { path: { id: userId }, query: { with_identity: true } };
    const lookUp = this.service.GET('/api/v1/auth/users/{id}', { params });
    const [person] = await Promise.all([
      Person.actingThrough(this.deps.apiAs(userId, API_TIMEOUT_MS)),
      lookUp,
    ]);
    // Sessions can outlive a database that is replaced, in which the same id is somebody else.
    if (!isSameAccount(identity, await unwrap(lookUp))) {
      throw new LoginRefused('Your account has changed. Sign in again.');
    }
    if (person.grants.length === 0) return { verdict: 'no-access', notices: [] };
    return { verdict: 'admitted', person, api: this.deps.apiAs(userId) };
  }

  private async dueRefreshToken(session: Session): Promise<string | undefined> {
    const held = await session.storage.read(REFRESH);
    return held && held.dueAt <= this.deps.clock.now() ? held.token : undefined;
  }

  private async refresh(session: Session, provider: OidcProvider, subject: string): Promise<void> {
    let token = await this.dueRefreshToken(session);
    if (token === undefined) return;
    try {
      const tokens = await provider.refresh(token);
      token = tokens.refresh_token ?? token;
      // The old token is spent, so the new one is kept before anything else can fail.
      await this.storeRefreshToken(session, token, 0);
      const login = await provider.loginOf(tokens, subject);
      if (login) await this.upsert(login);
      await this.storeRefreshToken(session, token, dueIn(tokens));
    } catch (error) {
      if (!(error instanceof ProviderDown)) throw error;
      await this.storeRefreshToken(session, token, RETRY_MS);
    }
  }

  private storeRefreshToken(session: Session, token: string, dueInMs: number): Promise<void> {
    const dueAt = this.deps.clock.now() + dueInMs;
    return session.storage.write(REFRESH, { token, dueAt }, Math.max(1, session.msLeft));
  }

  private upsert(body: Schemas['OidcLogin']): Promise<Schemas['User']> {
    return unwrap(this.service.POST('/api/v1/auth/users/upsert-oidc', { body }));
  }
}

function isSameAccount(signedIn: Identity, { email, is_local, identity }: Schemas['User']): boolean {
  if (!identity || email !== signedIn.email) return false;
  return signedIn.method === 'local'
    ? is_local && identity.account_key === signedIn.accountKey
    : identity.subject === signedIn.subject;
}

function dueIn({ expires_in = Infinity }: Tokens): number {
  return Math.min(expires_in * SECOND, LONGEST_BETWEEN_REFRESHES);
}
