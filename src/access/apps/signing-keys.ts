import { setTimeout as sleep } from 'node:timers/promises';
import type * as Jose from 'jose';
import { lazyPackage } from '../../platform/lazy-package.js';
import type { Logger } from '../../platform/logging/logger.js';
import { MINUTE, SECOND } from '../../platform/time/clock.js';
import { providerDown } from '../oauth/errors.js';
import type { Provider } from '../oauth/provider.js';

const jose = lazyPackage<typeof Jose>('jose');

type KeySet = ReturnType<typeof Jose.createRemoteJWKSet>;

/** How long a key that the provider has withdrawn can still be believed. */
export const KEYS_MAX_AGE_MS = 5 * MINUTE;
/** Strangers can name unknown keys, so the provider is asked at most this often. */
const FETCH_GAP_MS = SECOND;

/** The provider's public keys. An unknown key is looked for afresh, so a rotation holds at once. */
export class SigningKeys {
  private keys: KeySet | undefined;
  private fetching: Promise<KeySet> | undefined;
  private triedAt = -Infinity;
  private fetchedAt = -Infinity;

  constructor(
    private readonly provider: Provider,
    private readonly log: Logger,
  ) {}

  /** The claims, or one of jose's jose.errors. It is 503 if the keys are needed and cannot be had. */
  async verify(jwt: string, options: Jose.JWTVerifyOptions): Promise<Jose.JWTPayload> {
    if (this.keys && performance.now() - this.fetchedAt < KEYS_MAX_AGE_MS) {
      try {
        return await verifyWith(this.keys, jwt, options);
      } catch (error) {
        // A provider may also replace a key and keep its id.
        const keyMayBeNew =
          error instanceof jose.errors.JWKSNoMatchingKey ||
          error instanceof jose.errors.JWSSignatureVerificationFailed;
        if (!keyMayBeNew) throw error;
      }
    }
    this.fetching ??= this.fetch().finally(() => (this.fetching = undefined));
    return verifyWith(await this.fetching, jwt, options);
  }

  private async fetch(): Promise<KeySet> {
    const { jwks_uri = '' } = await this.provider.metadata();
    await sleep(Math.max(0, this.triedAt + FETCH_GAP_MS - performance.now()));
    try {
      // It fetches only when told to, so that an outage is never taken for a bad token.
      const keys = jose.createRemoteJWKSet(new URL(jwks_uri), {
        cacheMaxAge: Infinity,
        cooldownDuration: Infinity,
      });
      await keys.reload();
      this.fetchedAt = performance.now();
      return (this.keys = keys);
    } catch (error) {
      this.log.warn({ err: error }, "The OIDC provider's keys cannot be fetched");
      throw providerDown();
    } finally {
      this.triedAt = performance.now();
    }
  }
}

/** A token without a key id may fit several keys. */
async function verifyWith(
  keys: KeySet,
  jwt: string,
  options: Jose.JWTVerifyOptions,
): Promise<Jose.JWTPayload> {
  try {
    return (await jose.jwtVerify(jwt, keys, options)).payload;
  } catch (error) {
    if (!(error instanceof jose.errors.JWKSMultipleMatchingKeys)) throw error;
    for await (const key of error) {
      const verified = await jose.jwtVerify(jwt, key, options).catch(() => undefined);
      if (verified) return verified.payload;
    }
    throw new jose.errors.JWSSignatureVerificationFailed();
  }
}
