import { SYSTEM } from '../../../api/principal/principal.js';
import { HostCommand, jsonFlag } from '../../command.js';

export default class RebuildScores extends HostCommand {
  static override summary = 'Sum every score again from the reports.';
  static override description =
    'Safe beside a running server, which finishes the work if this command is stopped.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(RebuildScores);
    const { rebuildScores } = await import('../../../reputation/scores/jobs.js');
    const scores = await this.withServices((services) => rebuildScores(services, SYSTEM));
    if (flags.json) this.printJson({ scores });
    else this.log(`Rebuilt ${scores} scores.`);
  }
}
