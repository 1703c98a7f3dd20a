import { HostCommand, jsonFlag } from '../../command.js';

export default class Migrate extends HostCommand {
  static override summary = 'Bring the database up to this release. `serve` does so too.';
  static override flags = { json: jsonFlag };

  async run(): Promise<void> {
    const { flags } = await this.parse(Migrate);
    const { withDatabase } = await import('../../../app/host.js');
    const { migrate } = await import('../../../platform/database/migrate.js');
    const onBackup = (file: string): void => this.note(`Backed up the database to ${file}.`);
    const applied = await withDatabase(this.readSettings(), (db) => migrate(db, { onBackup }));
    if (flags.json) this.printJson({ applied });
    else this.log(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
  }
}
