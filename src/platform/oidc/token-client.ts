import type * as Oidc from 'openid-client';
import { lazyPackage } from '../lazy-package.js';
import type { Settings } from '../settings/settings.js';
import { refusalCode } from './failures.js';
import { IdTokenSignature } from './id-token-signature.js';

const oidc = lazyPackage<typeof Oidc>('openid-client');

export type Tokens = Oidc.TokenEndpointResponse & Oidc.TokenEndpointResponseHelpers;

export const TIMEOUT_SECONDS = 8;

/** Calls the provider's token endpoint as IRDB's client, and verifies the signature of the ID token that it answers. */
export class TokenClient {
  /** One for each way of authenticating that may be right, the likeliest first. */
  private candidates: Oidc.Configuration[];
  private readonly signature: IdTokenSignature;

  constructor(discovered: Oidc.Configuration, settings: Settings, allowsHttp: boolean) {
    const server: Oidc.ServerMetadata = discovered.serverMetadata();
    this.candidates = authentications(server, settings).map((authenticate) => {
      const config = new oidc.Configuration(
        { ...server },
        discovered.clientMetadata().client_id,
        {},
        authenticate,
      );
      config.timeout = TIMEOUT_SECONDS;
      if (allowsHttp) oidc.allowInsecureRequests(config);
      return config;
    });
    const jwks = URL.parse(server.jwks_uri ?? '');
    const jwksUrl = jwks && (allowsHttp || jwks.protocol === 'https:') ? jwks : undefined;
    this.signature = new IdTokenSignature(jwksUrl, settings.OIDC_CLIENT_SECRET, TIMEOUT_SECONDS);
  }

  async request(grant: (config: Oidc.Configuration) => Promise<Tokens>): Promise<Tokens> {
    const tokens = await this.authenticated(grant);
    if (tokens.id_token !== undefined) await this.signature.verify(tokens.id_token);
    return tokens;
  }

  /** A provider authenticates the client before it spends the code or the refresh token, so a second try is safe. */
  private async authenticated(grant: (config: Oidc.Configuration) => Promise<Tokens>): Promise<Tokens> {
    const [first, second] = this.candidates;
    try {
      return await grant(first!);
    } catch (error) {
      if (!second || refusalCode(error) !== 'invalid_client') throw error;
      const tokens = await grant(second);
      this.candidates = [second, first!];
      return tokens;
    }
  }
}

/** Discovery lists what the provider supports, which may be more than it allows this client. */
function authentications(server: Oidc.ServerMetadata, settings: Settings): Oidc.ClientAuth[] {
  const { OIDC_CLIENT_SECRET: secret, OIDC_CLIENT_AUTH_METHOD: method } = settings;
  if (secret === undefined || method === 'none') return [oidc.None()];
  const basic = oidc.ClientSecretBasic(secret);
  const post = oidc.ClientSecretPost(secret);
  if (method !== 'auto') return [method === 'client_secret_post' ? post : basic];
  return server.token_endpoint_auth_methods_supported?.includes('client_secret_post')
    ? [post, basic]
    : [basic];
}
