import { expect } from 'chai';
import mysql from 'mysql2/promise';
import { generateToken } from '#src/access/tokens/token-format.js';
import { systemClock } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { cleanUp } from '../support/cleanup.js';
import { eventually } from '../support/http.js';
import { startMariadb } from '../support/servers.js';
import { Load } from './load.js';
import { expectNothingLost, expectUnavailable } from './oracle.js';

describe('MariaDB in trouble', function () {
  this.timeout(120_000);
  let mariadb, app, reporter, consumer, load;
  before(async () => (mariadb = await startMariadb({ keep: true })));
  after(() => mariadb.stop('SIGKILL'));
  beforeEach(async () => {
    app = await startApp({ mysqlUrl: mariadb.url, clock: systemClock });
    reporter = await app.addReporter();
    consumer = await app.addConsumer();
    await app.block('192.0.2.1');
    load = new Load([reporter]);
  });

  async function expectOutage() {
    // For a moment the token is still believed, and then the answer is the last list.
    await eventually(async () => {
      const { status, text } = await consumer.get('/api/v1/blocklist');
      if (status !== 503 && !(status === 200 && text.startsWith('192.0.2.1\n'))) load.failed.push({ status });
      expect(status).to.equal(503);
    });
    const answers = await Promise.all([
      app.anonymous.get('/healthz'),
      consumer.get('/api/v1/blocklist/changes'),
      consumer.get('/api/v1/check?ip=192.0.2.1'),
      reporter.post('/api/v1/report', { ip: '192.0.2.2', category: 'spam' }),
      app.admin.get('/api/v1/admin/me'),
      app.admin.post('/api/v1/admin/manual-blocks', { value: '192.0.2.3' }),
      app.as(generateToken('consumer')).get('/api/v1/blocklist'),
    ]);
    answers.forEach(expectUnavailable);
  }

  async function expectRecovery() {
    await load.progress(100);
    await load.stop();
    expect(load.failures).to.deep.equal([503]);
    await eventually(() => app.block('192.0.2.4'));
    await eventually(async () =>
      expect(await consumer.list()).to.include.members(['192.0.2.1', '192.0.2.4']),
    );
    await app.anonymous.get('/healthz').expect(200);
    await expectNothingLost(app.db, load);
    await load.retryFailed(app.url);
    expect(load.failures).to.be.empty;
    await expectNothingLost(app.db, load);
  }

  async function connectAsRoot() {
    const connection = await mysql.createConnection(mariadb.url);
    cleanUp(() => connection.end());
    return connection;
  }

  for (const signal of ['SIGTERM', 'SIGKILL']) {
    it(`gives 503, never 401 or an empty list, while it is stopped by ${signal}, and recovers`, async () => {
      await load.start([app.url]).progress(100);
      await mariadb.stop(signal);
      await expectOutage().finally(() => mariadb.start());
      await expectRecovery();
    });
  }

  it('gives 503 while it hangs, also to the reports that it had in hand, and recovers', async () => {
    await load.start([app.url]).progress(100);
    mariadb.freeze();
    const allAnswered = eventually(() => expect(load.failed.length).to.be.at.least(8), 30_000);
    await Promise.all([expectOutage(), allAnswered]).finally(() => mariadb.thaw());
    await expectRecovery();
  });

  it('loses nothing when connections and statements are killed under load', async () => {
    const root = await connectAsRoot();
    load.start([app.url]);
    for (let round = 0; round < 60; round++) {
      await load.progress(1);
      const [rows] = await root.query('SELECT id FROM information_schema.processlist WHERE db IS NOT NULL');
      const kind = round % 3 === 0 ? 'CONNECTION' : 'QUERY';
      for (const { id } of rows) await root.query(`KILL ${kind} ${id}`).catch(() => undefined);
    }
    await expectRecovery();
  });

  it('lets replicas write at once under the snapshot isolation of newer releases', async () => {
    const root = await connectAsRoot();
    await root.query('SET GLOBAL innodb_snapshot_isolation = ON');
    cleanUp(() => root.query('SET GLOBAL innodb_snapshot_isolation = DEFAULT'));
    await app.restart();
    await load.start([app.url, (await app.replica()).url]).progress(1000);
    await load.stop();
    expect(load.failures).to.be.empty;
    await expectNothingLost(app.db, load);
  });
});
