import { expect } from 'chai';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';

const PATH = '/api/v1/report/withdraw';
const IP = '192.0.2.7';

describe('withdrawing reports', () => {
  let app, reporter, consumer;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter({ dedupe_seconds: 3600 });
    consumer = await app.addConsumer();
  });
  const withdraw = async (ip = IP) => (await reporter.post(PATH, { ip }).expect(200)).body;

  it('unlists the address at once, in every category, and keeps the history', async () => {
    await reporter.reportAll([IP, { ip: IP, category: 'spam' }, '192.0.2.8']);
    expect(await withdraw(`::ffff:${IP}`)).to.deep.equal({ ip: IP, withdrawn: 2 });
    expect(await consumer.list()).to.deep.equal(['192.0.2.8']);
    const { body } = await app.admin.get(`/api/v1/admin/ips/${IP}/reports`).expect(200);
    expect(body.items.map(({ withdrawn }) => withdrawn)).to.deep.equal([true, true]);
    expect([(await withdraw()).withdrawn, (await withdraw('192.0.2.9')).withdrawn]).to.deep.equal([0, 0]);
    const rows = await app.db.knex('audit_log').where({ action: 'reports.withdrawn' });
    expect(rows.map((row) => [row.actor_kind, row.actor_id, row.subject_id])).to.eql([
      ['reporter', reporter.id, IP],
    ]);
  });

  it("leaves other reporters' reports", async () => {
    await reporter.report(IP);
    await (await app.addReporter({ trust_weight: 0.8 })).report(IP);
    await withdraw();
    expect((await app.admin.get(`/api/v1/admin/ips/${IP}`)).body.scores[0].score).to.equal(0.8);
    expect(await consumer.list()).to.deep.equal([IP]);
  });

  it('lets the next report count, even where it would have been a repeat', async () => {
    const first = await reporter.report(IP);
    await withdraw();
    expect((await reporter.report(IP)).report_id).to.be.above(first.report_id);
    await app.settled();
    expect(await consumer.list()).to.deep.equal([IP]);
  });

  it('holds for a report that is released later', async () => {
    await app.change('reporters', reporter.id, { max_new_per_hour: 0 });
    await reporter.report(IP);
    await withdraw();
    await app.admin.post(`/api/v1/admin/reporters/${reporter.id}/release`).expect(200);
    await app.settled();
    expect(await consumer.list()).to.deep.equal([]);
  });

  it('takes one address, from the command line too', async () => {
    await reporter.post(PATH, { ip: '192.0.2.0/24' }).expect(400);
    await reporter.report(IP);
    const output = await cliOutput(['withdraw', IP], { IRDB_URL: app.url, IRDB_TOKEN: reporter.token });
    expect(output).to.equal(`Withdrew 1 report of ${IP}.`);
  });
});
