import { expect } from 'chai';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';
import { hosts } from '../support/feed-source.js';

const IPS = hosts(2000);

describe('the brake', () => {
  let app, reporter, consumer, path;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter({ max_new_per_hour: 3 });
    consumer = await app.addConsumer();
    path = `/api/v1/admin/reporters/${reporter.id}`;
  });
  const list = async () => (await app.settled(), consumer.list());
  const held = async () => (await app.admin.get(path).expect(200)).body.held_reports;
  const release = async () => (await app.admin.post(`${path}/release`).expect(200)).body.released;
  const batch = async (ips) =>
    (
      await reporter
        .post('/api/v1/reports', { reports: ips.map((ip) => ({ ip, category: 'brute_force' })) })
        .expect(202)
    ).body;

  it('says of a repeat of a held report that it is held', async () => {
    await app.change('reporters', reporter.id, { dedupe_seconds: 900 });
    expect((await batch([...IPS.slice(0, 4), IPS[3]])).held).to.equal(2);
    expect(await reporter.report(IPS[3])).to.include({ held: true });
    expect(await release()).to.equal(1);
    expect(await reporter.report(IPS[3])).not.to.have.property('held');
  });

  it('stores the reports past the limit, holds them through a restart and a rescore, and asks for attention', async () => {
    expect(await batch(IPS.slice(0, 5))).to.deep.equal({ accepted: 5, held: 2, rejected: [] });
    expect(await reporter.report(IPS[5])).to.include({ held: true });
    await app.restart();
    await cliOutput(['scores:rebuild'], app.env);
    await reporter.report(IPS[6]);
    expect(await list()).to.deep.equal(IPS.slice(0, 3));
    expect(await held()).to.equal(4);
    const { body } = await app.admin.get(`/api/v1/admin/ips/${IPS[4]}/reports`).expect(200);
    expect(body.items).to.have.length(1);
    expect(body.items[0]).to.include({ held: true, weight: 1 });
    expect((await app.attention('reports_held'))[0].message).to.include('4 reports are held');
  });

  it('counts only addresses that have no score', async () => {
    await (await app.addReporter()).report(IPS[9]);
    expect(await batch([IPS[0], IPS[0], IPS[9], IPS[1], IPS[2], IPS[0]])).to.deep.equal({
      accepted: 6,
      rejected: [],
    });
    expect(await reporter.report(IPS[9], { category: 'spam' })).to.not.have.property('held');
    expect(await batch([IPS[3], IPS[3]])).to.include({ held: 2 });
  });

  it('holds in any hour, wherever it starts', async () => {
    await batch(IPS.slice(0, 1));
    app.clock.advance(50 * MINUTE);
    await batch(IPS.slice(1, 3));
    app.clock.advance(10 * MINUTE - 1);
    expect(await batch(IPS.slice(3, 4))).to.include({ held: 1 });
    app.clock.advance(1);
    expect(await batch(IPS.slice(4, 7))).to.include({ held: 2 });
    expect(await list()).to.deep.equal([...IPS.slice(0, 3), IPS[4]]);
  });

  it('holds across replicas and requests that come at once', async () => {
    const other = (await app.replica()).as(reporter.token);
    const send = (ip, n) =>
      (n % 2 ? reporter : other).post('/api/v1/report', { ip, category: 'brute_force' }).expect(202);
    await Promise.all(IPS.slice(0, 30).map(send));
    expect([(await list()).length, await held()]).to.deep.equal([3, 27]);
  });

  it('lets held reports count from their own time at a release, which is audited', async () => {
    await batch(IPS.slice(0, 1000));
    app.clock.advance(DAY);
    await (await app.addUser('operator')).post(`${path}/release`).expect(403);
    expect([await release(), await release(), await held()]).to.deep.equal([997, 0, 0]);
    expect(await list()).to.deep.equal(IPS.slice(0, 1000));
    const { body } = await app.admin.get(`/api/v1/admin/ips/${IPS[999]}`).expect(200);
    expect(body.scores[0].score).to.be.closeTo(0.5 ** (1 / 14), 1e-9);
    expect(await app.attention('reports_held')).to.deep.equal([]);
    expect(await app.db.knex('audit_log').where({ action: 'reports.released' }).pluck('details')).to.eql([
      '{"count":997}',
    ]);
  });

  it('discards them at a retraction, and holds them again if that is undone', async () => {
    await batch(IPS.slice(0, 3));
    app.clock.advance(MINUTE);
    await batch(IPS.slice(3, 5));
    const { id } = await app.create(`reporters/${reporter.id}/retract`, { from: app.clock.in(0) });
    expect(await app.attention('reports_held')).to.deep.equal([]);
    await batch(IPS.slice(5, 6));
    expect(await release()).to.equal(1);
    await app.admin.delete(`${path}/retractions/${id}`).expect(204);
    expect(await list()).to.deep.equal([...IPS.slice(0, 3), IPS[5]]);
    expect(await held()).to.equal(2);
  });

  it('is set and released from the command line', async () => {
    const added = JSON.parse(
      await cliOutput(['reporter:add', 'new', '--max-new-per-hour=0', '--json'], app.env),
    );
    await app.as(added.raw_token).post('/api/v1/report', { ip: IPS[0], category: 'brute_force' }).expect(202);
    expect(await list()).to.deep.equal([]);
    expect(await cliOutput(['reporter:release', 'new'], app.env)).to.equal('Released 1 held report of new.');
    expect(await list()).to.deep.equal([IPS[0]]);
  });

  it('leaves nothing behind once retention has removed the reports', async () => {
    await app.restart({ REPORT_RETENTION_DAYS: '365' });
    await batch(IPS.slice(0, 5));
    await reporter.post('/api/v1/report/withdraw', { ip: IPS[0] }).expect(200);
    app.clock.advance(366 * DAY);
    await app.services.jobs.runDue();
    await app.admin.delete(`${path}?hard=true`).expect(204);
    for (const table of ['holds', 'withdrawals', 'new_address_counts'])
      expect(await app.db.knex(table), table).to.eql([]);
  });
});

describe('a reporter far above its usual rate', () => {
  let app, reporter;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
  });
  const isFlaggedAfter = async (counts, every = HOUR) => {
    for (const count of counts) {
      app.clock.advance(every);
      await reporter.reportAll(IPS.slice(0, count));
    }
    return (await app.attention('reporter_surge')).length > 0;
  };

  it('needs attention for a day', async () => {
    expect(await isFlaggedAfter([12, 20, 9, 15, 99])).to.equal(false);
    expect(await isFlaggedAfter([200])).to.equal(true);
    expect(await isFlaggedAfter([10], 22 * HOUR)).to.equal(true);
    expect(await isFlaggedAfter([10], 3 * HOUR)).to.equal(false);
  });

  it('needs it from its first hour, until the reports are retracted', async () => {
    expect(await isFlaggedAfter([1000])).to.equal(true);
    await app.create(`reporters/${reporter.id}/retract`, {});
    expect(await isFlaggedAfter([])).to.equal(false);
  });

  it('is not one that is always busy, or sends one batch a day', async () => {
    expect(await isFlaggedAfter([1000, 1100, 1000, 1200])).to.equal(false);
    expect(await isFlaggedAfter([1500, 1500], DAY)).to.equal(false);
  });
});
