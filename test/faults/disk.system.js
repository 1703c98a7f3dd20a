import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect } from 'chai';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { cliOutput, spawnServer } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { Site } from '../support/site.js';
import { API_ALONE, Load } from './load.js';
import { expectNothingLost, expectUnavailable, openDatabase } from './oracle.js';

const REPORT = { ip: '192.0.2.2', category: 'brute_force' };

/** Runs the command with DATA_DIR on a small disk that it alone sees, and with its log on that disk. */
const ON_SMALL_DISK = [
  ...['unshare', '--mount', 'sh', '-c'],
  'mount -t tmpfs -o size=128m,mode=700 tmpfs "$DATA_DIR" && exec "$@" 2>>"$DATA_DIR/log"',
  'sh',
];

describe('SQLite on a troubled disk', () => {
  it('answers writes 503 while the disk is full, serves the list meanwhile, and recovers', async () => {
    const env = { ...(await newInstallation({ mysqlUrl: null })), LOG_LEVEL: 'info' };
    const server = await spawnServer(env, { ...API_ALONE, wrap: ON_SMALL_DISK });
    const inside = ['nsenter', '--mount', `--target=${server.child.pid}`];
    const makeToken = ['auth:create-token', '--kind=admin', '--role=admin', '--quiet'];
    const site = new Site(server.url, await cliOutput(makeToken, env, { wrap: inside }));
    const disk = `/proc/${server.child.pid}/root${env.DATA_DIR}`;
    const reporter = await site.addReporter();
    const consumer = await site.addConsumer();
    await reporter.report('192.0.2.1');
    const load = new Load([reporter]).start([site.url]);
    await load.progress(100);

    const filler = join(disk, 'filler');
    expect(() => writeFileSync(filler, Buffer.alloc(128 * 1024 * 1024))).to.throw(/ENOSPC/);
    await eventually(() => expect(load.failed.length).to.be.above(20));
    // More lines than the last block of the log has room for.
    for (let line = 0; line < 50; line++) await site.admin.get('/api/v1/admin/me').expect(200);
    await eventually(async () => {
      expectUnavailable(await reporter.post('/api/v1/reports', { reports: [REPORT] }));
      expectUnavailable(await site.admin.post('/api/v1/admin/manual-blocks', { value: '192.0.2.3' }));
    });
    expect(await consumer.list()).to.include('192.0.2.1');

    rmSync(filler);
    await load.progress(100);
    await site.block('192.0.2.4');
    expect(await consumer.list()).to.include('192.0.2.4');
    await site.admin.get('/api/v1/admin/allowlist').expect(200);
    await eventually(() => expect(readFileSync(join(disk, 'log'), 'utf8')).to.include('/admin/allowlist'));
    await load.stop();
    expect(load.failures).to.deep.equal([503]);
    await load.retryFailed(site.url);

    // The disk ends with the server, so its files are copied while the server stands still.
    server.child.kill('SIGSTOP');
    for (const name of ['irdb.sqlite', 'irdb.sqlite-wal'])
      writeFileSync(join(env.DATA_DIR, name), readFileSync(join(disk, name)));
    const db = openDatabase(env);
    expect(await db.sql.column('PRAGMA integrity_check')).to.deep.equal(['ok']);
    await expectNothingLost(db, load);
  });

  it('answers writes 503 while another program locks the file, serves the list meanwhile, and recovers', async () => {
    const app = await startApp({ mysqlUrl: null });
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    await reporter.report('192.0.2.1');
    await app.settled();
    await app.services.credentials.uses.flush();
    const other = new Sqlite(app.services.settings.DB_SQLITE_PATH);
    cleanUp(() => other.close());
    await eventually(() => other.pragma('busy_timeout = 0') && other.exec('BEGIN EXCLUSIVE'));

    const writes = Promise.all([
      reporter.post('/api/v1/report', REPORT),
      reporter.post('/api/v1/reports', { reports: Array(200).fill(REPORT) }),
      app.admin.post('/api/v1/admin/manual-blocks', { value: '192.0.2.3' }),
    ]);
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
    (await writes).forEach(expectUnavailable);
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);

    other.exec('ROLLBACK');
    await reporter.report('192.0.2.4');
    await app.block('192.0.2.5');
    await app.settled();
    expect(await consumer.list()).to.deep.equal(['192.0.2.1', '192.0.2.4', '192.0.2.5']);
  });
});
