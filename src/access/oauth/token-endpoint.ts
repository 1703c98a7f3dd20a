import { ApiError, invalid } from '../../api/http/errors.js';
import type { Schemas } from '../../platform/schemas.js';
import type { AppTokens } from '../apps/app-tokens.js';
import { isRefreshToken, kindOfToken } from '../tokens/token-format.js';
import type { Families } from './families.js';
import type { Logins } from './logins.js';
import type { Provider } from './provider.js';

type Grant = Schemas['TokenGrant'];
type Issued = Schemas['IssuedTokens'];

const TOKEN_EXCHANGE = 'urn:ietf:params:oauth:grant-type:token-exchange';
const ACCESS_TOKEN_TYPE = 'urn:ietf:params:oauth:token-type:access_token';
const SUBJECT_TYPES = [ACCESS_TOKEN_TYPE, 'urn:ietf:params:oauth:token-type:jwt'];

/** In OAuth a parameter without a value counts as left out. */
function required(grant: Grant, name: keyof Grant): string {
  const value = grant[name];
  if (!value) throw invalid({ [name]: 'is required' });
  return value;
}

/** Reads the requests of RFC 6749, RFC 8693 and RFC 7009, and hands each to what serves it. */
export class TokenEndpoint {
  constructor(
    private readonly deps: { provider: Provider; logins: Logins; families: Families; appTokens: AppTokens },
  ) {}

  issue(grant: Grant): Promise<Issued> {
    const { provider, logins, families } = this.deps;
    provider.require();
    switch (grant.grant_type || 'authorization_code') {
      case 'authorization_code': {
        const code = required(grant, 'code');
        const verifier = required(grant, 'code_verifier');
        return logins.redeem({ code, verifier, redirectUri: grant.redirect_uri || undefined });
      }
      case 'refresh_token':
        return families.refresh(required(grant, 'refresh_token'));
      case TOKEN_EXCHANGE:
        return this.exchange(grant);
      default:
        throw new ApiError(400, 'unsupported_grant_type', {
          grant_type: `must be authorization_code, refresh_token or ${TOKEN_EXCHANGE}`,
        });
    }
  }

  /** Works with OIDC off too: ending a token must always be possible. */
  async revoke(token: string): Promise<void> {
    const kind = kindOfToken(token);
    if (kind === 'user' || isRefreshToken(token)) return this.deps.families.signOut(token);
    if (kind === 'app') return this.deps.appTokens.revoke(token);
    if (kind !== undefined && token.startsWith('irdb_')) {
      throw new ApiError(400, 'unsupported_token_type', { token: `an administrator revokes ${kind} tokens` });
    }
  }

  private async exchange(grant: Grant): Promise<Issued> {
    const jwt = required(grant, 'subject_token');
    if (!SUBJECT_TYPES.includes(required(grant, 'subject_token_type'))) {
      throw invalid({ subject_token_type: `must be ${SUBJECT_TYPES.join(' or ')}` });
    }
    if (grant.requested_token_type && grant.requested_token_type !== ACCESS_TOKEN_TYPE) {
      throw invalid({ requested_token_type: `must be ${ACCESS_TOKEN_TYPE}` });
    }
    if (grant.actor_token) throw invalid({ actor_token: 'is not supported' });
    const token = await this.deps.appTokens.exchange(jwt, grant.client_id || undefined);
    return { ...token, issued_token_type: ACCESS_TOKEN_TYPE };
  }
}
