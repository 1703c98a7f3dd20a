import { HostCommand, jsonFlag } from '../../command.js';
import { formatTable } from '../../table.js';

export default class JobsStatus extends HostCommand {
  static override summary = 'Show the last run of each job.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(JobsStatus);
    const jobs = await this.withServices((services) => services.jobs.status());
    if (flags.json) return this.printJson({ jobs });
    const rows = jobs.map(({ name, next_run_at, runs: [last] }) => [
      name,
      last?.status ?? 'never ran',
      last?.started_at,
      last?.items,
      next_run_at,
      last?.error,
    ]);
    this.log(formatTable(['JOB', 'STATUS', 'STARTED', 'ITEMS', 'NEXT RUN', 'ERROR'], rows));
  }
}
