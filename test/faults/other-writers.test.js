import { expect } from 'chai';
import { parseAddress } from '#src/ip/address.js';
import { storeSubmissions } from '#src/reputation/ingest/store.js';
import { systemClock } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { Load } from './load.js';
import { countRows, expectNothingLost, expectPlainSums, holdWriteLock, openDatabase } from './oracle.js';

describe('other writers to the database', () => {
  it('the CLI writes while the server is under load, with no error on either side', async () => {
    const app = await startApp({ clock: systemClock });
    const load = new Load([await app.addReporter()]).start([app.url]);
    await load.progress(50);
    const add = async (command) => JSON.parse(await cliOutput([command, 'from-cli', '--json'], app.env));
    const [reporter, consumer] = await Promise.all([add('reporter:add'), add('consumer:add')]);
    await app
      .as(reporter.raw_token)
      .post('/api/v1/report', { ip: '192.0.2.1', category: 'spam' })
      .expect(202);
    const pull = () => app.as(consumer.raw_token).get('/api/v1/blocklist');
    await pull().expect(200);
    await cliOutput(['auth:revoke-token', String(consumer.token_id)], app.env);
    await eventually(() => pull().expect(401));

    await load.stop();
    expect(load.failures).to.be.empty;
    await expectNothingLost(app.db, load);
  });

  it('a transaction that is held open loses nothing, and nor do those that wait for it', async () => {
    const app = await startApp({ clock: systemClock });
    const replica = await app.replica();
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    const items = ['192.0.2.1', '192.0.2.2'].map((ip, index) => ({
      index,
      address: parseAddress(ip),
      category: 'brute_force',
      metadata: null,
      observedAt: null,
    }));
    const commit = await holdWriteLock(openDatabase(app.env), (tx) =>
      storeSubmissions(tx, [{ reporterId: reporter.id, items, rejected: [] }]),
    );

    const later = Promise.all([reporter.report('192.0.2.2'), replica.block('192.0.2.3')]);
    await eventually(() => expect(app.services.queue.depth).to.equal(1));
    await Promise.all([app.settled(), replica.settled()]);
    expect(await consumer.list()).to.be.empty;
    await commit();
    expect((await later)[0].report_id).to.equal(3);

    for (const each of [app, replica]) {
      await each.settled();
      await each.as(consumer.token).get('/api/v1/blocklist').expect(200, '192.0.2.1\n192.0.2.2\n192.0.2.3\n');
    }
    await expectPlainSums(app.db);
  });

  it('commands that start together on an empty database migrate it once', async () => {
    const env = await newInstallation();
    await Promise.all(['a', 'b', 'c'].map((name) => cliOutput(['reporter:add', name], env)));
    const db = openDatabase(env);
    expect([await countRows(db, 'reporters'), await countRows(db, 'sequences')]).to.deep.equal([3, 1]);
  });
});
