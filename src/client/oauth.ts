import type { Schemas } from '../platform/schemas.js';
import { SECOND } from '../platform/time/clock.js';
import { type ApiClient, ApiRefusal, createClient, unwrap } from './client.js';

const TIMEOUT_MS = 20 * SECOND;

/** The `/auth/oauth` routes, for a client that signs a person in. */
export class OauthClient {
  private readonly api: ApiClient;

  constructor(baseUrl: string) {
    this.api = createClient({ baseUrl, timeoutMs: TIMEOUT_MS });
  }

  start(body: Schemas['LoginStart']): Promise<Schemas['LoginStarted']> {
    return answerOf(this.api.POST('/api/v1/auth/oauth/start', { body }));
  }

  redeem(code: string, code_verifier: string): Promise<Schemas['IssuedTokens']> {
    const body = { grant_type: 'authorization_code', code, code_verifier };
    return answerOf(this.api.POST('/api/v1/auth/oauth/token', { body }));
  }

  refresh(refresh_token: string): Promise<Schemas['IssuedTokens']> {
    return answerOf(this.api.POST('/api/v1/auth/oauth/refresh', { body: { refresh_token } }));
  }

  async revoke(token: string): Promise<void> {
    await answerOf(this.api.POST('/api/v1/auth/oauth/revoke', { body: { token } }));
  }
}

/** As `unwrap`, but these routes give their reason in `error_description`. */
async function answerOf<Data>(
  call: Promise<{ data?: Data; error?: Schemas['OauthError']; response: Response }>,
): Promise<Data> {
  try {
    return await unwrap(call);
  } catch (error) {
    const reason = error instanceof ApiRefusal && (await call).error?.error_description;
    if (reason) error.message += `; ${reason}`;
    throw error;
  }
}
