import { unwrap } from '../../client/client.js';
import { jsonFlag } from '../command.js';
import { identityInWords } from '../identity.js';
import { RemoteCommand } from '../remote-command.js';

export default class Whoami extends RemoteCommand {
  static override summary = 'Say who the remote commands act as.';
  static override description = 'Asks the server about IRDB_TOKEN or, without it, about the saved login.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(Whoami);
    const api = await this.connect();
    const me = await unwrap(api.GET('/api/v1/admin/me'));
    if (flags.json) this.printJson(me);
    else this.log(identityInWords(me, this.serverUrl()));
  }
}
