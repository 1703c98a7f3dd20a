import { HostCommand, jsonFlag } from '../../command.js';
import { formatTokens } from '../../token-table.js';

export default class ListTokens extends HostCommand {
  static override summary = 'List the tokens of every kind, service tokens included.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(ListTokens);
    const tokens = await this.withServices((services) => services.tokens.listEveryKind());
    if (flags.json) return this.printJson(tokens);
    this.log(formatTokens(tokens));
  }
}
