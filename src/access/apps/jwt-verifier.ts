import type * as Jose from 'jose';
import { boundedCache } from '../../platform/bounded-cache.js';
import { lazyPackage } from '../../platform/lazy-package.js';
import type { Logger } from '../../platform/logging/logger.js';
import type { Settings } from '../../platform/settings/settings.js';
import { type Clock, SECOND } from '../../platform/time/clock.js';
import { oidcDisabled } from '../oauth/errors.js';
import type { Provider } from '../oauth/provider.js';
import { hashToken } from '../tokens/token-format.js';
import { ALGORITHMS, type AppIdentity, JwtRefusal, readJwt } from './jwt-claims.js';
import { KEYS_MAX_AGE_MS, SigningKeys } from './signing-keys.js';

const jose = lazyPackage<typeof Jose>('jose');

const LEEWAY_SECONDS = 30;

/** Says which client and which person a JWT stands for. What they may do is not its business, and is never cached. */
export class JwtVerifier {
  private readonly verified = boundedCache<string, { identity: AppIdentity; until: number }>(10_000);
  private readonly keys: SigningKeys;

  constructor(private readonly deps: { settings: Settings; clock: Clock; log: Logger; provider: Provider }) {
    this.keys = new SigningKeys(deps.provider, deps.log);
  }

  /** The audience, or 404 if this server is not set up for apps. */
  require(): string {
    this.deps.provider.require();
    const audience = this.deps.settings.OIDC_API_AUDIENCE;
    if (audience === undefined) throw oidcDisabled('OIDC_API_AUDIENCE', 'is not set on this server');
    return audience;
  }

  /** Throws a `JwtRefusal`, or 503 if the provider is needed and down. */
  async verify(jwt: string): Promise<AppIdentity> {
    const digest = hashToken(jwt);
    const now = this.deps.clock.now();
    const cached = this.verified.get(digest);
    if (cached && now < cached.until) return cached.identity;
    const identity = await this.check(jwt, now);
    this.verified.set(digest, { identity, until: Math.min(identity.expiresAt, now + KEYS_MAX_AGE_MS) });
    return identity;
  }

  private async check(jwt: string, now: number): Promise<AppIdentity> {
    const { provider } = this.deps;
    const audience = this.require();
    // Checks that need no signing key come first, so that a plainly wrong JWT costs no call to the provider.
    const { issuer: claimed, ...identity } = readJwt(jwt, audience);
    if (URL.parse(claimed)?.href !== provider.require().issuer.href)
      throw new JwtRefusal('has another issuer');
    if (identity.expiresAt + LEEWAY_SECONDS * SECOND <= now) throw new JwtRefusal('has expired');

    const { issuer } = await provider.metadata();
    const rules = { issuer, audience, algorithms: ALGORITHMS, clockTolerance: LEEWAY_SECONDS };
    try {
      await this.keys.verify(jwt, { ...rules, currentDate: new Date(now) });
    } catch (error) {
      throw error instanceof jose.errors.JOSEError
        ? new JwtRefusal(`cannot be verified: ${error.message}`)
        : error;
    }
    return identity;
  }
}
