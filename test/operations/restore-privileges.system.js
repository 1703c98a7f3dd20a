import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect } from 'chai';
import mysql from 'mysql2/promise';
import { withDatabase } from '#src/app/host.js';
import { backUp } from '#src/operations/backup/backup.js';
import { moveToMysql } from '#src/operations/backup/move-to-mysql.js';
import { restore } from '#src/operations/backup/restore.js';
import { migrate } from '#src/platform/database/migrate.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { scratchDir } from '../support/cleanup.js';
import { startMariadb } from '../support/servers.js';
import { failureOf } from './populate.js';

const quiet = () => undefined;

describe('a restore that MySQL would refuse halfway', () => {
  const keep = true;
  let root, settings, file, before;
  const tablesOf = async (database) => (await root.query(`SHOW TABLES FROM ${database}`))[0];
  const state = async () => [await tablesOf('irdb'), (await root.query('SELECT name FROM irdb.policies'))[0]];

  beforeEach(async () => {
    if (!root) await install();
    await root.query("GRANT ALL ON irdb.* TO irdb@localhost IDENTIFIED BY 'irdb'");
    await root.query('SET GLOBAL log_bin_trust_function_creators = 1');
    await withDatabase(settings, migrate);
    file = join(scratchDir(), 'irdb.backup');
    await backUp(settings, file, { onProgress: quiet });
    before = await state();
  });
  after(() => root.end());

  async function install() {
    const server = await startMariadb({ keep, args: ['--log-bin=binlog', '--server-id=1'] });
    root = await mysql.createConnection(server.url);
    await root.query('CREATE DATABASE irdb');
    const DB_MYSQL_URL = `${server.url.replace('root', 'irdb:irdb')}/irdb`;
    settings = readSettings({ DATA_DIR: scratchDir({ keep }), DB_DRIVER: 'mysql', DB_MYSQL_URL });
  }

  it('changes nothing while the binary log forbids triggers, and works once that is mended', async () => {
    await root.query('SET GLOBAL log_bin_trust_function_creators = 0');
    expect(await failureOf(restore(settings, file, quiet))).to.match(/^Nothing was changed.*creators=1/);
    expect(await state()).to.eql(before);
    await root.query('SET GLOBAL log_bin_trust_function_creators = 1');
    await restore(settings, file, quiet);
    expect(await state()).to.eql(before);
  });

  it('changes nothing while any privilege is missing, and names it', async () => {
    for (const privilege of ['TRIGGER', 'DROP', 'CREATE', 'ALTER', 'INDEX', 'INSERT', 'UPDATE', 'DELETE']) {
      await root.query(`REVOKE ${privilege} ON irdb.* FROM irdb@localhost`);
      expect(await failureOf(restore(settings, file, quiet))).to.match(
        RegExp(`^Nothing was changed.*GRANT.* ${privilege}`),
      );
      expect(await state()).to.eql(before);
      await root.query('GRANT ALL ON irdb.* TO irdb@localhost');
    }
  });

  it("changes nothing for a backup with a table that is not IRDB's", async () => {
    new Sqlite(file).exec('CREATE TABLE notes (id int)').close();
    expect(await failureOf(restore(settings, file, quiet))).to.include(
      "Nothing was changed: notes is not IRDB's",
    );
    expect(await state()).to.eql(before);
  });

  it('leaves the target of a copy empty too', async () => {
    await root.query('CREATE DATABASE target');
    await root.query('GRANT ALL ON target.* TO irdb@localhost');
    await root.query('SET GLOBAL log_bin_trust_function_creators = 0');
    const from = readSettings({ DATA_DIR: scratchDir(), DB_SQLITE_PATH: file });
    const to = settings.DB_MYSQL_URL.replace(/irdb$/, 'target');
    expect(await failureOf(moveToMysql(from, to, quiet))).to.include('creators=1');
    expect(await tablesOf('target')).to.eql([]);
  });
});
