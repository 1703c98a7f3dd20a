import {
  existsSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { expect } from 'chai';
import { excludeServers } from '#src/platform/database/server-lock.js';
import { backUp } from '#src/operations/backup/backup.js';
import { restore } from '#src/operations/backup/restore.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { startApp } from '../support/app.js';
import { cleanUp, scratchDir } from '../support/cleanup.js';
import { spawnServer } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { cliJson, etags, failureOf, populate, refusal } from './populate.js';

const quiet = () => undefined;
const backUpTo = (env, file, more) => backUp(readSettings(env), file, { onProgress: quiet, ...more });
const restoreFrom = (env, file) => restore(readSettings(env), file, quiet);

async function backedUp(options) {
  const app = await startApp(options);
  const made = await populate(app);
  const file = join(scratchDir(), 'irdb.backup');
  await backUpTo(app.env, file);
  return { app, file, ...made };
}

function open(file) {
  const database = new Sqlite(file);
  cleanUp(() => database.close());
  return database;
}

describe('db:backup', () => {
  it('holds one moment of a server under load, with all that was acknowledged before', async () => {
    const app = await startApp();
    const reporter = await app.addReporter();
    let acknowledged = 0;
    let sent = 0;
    let running = true;
    const load = Array.from({ length: 4 }, async () => {
      while (running && sent < 60_000) {
        await reporter.report(`198.18.${sent >> 8}.${sent++ & 255}`);
        acknowledged++;
      }
    });
    await eventually(() => expect(acknowledged).to.be.above(20));

    const before = acknowledged;
    const file = join(scratchDir(), 'irdb.backup');
    const result = await cliJson(['db:backup', file], app.env).finally(() => (running = false));
    await Promise.all(load);

    expect(result).to.eql({ file, bytes: statSync(file).size });
    expect(statSync(file).mode & 0o777).to.equal(0o600);
    expect(readdirSync(dirname(file))).to.eql(['irdb.backup']);
    const backup = open(file);
    const figure = (sql) => backup.prepare(sql).pluck().get();
    const reports = figure('SELECT COUNT(*) FROM reports');
    expect(reports).to.be.within(before, acknowledged - 1);
    expect(figure('SELECT COUNT(*) FROM ip_scores')).to.equal(reports);
    expect(figure('SELECT SUM(reports) FROM report_counts')).to.equal(reports);
    expect(figure('SELECT last_report_id FROM sequences')).to.equal(reports);
  });

  it('replaces a file only when told to, and never the database', async () => {
    const { app, file } = await backedUp({ mysqlUrl: null });
    writeFileSync(file, 'precious');
    expect(await failureOf(backUpTo(app.env, file))).to.include('--force');
    expect(readFileSync(file, 'utf8')).to.equal('precious');
    await backUpTo(app.env, file, { overwrite: true });
    expect(open(file).prepare('SELECT COUNT(*) FROM reports').pluck().get()).to.equal(5);

    const alias = join(scratchDir(), 'alias');
    symlinkSync(app.env.DATA_DIR, alias);
    for (const name of ['irdb.sqlite', 'irdb.sqlite-wal', 'irdb.sqlite-lock', 'irdb.sqlite-journal'])
      expect(await failureOf(backUpTo(app.env, join(alias, name), { overwrite: true }))).to.include(
        'database itself',
      );
    expect(await failureOf(backUpTo(app.env, alias, { overwrite: true }))).to.include('not a plain file');
    expect(await failureOf(backUpTo(app.env, join(alias, 'no/file')))).to.include('There is no folder');
  });

  it('refuses to back up where there is no installation, and creates none', async () => {
    const env = await newInstallation();
    expect(await failureOf(backUpTo(env, join(env.DATA_DIR, 'backup')))).to.include(
      'There is no installation',
    );
    expect(readdirSync(env.DATA_DIR)).to.eql([]);
  });
});

describe('db:restore', () => {
  it('brings back the moment of the backup, and keeps what it replaced', async () => {
    const { app, file, reporter, consumer, lastBlockId } = await backedUp();
    const before = await etags(consumer);
    await reporter.report('192.0.2.200');
    await app.stop();

    const { kept } = await cliJson(['db:restore', file], app.env);
    await app.restart();
    expect(await etags(consumer)).to.eql(before);
    expect((await app.block('192.0.2.201')).id).to.equal(lastBlockId + 1);

    await app.stop();
    await restoreFrom(app.env, kept);
    await app.restart();
    expect(await consumer.list()).to.include('192.0.2.200');
  });

  it('refuses under a live server, and runs once that is killed', async () => {
    const { app, file, consumer } = await backedUp();
    const before = await etags(consumer);
    await app.stop();
    const server = await spawnServer(app.env);
    app.url = server.url;
    await app.block('192.0.2.200');

    expect(await refusal(['db:restore', file], app.env)).to.include('A server is running');
    expect(await consumer.list()).to.include('192.0.2.200');

    await server.stop('SIGKILL');
    await restoreFrom(app.env, file);
    await app.restart();
    expect(await etags(consumer)).to.eql(before);
  });

  it('refuses while any replica is left', async () => {
    const { app, file } = await backedUp();
    await app.replica();
    await app.stop();
    expect(await failureOf(restoreFrom(app.env, file))).to.include('A server is running');
  });

  it('keeps a server from starting meanwhile', async () => {
    const app = await startApp();
    await app.stop();
    const failure = await excludeServers(readSettings(app.env), () => failureOf(app.restart()));
    expect(failure).to.include('being restored');
    await app.restart();
  });

  it('changes nothing for a file that is not a whole backup of a known release', async () => {
    const { app, file, consumer } = await backedUp();
    const before = await etags(consumer);
    await app.stop();
    const good = readFileSync(file);
    const spoilers = [
      [(bad) => writeFileSync(bad, ''), 'no IRDB installation'],
      [(bad) => writeFileSync(bad, gzipSync(good)), 'unpack it'],
      [
        (bad) => writeFileSync(bad, 'CREATE TABLE reports (id int);\n'.repeat(9)),
        'db:backup did not write it',
      ],
      [(bad) => truncateSync(bad, good.length - 8192), 'not a usable backup'],
      [(bad) => writeFileSync(bad, Buffer.from(good).fill(7, 40_960, 49_152)), 'not a usable backup'],
      [(bad) => open(bad).exec("INSERT INTO knex_migrations (name) VALUES ('9999_later')"), 'newer release'],
    ];
    for (const [spoil, message] of spoilers) {
      const bad = join(scratchDir(), 'bad');
      writeFileSync(bad, good);
      spoil(bad);
      expect(await failureOf(restoreFrom(app.env, bad))).to.include(message);
    }
    expect(await failureOf(restoreFrom(app.env, `${file}.missing`))).to.include('There is no file');
    await app.restart();
    expect(await etags(consumer)).to.eql(before);
  });

  it('restores onto a new machine, into SQLite, whichever engine was backed up', async () => {
    const { app, file, consumer } = await backedUp();
    const before = await etags(consumer);
    const env = { DB_DRIVER: 'sqlite', DATA_DIR: join(scratchDir(), 'new') };
    expect(await restoreFrom(env, file)).to.equal(undefined);
    await app.restart(env);
    expect(await etags(consumer)).to.eql(before);
    expect(await failureOf(app.db.sql.run('DELETE FROM audit_log'))).to.include('append-only');
    expect(statSync(join(env.DATA_DIR, 'irdb.sqlite')).mode & 0o777).to.equal(0o600);
  });

  it('replaces a damaged SQLite file, but not one that another program has open', async () => {
    const { app, file, consumer } = await backedUp({ mysqlUrl: null });
    await app.stop();
    const path = join(app.env.DATA_DIR, 'irdb.sqlite');
    const other = open(path);
    other.prepare('SELECT 1 FROM sequences').get();
    expect(await failureOf(restoreFrom(app.env, file))).to.include('Another program');
    other.close();

    writeFileSync(path, 'damaged'.repeat(1000));
    expect(readFileSync(await restoreFrom(app.env, file), 'utf8')).to.include('damaged');
    expect(existsSync(`${path}-wal`)).to.equal(false);
    await app.restart();
    expect(await consumer.list()).to.include('192.0.2.1');
  });
});
