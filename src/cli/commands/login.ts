import { Args, Flags } from '@oclif/core';
import { unwrap } from '../../client/client.js';
import { OauthClient } from '../../client/oauth.js';
import { logInThroughBrowser, openBrowser } from '../browser-login.js';
import { identityInWords } from '../identity.js';
import { RemoteCommand } from '../remote-command.js';
import { SavedLogin, loginFrom } from '../saved-login.js';

export default class Login extends RemoteCommand {
  static override summary = 'Sign in through your browser, so that the remote commands act as you.';
  static override description = 'Needs a server with OIDC. It replaces the saved login, if there is one.';
  static override examples = ['<%= config.bin %> login https://irdb.example.org'];
  static override args = { url: Args.string({ description: "The API's address, if not IRDB_URL." }) };
  static override flags = {
    browser: Flags.boolean({ description: 'Open the browser.', default: true, allowNo: true }),
    port: Flags.integer({
      description: 'The loopback port that the browser comes back to, for forwarding it over SSH.',
      min: 1,
      max: 65535,
    }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Login);
    const server = args.url === undefined ? this.serverUrl() : this.baseUrlOf(args.url, 'The address');
    const tokens = await logInThroughBrowser(server, flags.port ?? 0, (url) => {
      this.note(`Sign in at:\n\n  ${url}\n`);
      if (flags.browser) openBrowser(url);
    });

    const file = this.loginFile;
    const earlier = await file.locked(() => {
      const login = file.readIfIntact();
      file.write(loginFrom(server, tokens));
      return Promise.resolve(login);
    });
    if (earlier) {
      await new OauthClient(earlier.server)
        .revoke(earlier.refresh_token)
        .catch((error: Error) => this.note(`The earlier login could not be revoked. ${error.message}`));
    }

    const me = await unwrap(new SavedLogin(file, server).connect().GET('/api/v1/admin/me'));
    this.log(`Signed in as ${identityInWords(me, server)}`);
    if (this.givenToken()) this.note('IRDB_TOKEN is set, and commands use it instead of this login.');
  }
}
