import type * as Oidc from 'openid-client';
import { lazyPackage } from '../lazy-package.js';
import type { Logger } from '../logging/logger.js';
import type { Schemas } from '../schemas.js';
import { SettingsError } from '../settings/env-file.js';
import type { Settings } from '../settings/settings.js';
import { type Claims, LoginRefused, claimAt, loginOf, refuseOverage } from './claims.js';

const oidc = lazyPackage<typeof Oidc>('openid-client');

/** The provider gave no usable answer, which says nothing about the person. */
export class ProviderDown extends Error {}

/** What a login needs to be finished, kept for the browser that began it. */
export interface PendingLogin {
  state: string;
  nonce: string;
  verifier: string;
  redirectUri: string;
}

export type Tokens = Oidc.TokenEndpointResponse & Oidc.TokenEndpointResponseHelpers;

const TIMEOUT_SECONDS = 8;

export class OidcProvider {
  readonly issuer: URL;
  private readonly clientId: string;
  private discovered: Promise<Oidc.Configuration> | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {
    const { OIDC_ISSUER, OIDC_CLIENT_ID } = settings;
    if (OIDC_ISSUER === undefined)
      throw new SettingsError('OIDC_ISSUER must be set when OIDC_ENABLED is true');
    if (OIDC_CLIENT_ID === undefined)
      throw new SettingsError('OIDC_CLIENT_ID must be set when OIDC_ENABLED is true');
    this.issuer = new URL(OIDC_ISSUER);
    this.clientId = OIDC_CLIENT_ID;
  }

  async begin(
    redirectUri: string,
    { refreshable = true } = {},
  ): Promise<{ url: URL; pending: PendingLogin }> {
    const config = await this.configuration();
    const state = oidc.randomState();
    const nonce = oidc.randomNonce();
    const verifier = oidc.randomPKCECodeVerifier();
    const offered = config.serverMetadata().scopes_supported ?? [];
    const scopes = this.settings.OIDC_SCOPES ?? [
      'openid',
      'profile',
      'email',
      ...(refreshable ? ['groups', 'offline_access'] : ['groups']).filter((s) => offered.includes(s)),
    ];
    const url = oidc.buildAuthorizationUrl(config, {
      redirect_uri: redirectUri,
      scope: scopes.join(' '),
      state,
      nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
    });
    return { url, pending: { state, nonce, verifier, redirectUri } };
  }

  async finish(
    { state, nonce, verifier, redirectUri }: PendingLogin,
    answer: URLSearchParams,
  ): Promise<Tokens> {
    const config = await this.configuration();
    const callback = new URL(redirectUri);
    callback.search = answer.toString();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    return oidc.authorizationCodeGrant(config, callback, checks).catch((error) => this.fail(error));
  }

  async refresh(refreshToken: string): Promise<Tokens> {
    return oidc
      .refreshTokenGrant(await this.configuration(), refreshToken)
      .catch((error) => this.fail(error));
  }

  /** From the ID token or, where that has no groups, from the userinfo endpoint. Undefined if neither says anything. */
  async loginOf(tokens: Tokens, subject: string): Promise<Schemas['OidcLogin'] | undefined> {
    const groupsClaim = this.settings.OIDC_GROUPS_CLAIM;
    let claims: Claims | undefined = tokens.claims();
    if (claims && claims.sub !== subject)
      throw new LoginRefused('The identity provider named another person.');
    if (claims) refuseOverage(claims, groupsClaim);
    if (!claims || claimAt(claims, groupsClaim) === undefined) {
      const more = await this.userInfo(tokens, subject);
      if (more) refuseOverage(more, groupsClaim);
      claims = more ? { ...more, ...claims } : claims;
    }
    return claims && loginOf(claims, groupsClaim);
  }

  private async userInfo(tokens: Tokens, subject: string): Promise<Claims | undefined> {
    const config = await this.configuration();
    if (!config.serverMetadata().userinfo_endpoint) return undefined;
    return oidc.fetchUserInfo(config, tokens.access_token, subject).catch((error: unknown) => {
      // An access token that was made for some API is not welcome there; the ID token is then all there is.
      return error instanceof oidc.WWWAuthenticateChallengeError ? undefined : this.fail(error);
    });
  }

  /** Asked for at the first login, not at the start: the local admin can sign in while the provider is down. */
  configuration(): Promise<Oidc.Configuration> {
    return (this.discovered ??= this.discover().catch((error: unknown) => {
      this.discovered = undefined;
      this.log.warn({ err: error, reason: describe(error) }, 'OIDC discovery failed; check OIDC_ISSUER');
      throw new ProviderDown('The identity provider cannot be reached, or OIDC_ISSUER is wrong.');
    }));
  }

  private discover(): Promise<Oidc.Configuration> {
    const secret = this.settings.OIDC_CLIENT_SECRET;
    const authenticate: Oidc.ClientAuth = (server, ...rest) => {
      const post = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
      const method = secret === undefined ? oidc.None : post ? oidc.ClientSecretPost : oidc.ClientSecretBasic;
      return method(secret)(server, ...rest);
    };
    // Without the first, openid-client relies on TLS and does not check the ID token's signature.
    const execute = [oidc.enableNonRepudiationChecks];
    if (this.issuer.protocol === 'http:') execute.push(oidc.allowInsecureRequests);
    return oidc.discovery(this.issuer, this.clientId, {}, authenticate, {
      execute,
      timeout: TIMEOUT_SECONDS,
    });
  }

  private fail(error: unknown): never {
    const reason = describe(error);
    this.log.warn({ reason }, 'The identity provider did not confirm a login');
    if (isOutage(error)) throw new ProviderDown('The identity provider cannot be reached.');
    throw new LoginRefused(`The identity provider did not confirm your sign-in: ${reason}`);
  }
}

function isOutage(error: unknown): boolean {
  if (error instanceof oidc.ResponseBodyError) return error.status === 429 || error.status >= 500;
  if (!(error instanceof oidc.ClientError)) return error instanceof TypeError;
  return error.cause instanceof Response || ['OAUTH_TIMEOUT', 'OAUTH_ABORT'].includes(error.code ?? '');
}

function describe(error: unknown): string {
  if (error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError) {
    return [error.error, error.error_description].filter(Boolean).join(': ').slice(0, 500);
  }
  if (error instanceof oidc.WWWAuthenticateChallengeError)
    return error.cause[0]?.parameters.error ?? 'invalid_client';
  if (!(error instanceof Error)) return String(error);
  return error.cause instanceof Error ? error.cause.message : error.message;
}
