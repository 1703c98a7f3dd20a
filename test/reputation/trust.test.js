import { expect } from 'chai';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';

const IP = '192.0.2.1';

describe('trust', () => {
  let app, one, other;
  beforeEach(async () => {
    app = await startApp();
    one = await app.addReporter();
    other = await app.addReporter();
  });
  const get = async (path) => (
    await app.settled(),
    (await app.admin.get(`/api/v1/admin/${path}`).expect(200)).body
  );
  const score = async (ip = IP) => (await get(`ips/${ip}`)).scores[0]?.score ?? 0;
  const listOf = async (consumer) => (await app.settled(), consumer.list());

  it('lists under a quorum only while enough reporters count in one category', async () => {
    const consumer = await app.addConsumer({
      policy: { thresholds: { spam: 0.1, ddos: 0.1 }, min_reporters: 2 },
    });
    await one.reportAll(Array(9).fill({ ip: IP, category: 'spam' }));
    await other.report(IP, { category: 'ddos' });
    expect(await listOf(consumer)).to.deep.equal([]);
    expect((await get(`ips/${IP}`)).policies.at(-1).reasons[1]).to.include({
      type: 'quorum',
      reporters: 1,
      min_reporters: 2,
    });

    await other.report(IP, { category: 'spam', observed_at: app.clock.in(-29 * DAY) });
    expect((await get(`ips/${IP}`)).policies.at(-1)).to.include({ listed: true, until: app.clock.in(DAY) });
    app.clock.advance(DAY);
    expect(await listOf(consumer)).to.deep.equal([]);
  });

  it('counts 50 bans that fail2ban reports again once, and another reporter still', async () => {
    await app.change('reporters', one.id, { dedupe_seconds: 3600 });
    const bans = Array.from({ length: 50 }, (_, n) => `192.0.2.${n + 1}`);
    await one.reportAll([...bans, ...bans]);
    app.clock.advance(HOUR - 1);
    expect((await one.report('192.0.2.7')).report_id).to.equal(7);
    await other.report(IP);
    await one.report(IP, { category: 'spam' });
    expect(await app.db.knex('reports')).to.have.length(52);
    app.clock.advance(1);
    expect((await one.report('192.0.2.7')).report_id).to.equal(53);
  });

  it("lets a repeat share the first report's fate", async () => {
    await one.report(IP);
    await app.change('reporters', one.id, { dedupe_seconds: 3600 });
    await app.create(`reporters/${one.id}/retract`, { reason: 'Broken filter' });
    expect((await one.report(IP)).report_id).to.equal(1);
    expect(await score()).to.equal(0);
  });

  it("retracts one reporter's reports in a span of time, shows that in the history, and undoes it", async () => {
    await app.change('categories', 1, { decay_param: 1e300 });
    for (let n = 0; n < 3; n++) {
      app.clock.advance(HOUR);
      await one.report(IP);
    }
    await other.report(IP);
    const span = { from: app.clock.in(-HOUR), to: app.clock.in(DAY), reason: 'Stolen' };
    const { id } = await app.create(`reporters/${one.id}/retract`, span);
    await one.report(IP);
    expect(await score()).to.equal(3);
    expect((await get(`ips/${IP}/reports`)).items.map(({ retracted }) => retracted)).to.deep.equal([
      false,
      false,
      true,
      true,
      false,
    ]);
    expect((await get(`reporters/${one.id}/retractions`)).items[0]).to.include({
      ...span,
      finished: true,
      undone_at: null,
    });

    await app.admin.delete(`/api/v1/admin/reporters/${other.id}/retractions/${id}`).expect(404);
    await app.admin.delete(`/api/v1/admin/reporters/${one.id}/retractions/${id}`).expect(204);
    expect(await score()).to.equal(5);
    await app.admin
      .post(`/api/v1/admin/reporters/${one.id}/retract`, { from: span.to, to: span.from })
      .expect(400);
  });

  it('retracts across many steps, leaving what others reported', async () => {
    const consumer = await app.addConsumer();
    await one.reportAll(Array.from({ length: 3500 }, (_, n) => `198.18.${n >> 8}.${n & 255}`));
    await other.report('198.18.9.9');
    await app.create(`reporters/${one.id}/retract`, {});
    expect(await listOf(consumer)).to.deep.equal(['198.18.9.9']);
    expect(await app.db.knex('ip_scores').pluck('ip_text')).to.deep.equal(['198.18.9.9']);
  });

  it('forgives the reports so far, and counts new ones', async () => {
    const consumer = await app.addConsumer();
    await one.reportAll([IP, IP, { ip: IP, category: 'spam' }]);
    const { body } = await app.admin
      .post(`/api/v1/admin/ips/${IP}/forgive`, { reason: 'Cleaned' })
      .expect(200);
    expect(body).to.deep.include({ status: 'clean', scores: [] });
    expect(await consumer.list()).to.deep.equal([]);
    await one.report(IP, { observed_at: app.clock.in(-14 * DAY) });
    await app.change('categories', 1, { decay_param: 7 });
    expect(await score()).to.equal(0.25);
    expect((await get(`ips/${IP}/reports`)).items.map(({ forgiven }) => forgiven)).to.deep.equal([
      false,
      true,
      true,
      true,
    ]);
  });

  it('adds up an attacker that moves within one /64, and lists the /64', async () => {
    const consumer = await app.addConsumer({ policy: { thresholds: { brute_force: 2.5 }, ipv6_prefix: 64 } });
    await one.reportAll([
      '2001:db8::a',
      '2001:db8::b',
      '2001:db8:0:1::c',
      '192.0.2.1',
      '192.0.2.2',
      '192.0.2.3',
    ]);
    expect(await listOf(consumer)).to.deep.equal([]);
    await one.report('2001:db8::ffff:0:c');
    expect(await listOf(consumer)).to.deep.equal(['2001:db8::/64']);
    expect((await get('ips/2001:db8::dead')).policies.at(-1).reasons[0]).to.include({
      value: '2001:db8::/64',
      score: 3,
      effect: 'blocks',
    });
  });
});
