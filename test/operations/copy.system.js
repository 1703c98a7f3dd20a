import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { expect } from 'chai';
import mysql from 'mysql2/promise';
import { verifyChain } from '#src/api/audit/verify.js';
import { backUp } from '#src/operations/backup/backup.js';
import { moveToMysql } from '#src/operations/backup/move-to-mysql.js';
import { restore } from '#src/operations/backup/restore.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { startApp } from '../support/app.js';
import { cleanUp, scratchDir } from '../support/cleanup.js';
import { runCli } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newMysqlDatabase } from '../support/installation.js';
import { SYSTEM_MYSQL_URL } from '../support/servers.js';
import { etags, failureOf, populate, refusal } from './populate.js';

const quiet = () => undefined;

async function connect(url) {
  const connection = await mysql.createConnection(url);
  cleanUp(() => connection.end());
  return connection;
}

async function readyToMove() {
  const app = await startApp({ mysqlUrl: null });
  const made = await populate(app);
  const url = await newMysqlDatabase(SYSTEM_MYSQL_URL);
  const move = (onProgress = quiet) => moveToMysql(readSettings(app.env), url, onProgress);
  return { app, url, move, onMysql: { DB_DRIVER: 'mysql', DB_MYSQL_URL: url }, ...made };
}

describe('db:copy', () => {
  it('moves an installation: the same tokens work, and the lists have the same ETags', async () => {
    const { app, url, onMysql, reporter, consumer, lastBlockId } = await readyToMove();
    await reporter.reportAll(Array.from({ length: 5000 }, (_, n) => `198.18.${n >> 7}.${(n & 127) * 2}`));
    await app.settled();
    const before = await etags(consumer);
    await app.stop();

    const { code, stdout, stderr } = await runCli(['db:copy', '--to', url], app.env);
    expect(code, stderr).to.equal(0);
    expect(stdout).to.include(before[0]);
    expect(stdout).to.match(/The audit chain holds over [1-9]\d* rows/);
    expect(stderr).to.match(/Copying: \d\d% [^]*Copying: 100% [^]*Verifying: 100% /);

    await app.restart(onMysql);
    expect(app.db.driver).to.equal('mysql');
    expect(await etags(consumer)).to.eql(before);
    expect((await reporter.report('192.0.2.200')).report_id).to.equal(5006);
    expect((await app.block('192.0.2.201')).id).to.equal(lastBlockId + 1);
    expect(await app.find('reporters', 'wëb 🦊')).to.include({ trust_weight: 1.1234567890123457 });
    const head = /same head: (\w+)/.exec(stdout)[1];
    expect(await verifyChain(app.db, head)).to.include({ intact: true });
    expect(await failureOf(app.db.sql.run('DELETE FROM audit_log'))).to.include('append-only');
  });

  it('refuses under a live server, and into a database that holds anything', async () => {
    const { app, url, move } = await readyToMove();
    expect(await failureOf(move())).to.include('A server is running');
    await app.stop();
    const connection = await connect(url);
    await connection.query('CREATE TABLE precious (id int)');
    expect(await failureOf(move())).to.include('not empty');
    expect((await connection.query('SHOW TABLES'))[0]).to.have.length(1);
  });

  it('leaves nothing to serve when it is cut short, and can be run again', async () => {
    const { app, move, onMysql, consumer } = await readyToMove();
    await app.stop();
    const interrupt = ({ table }) => expect(table).to.not.equal('reports');
    expect(await failureOf(move(interrupt))).to.include('Copying the table reports failed');
    const sqlite = app.env;
    expect(await failureOf(app.restart(onMysql))).to.include('has not finished');
    app.env = sqlite;
    await move();
    await app.restart(onMysql);
    expect(await consumer.list()).to.include('192.0.2.1');
  });

  it('notices a value that MySQL did not keep', async () => {
    const { app, move } = await readyToMove();
    await app.db.transaction((tx) => tx.knex('reporters').update({ dedupe_seconds: 1.5 }));
    await app.stop();
    expect(await failureOf(move())).to.include('The copy of the table reporters differs');
  });

  it('does not silently leave behind a table that is not its own', async () => {
    const { app, move } = await readyToMove();
    await app.db.transaction((tx) => tx.sql.run('CREATE TABLE notes (id int)'));
    await app.stop();
    expect(await failureOf(move())).to.include("notes is not IRDB's");
  });

  it('names a bad URL or a refused login, and never the password', async () => {
    const { app, url } = await readyToMove();
    await app.stop();
    const stranger = Object.assign(new URL(url), {
      username: `no_${randomBytes(4).toString('hex')}`,
      password: 'hunter2',
    });
    expect(await refusal(['db:copy', '--to', stranger.href], app.env))
      .to.include('Access denied')
      .and.not.include('hunter2');
    expect(await refusal(['db:copy', '--to', 'postgres://a:hunter2@localhost/irdb'], app.env))
      .to.include('--to must be')
      .and.not.include('hunter2');
  });
});

describe('db:restore on MySQL', () => {
  it('loads a backup of SQLite', async () => {
    const { app, onMysql, consumer } = await readyToMove();
    const before = await etags(consumer);
    const file = join(scratchDir(), 'irdb.backup');
    await backUp(readSettings(app.env), file, { onProgress: quiet });
    await restore(readSettings({ ...app.env, ...onMysql }), file, quiet);
    await app.restart(onMysql);
    expect(await etags(consumer)).to.eql(before);
  });

  it('still finds a server that lost its connection', async () => {
    const app = await startApp({ mysqlUrl: SYSTEM_MYSQL_URL });
    const file = join(scratchDir(), 'irdb.backup');
    await backUp(readSettings(app.env), file, { onProgress: quiet });
    const connection = await connect(app.env.DB_MYSQL_URL);
    const holder = async () =>
      (
        await connection.query("SELECT IS_USED_LOCK(CONCAT('irdb-serve-', MD5(DATABASE()), '-0')) AS id")
      )[0][0].id;
    const first = await holder();
    await connection.query('KILL ?', [first]);
    await eventually(async () => expect(await holder()).to.not.be.oneOf([first, null]));
    expect(await failureOf(restore(readSettings(app.env), file, quiet))).to.include('A server is running');
  });
});
