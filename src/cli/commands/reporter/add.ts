import { Flags } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import { reportCommand } from '../../getting-started.js';
import { OwnerCommand, ownerArgs, ownerFlags } from '../../owner-command.js';

export default class AddReporter extends OwnerCommand {
  static override summary = 'Add a machine that sends reports, and print its token.';
  static override args = ownerArgs;
  static override flags = {
    ...ownerFlags,
    'max-new-per-hour': Flags.integer({
      min: 0,
      helpValue: 'COUNT',
      description: 'Hold its reports once it has added this many new addresses in an hour.',
    }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddReporter);
    const { checkedInput } = await import('../../../api/http/schema-check.js');
    await this.withServices(async ({ contract, reporters, tokens }) => {
      const input = checkedInput(contract, 'ReporterInput', {
        name: args.name,
        description: flags.description,
        max_new_per_hour: flags['max-new-per-hour'],
      });
      const reporter = await reporters.create(SYSTEM, input);
      const token = await tokens.create(SYSTEM, {
        kind: 'reporter',
        reporter_id: reporter.id,
        name: reporter.name,
      });
      this.printOwner(flags, reporter, token, reportCommand);
    });
  }
}
