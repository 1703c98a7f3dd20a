import { Args } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import { LinkCommand, linkFlags } from '../../link-command.js';

export default class ResetPassword extends LinkCommand {
  static override summary = 'Print a new password link for a local user.';
  static override description = 'It replaces any earlier link. Their password works until they use it.';
  static override args = { username: Args.string({ required: true, description: 'As given to user:add.' }) };
  static override flags = linkFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ResetPassword);
    const user = await this.withServices(async ({ accounts, localUsers }) => {
      const [found] = (await accounts.list({ username: args.username })).items;
      if (found) return localUsers.renewLink(SYSTEM, found.id);
      throw new Error(
        `No user named ${args.username} was added. For the local admin, run auth:set-password.`,
      );
    });
    this.printLink(flags, user);
  }
}
