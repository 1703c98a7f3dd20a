import { type ApiClient, ApiRefusal, createClient } from '../client/client.js';
import { OauthClient } from '../client/oauth.js';
import { printable } from '../platform/printable.js';
import type { Schemas } from '../platform/schemas.js';
import { MINUTE, SECOND } from '../platform/time/clock.js';
import type { Login, LoginFile } from './login-file.js';

/** A token with less time left than this is refreshed before it is sent. */
const MARGIN_MS = MINUTE;

export function loginFrom(server: string, tokens: Schemas['IssuedTokens']): Login {
  const { access_token, refresh_token = '', expires_in } = tokens;
  return { server, access_token, refresh_token, expires_at: Date.now() + expires_in * SECOND };
}

/** The saved login for one server. It is read at every request, as other commands refresh it too. */
export class SavedLogin {
  constructor(
    private readonly file: LoginFile,
    private readonly server: string,
  ) {}

  /** A client that stays signed in for as long as the login lasts. */
  connect(): ApiClient {
    this.current();
    const api = createClient({ baseUrl: this.server });
    api.use({
      onRequest: async ({ request }) => {
        const login = this.current();
        const fresh = login.expires_at - Date.now() > MARGIN_MS;
        return withToken(request, fresh ? login.access_token : await this.successorOf(login.access_token));
      },
      // The login was revoked, or this machine's clock was set back: a refresh tells which.
      onResponse: async ({ request, response, options }) => {
        if (response.status !== 401) return undefined;
        const token = await this.successorOf(request.headers.get('Authorization')!.replace('Bearer ', ''));
        return request.body === null ? options.fetch(withToken(request, token)) : undefined;
      },
    });
    return api;
  }

  private current(): Login {
    const login = this.file.read();
    if (!login)
      throw new Error('Set IRDB_TOKEN to a token, in the environment or in .env, or run irdb login.');
    if (login.server !== this.server) {
      throw new Error(
        `The saved login is for ${printable(login.server)}, not ${this.server}. Set IRDB_TOKEN, or run irdb login.`,
      );
    }
    return login;
  }

  /** Of the commands that find a token stale at once, one refreshes it, and the others take its result. */
  private successorOf(stale: string): Promise<string> {
    return this.file.locked(async () => {
      const login = this.current();
      if (login.access_token !== stale) return login.access_token;
      try {
        const tokens = await new OauthClient(this.server).refresh(login.refresh_token);
        this.file.write(loginFrom(this.server, tokens));
        return tokens.access_token;
      } catch (error) {
        if (error instanceof ApiRefusal && error.code === 'invalid_grant') {
          error.message = `The saved login has ended. Run irdb login again. (${error.message})`;
        }
        throw error;
      }
    });
  }
}

function withToken(request: Request, token: string): Request {
  request.headers.set('Authorization', `Bearer ${token}`);
  return request;
}
