import { SYSTEM } from '../../../api/principal/principal.js';
import { reportCommand } from '../../getting-started.js';
import { OwnerCommand, ownerArgs, ownerFlags } from '../../owner-command.js';

export default class AddReporter extends OwnerCommand {
  static override summary = 'Add a machine that sends reports, and print its token.';
  static override args = ownerArgs;
  static override flags = ownerFlags;

  async run(): Promise<void> {
    const { args, flags } = await this.parse(AddReporter);
    const { checkedInput } = await import('../../../api/http/schema-check.js');
    await this.withServices(async ({ contract, reporters, tokens }) => {
      const input = checkedInput(contract, 'ReporterInput', {
        name: args.name,
        description: flags.description,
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
