import { Args } from '@oclif/core';
import { checkedAnswer } from '../../client/answers.js';
import { printable } from '../../platform/printable.js';
import { jsonFlag } from '../command.js';
import { RemoteCommand } from '../remote-command.js';

export default class Withdraw extends RemoteCommand {
  static override summary = "Take back this reporter's reports of an address.";
  static override description =
    "Calls IRDB_URL with IRDB_TOKEN, a reporter's token. Other reporters' reports, and later ones, still count.";
  static override args = { ip: Args.string({ required: true, description: 'An IPv4 or IPv6 address.' }) };
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Withdraw);
    const api = await this.connect();
    const answer = await checkedAnswer(
      api.POST('/api/v1/report/withdraw', { body: { ip: args.ip } }),
      'reporter',
      ({ withdrawn }) => typeof withdrawn === 'number',
    );
    const { ip, withdrawn } = answer;
    if (flags.json) this.printJson(answer);
    else this.log(printable(`Withdrew ${withdrawn} ${withdrawn === 1 ? 'report' : 'reports'} of ${ip}.`));
  }
}
