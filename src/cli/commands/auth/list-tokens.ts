import { HostCommand, jsonFlag } from '../../command.js';
import { formatTable } from '../../table.js';

export default class ListTokens extends HostCommand {
  static override summary = 'List the tokens of every kind, service tokens included.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(ListTokens);
    const tokens = await this.withServices((services) => services.tokens.listEveryKind());
    if (flags.json) return this.printJson(tokens);
    const rows = tokens.map((token) => [
      token.id,
      token.kind,
      `${token.prefix}…${token.last4}`,
      token.name,
      token.role ?? token.reporter_id ?? token.consumer_id,
      token.last_used_at,
      token.expires_at,
      token.revoked_at,
    ]);
    this.log(
      formatTable(['ID', 'KIND', 'TOKEN', 'NAME', 'ROLE OR OWNER', 'LAST USED', 'EXPIRES', 'REVOKED'], rows),
    );
  }
}
