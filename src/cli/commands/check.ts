import { Args, Flags } from '@oclif/core';
import { checkedAnswer } from '../../client/answers.js';
import { printable } from '../../platform/printable.js';
import { jsonFlag } from '../command.js';
import { RemoteCommand } from '../remote-command.js';

/** Exit codes 1 and 2 mean that the command failed, so a listed address gets 3. */
const LISTED_EXIT_CODE = 3;

export default class Check extends RemoteCommand {
  static override summary = 'Say whether the blocklist holds an address.';
  static override description = "Calls IRDB_URL with IRDB_TOKEN, a consumer's token.";
  static override args = { ip: Args.string({ required: true, description: 'An IPv4 or IPv6 address.' }) };
  static override flags = {
    'exit-code': Flags.boolean({ description: `Exit with ${LISTED_EXIT_CODE} if it is listed.` }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Check);
    const api = await this.connect();
    const answer = await checkedAnswer(
      api.GET('/api/v1/check', { params: { query: { ip: args.ip } } }),
      'consumer',
      ({ listed }) => typeof listed === 'boolean',
    );
    if (flags.json) this.printJson(answer);
    else this.log(printable(`${answer.ip} is ${answer.listed ? 'listed' : 'not listed'}.`));
    if (flags['exit-code'] && answer.listed) this.exit(LISTED_EXIT_CODE);
  }
}
