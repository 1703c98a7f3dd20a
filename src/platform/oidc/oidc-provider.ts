import type * as Oidc from 'openid-client';
import { lazyPackage } from '../lazy-package.js';
import type { Logger } from '../logging/logger.js';
import type { Schemas } from '../schemas.js';
import { SettingsError } from '../settings/env-file.js';
import type { Settings } from '../settings/settings.js';
import { type Claims, LoginRefused, claimAt, loginOf, mergeClaims, refuseOverage } from './claims.js';
import { whyNotAdmitted } from './email-domains.js';
import { ProviderDown, describe, isOutage, refusalCode, statedIssuer, withCure } from './failures.js';
import { TIMEOUT_SECONDS, TokenClient, type Tokens } from './token-client.js';

const oidc = lazyPackage<typeof Oidc>('openid-client');

/** The client may not ask for `offline_access`, which IRDB added by itself. A login without it may work. */
export class OfflineAccessRefused extends LoginRefused {}

/** What a login needs to be finished, kept for the browser that began it. */
export interface PendingLogin {
  state: string;
  nonce: string;
  verifier: string;
  redirectUri: string;
  addedOfflineAccess?: boolean;
}

export class OidcProvider {
  readonly issuer: URL;
  private readonly clientId: string;
  private discovered: Promise<Oidc.Configuration> | undefined;
  private tokenClient: TokenClient | undefined;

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
    const addedOfflineAccess = !this.settings.OIDC_SCOPES && scopes.includes('offline_access');
    return { url, pending: { state, nonce, verifier, redirectUri, addedOfflineAccess } };
  }

  async finish(pending: PendingLogin, answer: URLSearchParams): Promise<Tokens> {
    const { state, nonce, verifier, redirectUri } = pending;
    const client = await this.client();
    const callback = new URL(redirectUri);
    callback.search = answer.toString();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    return client
      .request((config) => oidc.authorizationCodeGrant(config, callback, checks))
      .catch((error: unknown) => {
        if (!pending.addedOfflineAccess || refusalCode(error) !== 'invalid_scope') this.fail(error);
        this.log.warn(
          { reason: describe(error) },
          'The identity provider refused a scope. Allow offline_access for its client, or set OIDC_SCOPES',
        );
        throw new OfflineAccessRefused(withCure(describe(error)));
      });
  }

  async refresh(refreshToken: string): Promise<Tokens> {
    const client = await this.client();
    return client
      .request((config) => oidc.refreshTokenGrant(config, refreshToken))
      .catch((error) => this.fail(error));
  }

  /** From the ID token and, where that lacks something, from the userinfo endpoint. Undefined if neither says anything. */
  async loginOf(tokens: Tokens, subject: string): Promise<Schemas['OidcLogin'] | undefined> {
    const { OIDC_GROUPS_CLAIM: groupsClaim, OIDC_ALLOWED_EMAIL_DOMAINS: domains } = this.settings;
    let claims: Claims | undefined = tokens.claims();
    if (claims && claims.sub !== subject)
      throw new LoginRefused('The identity provider named another person.');
    if (claims) refuseOverage(claims, groupsClaim);
    const needed = [groupsClaim, ...(domains.length > 0 ? ['email', 'email_verified'] : [])];
    if (needed.some((name) => claimAt(claims ?? {}, name) === undefined)) {
      const more = await this.userInfo(tokens, subject);
      if (more && claimAt(claims ?? {}, groupsClaim) === undefined) refuseOverage(more, groupsClaim);
      claims = more ? mergeClaims(claims, more) : claims;
    }
    if (!claims) return undefined;
    const login = loginOf(claims, groupsClaim);
    const refusal = whyNotAdmitted(domains, login);
    if (refusal) throw new LoginRefused(refusal);
    return login;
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
      const issuer = statedIssuer(error);
      throw new ProviderDown(
        issuer === undefined
          ? 'The identity provider cannot be reached, or OIDC_ISSUER is wrong.'
          : `The identity provider calls itself by another name. Set OIDC_ISSUER=${issuer}`,
      );
    }));
  }

  private async client(): Promise<TokenClient> {
    const config = await this.configuration();
    return (this.tokenClient ??= new TokenClient(config, this.settings, this.allowsHttp));
  }

  private get allowsHttp(): boolean {
    return this.issuer.protocol === 'http:';
  }

  private discover(): Promise<Oidc.Configuration> {
    // Without the first, openid-client relies on TLS and does not check the signature of a signed userinfo.
    const execute = [oidc.enableNonRepudiationChecks];
    if (this.allowsHttp) execute.push(oidc.allowInsecureRequests);
    return oidc.discovery(this.issuer, this.clientId, {}, undefined, { execute, timeout: TIMEOUT_SECONDS });
  }

  private fail(error: unknown): never {
    const reason = withCure(describe(error));
    this.log.warn({ reason }, 'The identity provider did not confirm a login');
    if (isOutage(error)) throw new ProviderDown('The identity provider cannot be reached.');
    throw new LoginRefused(`The identity provider did not confirm your sign-in: ${reason}`);
  }
}
