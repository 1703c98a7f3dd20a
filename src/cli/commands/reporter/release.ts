import { Args } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import { printable } from '../../../platform/printable.js';
import { HostCommand, jsonFlag } from '../../command.js';

export default class ReleaseReports extends HostCommand {
  static override summary = 'Let the reports count that a reporter sent past its max_new_per_hour.';
  static override args = { name: Args.string({ required: true, description: "The reporter's name." }) };
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(ReleaseReports);
    await this.withServices(async ({ reporters, rescorer }) => {
      const { id, name } = await reporters.named(args.name);
      const { released } = await reporters.release(SYSTEM, id);
      await rescorer.finish();
      await rescorer.stop();
      if (flags.json) this.printJson({ released, finished: true });
      else
        this.log(printable(`Released ${released} held ${released === 1 ? 'report' : 'reports'} of ${name}.`));
    });
  }
}
