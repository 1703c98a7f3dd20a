import { expect } from 'chai';
import { HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';

const PATH = '/api/v1/admin/allowlist';
const OFFICE = 'office.example.org';
const BLOCKED = ['192.0.2.1', '192.0.2.2', '192.0.2.3', '2001:db8::1', '2001:db8::2'];

describe('a host name on the allowlist', () => {
  let app, consumer, zone;
  beforeEach(async () => {
    zone = { [OFFICE]: { 4: ['192.0.2.2', '192.0.2.1'], 6: ['2001:db8::1'] } };
    app = await startApp({ resolveHost: async (name, family) => (name in zone ? zone[name][family] : []) });
    consumer = await app.addConsumer();
    for (const value of BLOCKED) await app.block(value);
  });
  const allowed = async () => {
    const listed = await consumer.list();
    return BLOCKED.filter((ip) => !listed.includes(ip));
  };
  const allowedAfter = async (answer) => {
    zone[OFFICE] = answer;
    app.clock.advance(5 * MINUTE);
    await app.services.jobs.runDue();
    return allowed();
  };

  it('allows every address of both families at once, and is found and explained by each', async () => {
    const entry = await app.create('allowlist', { hostname: ' Office.Example.ORG. ' });
    const addresses = ['192.0.2.1', '192.0.2.2', '2001:db8::1'];
    expect(entry).to.deep.include({ hostname: OFFICE, value: '192.0.2.1', addresses, warnings: [] });
    expect(await allowed()).to.deep.equal(addresses);
    expect((await app.admin.get(`${PATH}?q=2001:db8::/32`)).body.items).to.deep.equal([entry]);
    const { body } = await app.admin.get('/api/v1/admin/ips/192.0.2.2').expect(200);
    expect(body.policies[0].reasons[0]).to.include({ type: 'allowlist', hostname: OFFICE, id: entry.id });
    await app.admin.delete(`${PATH}/${entry.id}`).expect(204);
    expect(await allowed()).to.deep.equal([]);
  });

  it('follows the name every five minutes, audits each move, and leaves a fixed entry of the old address', async () => {
    await app.create('allowlist', { hostname: OFFICE });
    await app.allow('192.0.2.2');
    await allowedAfter(zone[OFFICE]);
    expect(await allowedAfter({ 4: ['192.0.2.3'], 6: [] })).to.deep.equal(['192.0.2.2', '192.0.2.3']);
    const rows = await app.db.knex('audit_log').where({ action: 'allowlist_entry.resolved' });
    expect(rows.map(({ details }) => JSON.parse(details).after)).to.deep.equal([
      { addresses: ['192.0.2.3'] },
    ]);
  });

  it('keeps its last good answer through an outage and a restart, and needs attention meanwhile', async () => {
    const { id, addresses } = await app.create('allowlist', { hostname: OFFICE });
    for (const answer of [{}, { 4: [], 6: [] }]) expect(await allowedAfter(answer)).to.deep.equal(addresses);
    await app.restart();
    expect(await allowed()).to.deep.equal(addresses);
    expect((await app.admin.get(`${PATH}/${id}`)).body.warnings[0]).to.include('last good answer');
    expect((await app.attention('hostname_unresolved'))[0]).to.include({ name: OFFICE, subject_id: id });

    expect(await allowedAfter({ 4: ['192.0.2.3'] })).to.deep.equal(['192.0.2.3', '2001:db8::1']);
    expect(await allowedAfter({ 4: ['192.0.2.3'], 6: ['2001:db8::2'] })).to.deep.equal([
      '192.0.2.3',
      '2001:db8::2',
    ]);
    expect(await app.attention('hostname_unresolved')).to.deep.equal([]);
  });

  it('ends with its expiry', async () => {
    await app.create('allowlist', { hostname: OFFICE, expires_at: app.clock.in(HOUR) });
    app.clock.advance(HOUR);
    expect(await allowedAfter({ 4: ['192.0.2.3'], 6: [] })).to.deep.equal([]);
  });

  it('can be sent back as it was read, or be changed to an address and back', async () => {
    const { id, value } = await app.create('allowlist', { hostname: OFFICE });
    expect(await app.change('allowlist', id, { value, hostname: OFFICE, reason: 'Ours' })).to.include({
      hostname: OFFICE,
    });
    expect(await app.change('allowlist', id, { value: '192.0.2.3' })).to.not.have.property('hostname');
    expect(await allowed()).to.deep.equal(['192.0.2.3']);
    await app.change('allowlist', id, { hostname: OFFICE });
    expect(await allowed()).to.deep.equal(['192.0.2.1', '192.0.2.2', '2001:db8::1']);
  });

  it('is refused, with the cause, if it is no name or has no address', async () => {
    zone['down.example.org'] = {};
    const causes = {
      'typo.example.org': 'has no address',
      'down.example.org': 'did not answer',
      '192.0.2.1': 'looks like an address',
      '0x7f.1': 'looks like an address',
      '2001:db8::/32': 'looks like an address',
      [`https://${OFFICE}/`]: 'must be a host name',
      [`${OFFICE}:22`]: 'must be a host name',
      '*.example.org': 'must be a host name',
      '': 'must be a host name',
    };
    for (const [hostname, cause] of Object.entries(causes))
      expect(
        (await app.admin.post(PATH, { hostname }).expect(400)).body.details.hostname,
        hostname,
      ).to.include(cause);
    await app.admin.post(PATH, { hostname: OFFICE, value: '192.0.2.1' }).expect(400);
    await app.admin.post(PATH, { reason: 'Nothing' }).expect(400);
    await app.admin.post('/api/v1/admin/manual-blocks', { hostname: OFFICE }).expect(400);
  });

  it("is resolved by the host's own resolver", async () => {
    const real = await startApp();
    expect((await real.create('allowlist', { hostname: 'localhost' })).addresses).to.include('127.0.0.1');
  });
});
