import { Flags } from '@oclif/core';
import { OauthClient } from '../../client/oauth.js';
import { RemoteCommand } from '../remote-command.js';

export default class Logout extends RemoteCommand {
  static override summary = 'Revoke the saved login, and delete it.';
  static override flags = {
    force: Flags.boolean({ description: 'Delete it even if its server cannot revoke it.' }),
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Logout);
    const file = this.loginFile;
    await file.locked(async () => {
      const login = file.readIfIntact();
      if (login) {
        await new OauthClient(login.server).revoke(login.refresh_token).catch(({ message }: Error) => {
          if (!flags.force) throw new Error(`${message}. The login is kept: try again, or use --force.`);
          this.note(`${message}. The login stays valid there until it expires.`);
        });
      }
      file.remove();
      this.log(login ? `Signed out of ${login.server}` : 'There is no saved login.');
    });
  }
}
