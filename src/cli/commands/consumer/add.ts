import { Flags } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import { pullCommand } from '../../getting-started.js';
import { OwnerCommand, ownerArgs, ownerFlags } from '../../owner-command.js';

export default class AddConsumer extends OwnerCommand {
  static override summary = 'Add a machine that pulls a blocklist, and print its token.';
  static override args = ownerArgs;
  static override flags = {
    policy: Flags.string({ default: 'strict', description: 'The name of the policy whose list it gets.' }),
    ...ownerFlags,
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddConsumer);
    const { checkedInput } = await import('../../../api/http/schema-check.js');
    await this.withServices(async ({ contract, policies, consumers, tokens }) => {
      const { id: policy_id } = await policies.named(flags.policy);
      const input = checkedInput(contract, 'ConsumerInput', {
        name: args.name,
        description: flags.description,
        policy_id,
      });
      const consumer = await consumers.create(SYSTEM, input);
      const token = await tokens.create(SYSTEM, {
        kind: 'consumer',
        consumer_id: consumer.id,
        name: consumer.name,
      });
      this.printOwner(flags, consumer, token, pullCommand);
    });
  }
}
