import type * as Jose from 'jose';
import { lazyPackage } from '../lazy-package.js';
import { SECOND } from '../time/clock.js';
import { ProviderDown } from './failures.js';

const jose = lazyPackage<typeof Jose>('jose');

const OR_A_KEY = "or give the provider's client a signing key";

/** openid-client checks an ID token's claims and algorithm, but cannot check a signature made with the client's secret. */
export class IdTokenSignature {
  private published: Jose.CompactVerifyGetKey | undefined;

  constructor(
    private readonly jwksUrl: URL | undefined,
    private readonly secret: string | undefined,
    private readonly timeoutSeconds: number,
  ) {}

  async verify(idToken: string): Promise<void> {
    // Each algorithm has its one kind of key, so a published key can never be taken for a shared secret.
    if (!jose.decodeProtectedHeader(idToken).alg?.startsWith('HS')) {
      await jose.compactVerify(idToken, (header, token) => this.publishedKey(header, token));
    } else if (this.secret === undefined) {
      throw new Error(
        `the ID token is signed with the client's secret. Set OIDC_CLIENT_SECRET, ${OR_A_KEY}.`,
      );
    } else {
      await jose.compactVerify(idToken, Buffer.from(this.secret)).catch(() => {
        throw new Error(
          `the ID token's signature was not made with OIDC_CLIENT_SECRET. Correct that, ${OR_A_KEY}.`,
        );
      });
    }
  }

  private async publishedKey(
    ...token: Parameters<Jose.CompactVerifyGetKey>
  ): Promise<Awaited<ReturnType<Jose.CompactVerifyGetKey>>> {
    if (!this.jwksUrl) throw new Error('the provider names no jwks_uri that is as secure as OIDC_ISSUER.');
    // Tokens come from the provider alone, so a new key may be asked for at once.
    const options = {
      timeoutDuration: this.timeoutSeconds * SECOND,
      cooldownDuration: 0,
      cacheMaxAge: 300 * SECOND,
    };
    this.published ??= jose.createRemoteJWKSet(this.jwksUrl, options);
    try {
      return await this.published(...token);
    } catch (error) {
      const isOutage =
        error instanceof jose.errors.JOSEError && /^ERR_(JOSE_GENERIC|JWKS_TIMEOUT)$/.test(error.code);
      throw isOutage ? new ProviderDown(error.message) : error;
    }
  }
}
