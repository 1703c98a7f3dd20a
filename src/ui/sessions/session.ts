import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Settings } from '../../platform/settings/settings.js';
import { type Clock, SECOND } from '../../platform/time/clock.js';
import { CLOCK_TOLERANCE } from '../../platform/time/watched-clock.js';
import { SessionStorage, type Slot } from './session-storage.js';
import type { Store } from './store.js';

/** A session that began under release 0.1.0 has no `username`, and is the local admin's, who has no `accountKey`. */
export type Identity = { userId: number; email: string | null; epoch?: number } & (
  | { method: 'local'; username?: string; accountKey?: string; passwordStamp: string }
  | { method: 'oidc'; subject: string }
);

export interface SessionDependencies {
  store: Store;
  clock: Clock;
  settings: Pick<Settings, 'SESSION_IDLE_SECONDS' | 'SESSION_ABSOLUTE_SECONDS'>;
}

const SIGN_IN: Slot<{ identity: Identity; at: number }> = { name: 'sign-in' };
/** `v.` marks a visitor, whose session is not stored, so anonymous requests cannot fill the store. `s.` is signed in. */
const COOKIE = /^[vs]\.[\w-]{43}$/;

/** One browser's session, for the length of a request. */
export class Session {
  identity: Identity | undefined;
  private cookie: string | undefined;
  private signedInAt = 0;

  constructor(
    private readonly deps: SessionDependencies,
    private readonly sentCookie: string | undefined,
  ) {
    this.cookie = COOKIE.test(sentCookie ?? '') ? sentCookie : undefined;
  }

  /** Finds who is signed in, and restarts the idle time. */
  async load(): Promise<void> {
    if (!this.cookie?.startsWith('s.')) return;
    const signIn = await this.storage.read(SIGN_IN);
    this.signedInAt = signIn?.at ?? -Infinity;
    // One that began under a clock that ran ahead would outlast its limits by as much.
    const isFromFuture = this.signedInAt > this.deps.clock.now() + 5 * CLOCK_TOLERANCE;
    if (!signIn || isFromFuture || this.msLeft <= 0) {
      this.cookie = undefined;
      return;
    }
    this.identity = signIn.identity;
    await this.storage.extend(SIGN_IN, this.idleMs);
  }

  /** The cookie to send: a new one, empty to clear it, or undefined to leave it. */
  get newCookie(): string | undefined {
    return this.cookie === this.sentCookie ? undefined : (this.cookie ?? '');
  }

  get hasCookie(): boolean {
    return this.cookie !== undefined;
  }

  /** Makes the browser a visitor if it has no cookie yet. */
  get storage(): SessionStorage {
    this.cookie ??= newCookie('v');
    return new SessionStorage(this.deps.store, this.cookie);
  }

  /** The time until the session's absolute limit, which activity does not extend. */
  get msLeft(): number {
    return this.signedInAt + this.deps.settings.SESSION_ABSOLUTE_SECONDS * SECOND - this.deps.clock.now();
  }

  acceptsCsrfToken(token: string): boolean {
    if (!this.hasCookie) return false;
    const sent = Buffer.from(token);
    const expected = Buffer.from(this.storage.csrfToken);
    return sent.length === expected.length && timingSafeEqual(sent, expected);
  }

  async begin(identity: Identity): Promise<void> {
    await this.end();
    this.cookie = newCookie('s');
    this.signedInAt = this.deps.clock.now();
    await this.storage.write(SIGN_IN, { identity, at: this.signedInAt }, this.idleMs);
    this.identity = identity;
  }

  async end(): Promise<void> {
    if (this.identity) await this.storage.take(SIGN_IN);
    this.identity = undefined;
    this.cookie = undefined;
  }

  private get idleMs(): number {
    return Math.max(1, Math.min(this.deps.settings.SESSION_IDLE_SECONDS * SECOND, this.msLeft));
  }
}

function newCookie(kind: 'v' | 's'): string {
  return `${kind}.${randomBytes(32).toString('base64url')}`;
}
