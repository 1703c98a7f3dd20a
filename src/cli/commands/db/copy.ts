import { Flags } from '@oclif/core';
import { parseMysqlUrl } from '../../../platform/settings/mysql-url.js';
import { HostCommand, jsonFlag } from '../../command.js';
import { showProgress } from '../../copy-progress.js';
import { formatTable } from '../../table.js';

export default class Copy extends HostCommand {
  static override summary = 'Copy this SQLite installation into an empty MySQL database, and verify it.';
  static override description =
    'The server must be stopped. The SQLite file stays, so you can go back to it.';
  static override flags = {
    to: Flags.string({
      helpValue: 'URL',
      description: 'Such as mysql://irdb:password@host/irdb. The default is DB_MYSQL_URL.',
    }),
    json: jsonFlag,
  };

  async run(): Promise<void> {
    const { flags } = await this.parse(Copy);
    const settings = this.readSettings();
    const to = flags.to ?? settings.DB_MYSQL_URL ?? '';
    try {
      parseMysqlUrl(to);
    } catch (error) {
      this.error(`--to ${(error as Error).message}`, { exit: 2 });
    }
    const { moveToMysql } = await import('../../../operations/backup/move-to-mysql.js');
    const move = await moveToMysql(settings, to, showProgress(process.stderr));
    if (flags.json) return this.printJson(move);

    const counts = Object.values(move.rows);
    this.log(
      `Copied ${counts.reduce((sum, count) => sum + count)} rows in ${counts.length} tables. All read back the same.`,
    );
    this.log(`All ${move.tokens} tokens are found, and the lists have the same ETags:`);
    this.log(
      formatTable(
        ['POLICY', 'ENTRIES', 'ETAG'],
        move.lists.map(({ policy, entries, etag }) => [policy, entries, etag]),
      ),
    );
    const { intact, rows, head } = move.audit;
    if (intact)
      this.log(`The audit chain holds over ${rows} rows, up to the same head: ${head ?? 'none yet'}`);
    else
      this.note(
        'The audit chain was broken before the copy, and is the same after it. Run `irdb audit:verify`.',
      );
    this.note('Now set DB_DRIVER=mysql, and DB_MYSQL_URL to that URL, and start the server.');
  }
}
