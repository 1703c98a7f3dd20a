import { expect } from 'chai';
import { DAY } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';

const PATH = '/api/v1/admin/manual-blocks';

describe('a manual block', () => {
  let app, reporter, consumer;
  beforeEach(async () => {
    app = await startApp({ env: { TRUSTED_PROXIES: '127.0.0.1' } });
    reporter = await app.addReporter({ name: 'web' });
    consumer = await app.addConsumer({ name: 'edge' });
    await from(reporter, '198.51.100.7')
      .post('/api/v1/report', { ip: '192.0.2.1', category: 'spam' })
      .expect(202);
    await from(consumer, '2001:db8::7').get('/api/v1/blocklist').expect(200);
  });
  const from = ({ token }, address) => app.as(token, { 'X-Forwarded-For': address });
  const warningsOn = async (value, client = app.admin) =>
    (await client.post(PATH, { value }).expect(201)).body.warnings;

  it("warns when it covers the caller's address, as it is made or changed", async () => {
    const admin = from({ token: app.adminToken }, '203.0.113.9');
    expect(await warningsOn('203.0.113.0/24', admin)).to.deep.equal([
      '203.0.113.0/24 covers 203.0.113.9, your own address.',
    ]);
    const { body: entry } = await admin.post(PATH, { value: '203.0.113.8' }).expect(201);
    expect(entry.warnings).to.deep.equal([]);
    const { body } = await admin.patch(`${PATH}/${entry.id}`, { value: '203.0.113.9' }).expect(200);
    expect(body.warnings).to.deep.equal(['203.0.113.9 is your own address.']);
  });

  it('warns of reporters and consumers, across a restart, and names them to those who may see them', async () => {
    await app.restart();
    expect(await warningsOn('198.51.100.7')).to.deep.equal([
      '198.51.100.7 is the address of the reporter web.',
    ]);
    expect((await warningsOn('2001:db8::/64'))[0]).to.include('the consumer edge');
    expect(await warningsOn('198.51.100.7', await app.addUser('operator'))).to.eql([
      '198.51.100.7 is the address of a reporter.',
    ]);
  });

  it('does not warn of one that is inactive, or has not called from there for 30 days', async () => {
    await app.change('reporters', reporter.id, { is_active: false });
    expect(await warningsOn('198.51.100.7')).to.deep.equal([]);
    app.clock.advance(30 * DAY);
    expect(await warningsOn('2001:db8::7')).to.deep.equal([]);
    await app.services.jobs.runDue();
    expect(await app.db.knex('machine_addresses')).to.deep.equal([]);
  });

  it('can be previewed for the person behind a front end, which stores nothing', async () => {
    const { body } = await app.admin
      .post(`${PATH}/preview?client_ip=198.51.100.9`, { value: '198.51.100.0/24' })
      .expect(200);
    expect(body.lockouts).to.have.length(2);
    expect(body.lockouts[0]).to.include('198.51.100.9, your own address');
    expect((await app.admin.get(PATH)).body.total).to.equal(0);
    await app.admin.post(`${PATH}?client_ip=me`, { value: '192.0.2.1' }).expect(400);
    expect((await app.admin.get(PATH)).body.total).to.equal(0);
  });
});
