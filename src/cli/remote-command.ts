import { type ApiClient, createClient } from '../client/client.js';
import { loadEnvironment, readSettings } from '../platform/settings/settings.js';
import { IrdbCommand } from './command.js';
import { apiUrl } from './getting-started.js';
import { LoginFile } from './login-file.js';
import { SavedLogin } from './saved-login.js';

/** A command for any machine: it calls the API at `IRDB_URL` with `IRDB_TOKEN`, or else with the saved login. */
export abstract class RemoteCommand extends IrdbCommand {
  protected get loginFile(): LoginFile {
    return new LoginFile(this.config.configDir);
  }

  /** Without `IRDB_URL`, the saved login's server if that login is used, or else that of this machine's settings. */
  protected serverUrl(): string {
    const environment = loadEnvironment();
    const given = environment.IRDB_URL?.trim();
    if (given) return this.baseUrlOf(given, 'IRDB_URL');
    const login = this.givenToken() ? undefined : this.loginFile.readIfIntact();
    return login?.server ?? apiUrl(readSettings(environment));
  }

  protected baseUrlOf(text: string, name: string): string {
    const url = URL.parse(text);
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
      this.error(`${name} must be a URL such as https://irdb.example.org, without a user or a password.`, {
        exit: 1,
      });
    }
    return url.origin + url.pathname.replace(/(\/api\/v1)?\/*$/, '');
  }

  protected givenToken(): string | undefined {
    return loadEnvironment().IRDB_TOKEN?.trim() || undefined;
  }

  protected connect(): Promise<ApiClient> {
    const baseUrl = this.serverUrl();
    const token = this.givenToken();
    if (token === undefined) return Promise.resolve(new SavedLogin(this.loginFile, baseUrl).connect());
    if (!/^[\w.-]+$/.test(token)) this.error('IRDB_TOKEN holds characters that no token has.', { exit: 1 });
    return Promise.resolve(createClient({ baseUrl, token }));
  }
}
