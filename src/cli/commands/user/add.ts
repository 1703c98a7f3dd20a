import { Args, Flags } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import { LinkCommand, linkFlags } from '../../link-command.js';

export default class AddUser extends LinkCommand {
  static override summary = 'Add a local user, and print the link on which they choose their password.';
  static override examples = ['<%= config.bin %> <%= command.id %> ada --role operator'];
  static override args = {
    username: Args.string({ required: true, description: 'What they sign in with.' }),
  };
  static override flags = {
    role: Flags.string({
      default: 'viewer',
      description: 'viewer, operator, admin or the id of another role.',
    }),
    'display-name': Flags.string({ description: 'Their name in the UI and the audit log.' }),
    email: Flags.string({ description: 'Their address. Nothing is sent to it.' }),
    ...linkFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddUser);
    const { checkedInput } = await import('../../../api/http/schema-check.js');
    const input = { ...args, role: flags.role, display_name: flags['display-name'], email: flags.email };
    const user = await this.withServices(({ contract, localUsers }) =>
      localUsers.add(SYSTEM, checkedInput(contract, 'AccountInput', input)),
    );
    this.printLink(flags, user);
  }
}
