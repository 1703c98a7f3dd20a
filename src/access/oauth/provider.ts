import type { ServerMetadata } from 'openid-client';
import type { Logger } from '../../platform/logging/logger.js';
import { LoginRefused } from '../../platform/oidc/claims.js';
import { ProviderDown } from '../../platform/oidc/failures.js';
import { OidcProvider, type PendingLogin } from '../../platform/oidc/oidc-provider.js';
import type { Schemas } from '../../platform/schemas.js';
import type { Settings } from '../../platform/settings/settings.js';
import { SECOND } from '../../platform/time/clock.js';
import { accessDenied, oidcDisabled, providerDown } from './errors.js';

/** Strangers can make the API need its provider, so a failed discovery is not tried again at every request. */
const RETRY_MS = SECOND;

/** The OIDC provider with the API's errors: 404 if there is none, and 503 while it is down. */
export class Provider {
  private client: OidcProvider | undefined;
  private failedAt = -Infinity;

  constructor(
    private readonly settings: Settings,
    private readonly log: Logger,
  ) {}

  require(): OidcProvider {
    const { settings } = this;
    if (!settings.OIDC_ENABLED)
      throw oidcDisabled('OIDC_ENABLED', 'OIDC is off on this server, and this needs it');
    for (const name of ['OIDC_ISSUER', 'OIDC_CLIENT_ID'] as const) {
      if (settings[name] === undefined) throw oidcDisabled(name, 'is not set on this server');
    }
    return (this.client ??= new OidcProvider(settings, this.log));
  }

  async metadata(): Promise<ServerMetadata> {
    const client = this.require();
    if (performance.now() - this.failedAt < RETRY_MS) throw providerDown();
    const configuration = await client.configuration().catch((error: unknown) => {
      this.failedAt = performance.now();
      return refuse(error);
    });
    return configuration.serverMetadata();
  }

  async begin(callbackUrl: string): ReturnType<OidcProvider['begin']> {
    await this.metadata();
    return this.require().begin(callbackUrl, { refreshable: false });
  }

  /** Trades the provider's code, and answers who signed in. */
  async finish(pending: PendingLogin, answer: URLSearchParams): Promise<Schemas['OidcLogin']> {
    const client = this.require();
    const tokens = await client.finish(pending, answer).catch(refuse);
    return (await client.loginOf(tokens, tokens.claims()!.sub).catch(refuse))!;
  }
}

function refuse(error: unknown): never {
  if (error instanceof ProviderDown) throw providerDown();
  throw error instanceof LoginRefused ? accessDenied('provider', error.message) : error;
}
