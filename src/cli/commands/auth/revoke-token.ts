import { Args, Flags } from '@oclif/core';
import { ApiError } from '../../../api/http/errors.js';
import { SYSTEM } from '../../../api/principal/principal.js';
import { HostCommand, jsonFlag } from '../../command.js';
import { formatTokens } from '../../token-table.js';

export default class RevokeToken extends HostCommand {
  static override summary = 'Revoke a token of any kind.';
  static override examples = ['<%= config.bin %> <%= command.id %> 7 --cascade --dry-run'];
  static override args = { id: Args.integer({ required: true, description: 'From auth:list-tokens.' }) };
  static override flags = {
    cascade: Flags.boolean({
      description:
        'Also revoke what it made, what those made, and the rotations of each. Use it after a leak.',
    }),
    'dry-run': Flags.boolean({ description: 'List what would be revoked, and change nothing.' }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RevokeToken);
    const { id } = args;
    const { cascade, 'dry-run': dryRun } = flags;
    const { revoked, spared, exposed } = await this.withServices(async ({ tokens }) => ({
      revoked: await (dryRun ? tokens.previewRevocation(id, cascade) : tokens.revoke(SYSTEM, id, cascade)),
      spared: cascade ? [] : (await tokens.previewRevocation(id, true)).filter((token) => token.id !== id),
      exposed: cascade ? await tokens.listExposedUsers(id) : [],
    })).catch((error: unknown) => {
      throw error instanceof ApiError && error.status === 404 ? new Error(`There is no token ${id}.`) : error;
    });

    if (exposed.length > 0) {
      const users = exposed.map((user) => `${user.username} (user ${user.id})`).join(', ');
      this.note(
        `The token or its descendants added, or made password links for: ${users}. ` +
          'A cascade leaves these users, their passwords and their tokens working. Disable any that you do not trust.',
      );
    }
    if (flags.json) return this.printJson(revoked);
    if (revoked.length > 0 && (cascade || dryRun)) this.log(formatTokens(revoked));
    if (dryRun) this.note(`That would revoke ${revoked.length} in all. Nothing was changed.`);
    else this.log(`Token ${id} is revoked${cascade ? ', with its descendants' : ''}.`);
    if (spared.length > 0) {
      this.note(
        `Without --cascade its descendants stay: token ${spared.map((token) => token.id).join(', ')}.`,
      );
    }
  }
}
