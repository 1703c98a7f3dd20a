import { Args } from '@oclif/core';
import { SYSTEM } from '../../../api/principal/principal.js';
import { HostCommand, jsonFlag } from '../../command.js';
import { stopRequested } from '../../../platform/signals.js';
import { formatTable } from '../../table.js';

export default class RunJobs extends HostCommand {
  static override summary = 'Run one job now, or all that are due.';
  static override description = 'It takes the same lease as the server, so a job never runs twice at once.';
  static override args = {
    name: Args.string({
      ignoreStdin: true,
      description:
        'recompute-scores, refresh-feeds, enrich-pending or cleanup. Without it, those that are due.',
    }),
  };
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(RunJobs);
    const runs = await this.withServices(async ({ jobs }) => {
      void stopRequested().then(() => jobs.stop());
      return args.name === undefined ? jobs.runDue() : [await jobs.runNow(SYSTEM, args.name)];
    });
    const rows = runs.map(({ job, status, items, error }) => [job, status, items, error]);
    if (flags.json) this.printJson({ runs });
    else if (runs.length === 0) this.note('No job is due.');
    else this.log(formatTable(['JOB', 'STATUS', 'ITEMS', 'ERROR'], rows));
    const unfinished = runs.filter(({ status }) => status !== 'succeeded').map(({ job }) => job);
    if (unfinished.length > 0) this.error(`${unfinished.join(', ')} did not succeed.`, { exit: 1 });
  }
}
