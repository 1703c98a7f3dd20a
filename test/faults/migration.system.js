import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import mysql from 'mysql2/promise';
import { migrate, migrationNames } from '#src/platform/database/migrate.js';
import { spawnCli } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { SYSTEM_MYSQL_URL } from '../support/servers.js';
import { countRows, openDatabase } from './oracle.js';

async function tablesOf(db) {
  return db.sql.column('SHOW TABLES');
}

/** Each table's definition and number of rows. */
async function describeTables(db) {
  const described = [];
  for (const table of await tablesOf(db)) {
    const { 'Create Table': definition } = await db.sql.one(`SHOW CREATE TABLE ${table}`);
    described.push([definition.replace(/ AUTO_INCREMENT=\d+/, ''), await countRows(db, table)]);
  }
  return described;
}

describe('a migration on MariaDB that is cut short', () => {
  const install = () => newInstallation({ mysqlUrl: SYSTEM_MYSQL_URL });
  let whole, expected;
  beforeEach(async () => {
    whole = openDatabase(await install());
    await migrate(whole);
    expected = await describeTables(whole);
  });

  it('by kill -9 is finished by the next process', async () => {
    const env = await install();
    const db = openDatabase(env);
    const first = spawnCli(['db:migrate'], env);
    while (!(await tablesOf(db)).includes('reporters')) await sleep(2);
    await first.stop('SIGKILL');
    expect(await migrate(db)).to.include(migrationNames().at(-1));
    expect(await describeTables(db)).to.deep.equal(expected);
  });

  it('is left to the process that holds the lock, whose name is that of release 0.1.0', async () => {
    const env = await install();
    const holder = await mysql.createConnection(env.DB_MYSQL_URL);
    await holder.query("SELECT GET_LOCK(CONCAT('irdb-migrate-', MD5(DATABASE())), 0)");
    const db = openDatabase(env);
    const migration = migrate(db);
    const waiting =
      "SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND state = 'User lock'";
    await eventually(async () => expect(await db.sql.column(waiting)).to.have.length(1)).finally(() =>
      holder.end(),
    );
    expect(await migration).to.deep.equal(migrationNames());
  });

  it('after any statement can be run again', async () => {
    await whole.sql.run('DELETE FROM knex_migrations');
    await whole.sql.run('UPDATE knex_migrations_lock SET is_locked = 1');
    expect(await migrate(whole)).to.deep.equal(migrationNames());
    expect(await describeTables(whole)).to.deep.equal(expected);
  });
});
