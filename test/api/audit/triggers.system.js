import { expect } from 'chai';
import mysql from 'mysql2/promise';
import { Database } from '#src/platform/database/database.js';
import { migrate } from '#src/platform/database/migrate.js';
import { systemClock } from '#src/platform/time/clock.js';
import { cleanUp } from '../../support/cleanup.js';
import { startMariadb } from '../../support/servers.js';
import { addRows, failureOf } from './rows.js';

describe('a server with the binary log on', () => {
  it('refuses the triggers with what to do, and the migration finishes once that is done', async function () {
    this.timeout(180_000);
    const server = await startMariadb({ args: ['--log-bin=binlog', '--server-id=1'] });
    const root = await mysql.createConnection(server.url);
    cleanUp(() => root.end());
    await root.query('CREATE DATABASE irdb');
    await root.query("GRANT ALL ON irdb.* TO irdb@localhost IDENTIFIED BY 'irdb'");
    const DB_MYSQL_URL = `${server.url.replace('root', 'irdb:irdb')}/irdb`;
    const db = new Database({ DB_DRIVER: 'mysql', DB_MYSQL_URL }, systemClock);
    cleanUp(() => db.close());

    expect(await failureOf(migrate(db))).to.include('log_bin_trust_function_creators=1');
    await root.query('SET GLOBAL log_bin_trust_function_creators = 1');
    expect(await migrate(db)).to.include('0009_audit');
    await addRows({ db }, 1);
    expect(await failureOf(db.transaction((tx) => tx.sql.run('DELETE FROM audit_log')))).to.include(
      'append-only',
    );
  });
});
