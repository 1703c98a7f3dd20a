import { HostCommand, jsonFlag } from '../../../command.js';
import { formatTable } from '../../../table.js';

export default class ListKeys extends HostCommand {
  static override summary = 'List the working admin tokens, with their roles and last use.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(ListKeys);
    const keys = await this.withServices((services) => services.keys.list());
    if (flags.json) return this.printJson(keys);
    const rows = keys.map((key) => [
      key.actor_id,
      key.name,
      key.role_ids.join(', ') || null,
      key.maker_token_id ? `token ${key.maker_token_id}` : key.user_id ? `user ${key.user_id}` : 'host',
      key.last_used_at ?? 'never',
      key.expires_at,
    ]);
    this.log(formatTable(['ID', 'NAME', 'ROLES', 'MADE BY', 'LAST USED', 'EXPIRES'], rows));
  }
}
