import { expect } from 'chai';
import { withDatabase } from '#src/app/host.js';
import { PRESETS } from '#src/feeds/presets.js';
import { migrationNames, runMigrations } from '#src/platform/database/migrate.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { DAY } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { feedCalls } from '../support/feed-source.js';
import { newInstallation } from '../support/installation.js';

const INFRASTRUCTURE = ['1.1.1.1', '8.8.8.8', '104.16.0.1', '198.41.0.4', '2001:500:2f::f', '2606:4700::1'];

describe('protected addresses', () => {
  let app, reporter, feed, consumer;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
    feed = feedCalls(app.admin, await app.create('feeds', { name: 'public' }));
    consumer = await app.addConsumer({
      policy: { name: 'edge', thresholds: { brute_force: 0.5 }, feeds: ['public'] },
    });
  });
  const list = async () => (await app.settled(), consumer.list());
  const verdictOn = async (ip) =>
    (await app.admin.get(`/api/v1/admin/ips/${ip}`).expect(200)).body.policies.at(-1);

  it('are listed by no score, until the policy includes them', async () => {
    await reporter.reportAll([...INFRASTRUCTURE, '192.0.2.1']);
    expect(await list()).to.deep.equal(['192.0.2.1']);
    expect(await app.attention('policy_includes_protected')).to.deep.equal([]);
    const draft = { policy_id: consumer.policyId, include_protected: true };
    expect((await app.admin.post('/api/v1/admin/policies/preview', draft)).body.added_sample).to.eql(
      INFRASTRUCTURE,
    );

    await app.change('policies', consumer.policyId, { include_protected: true });
    expect(await list()).to.have.members([...INFRASTRUCTURE, '192.0.2.1']);
    const [item] = await app.attention('policy_includes_protected');
    expect(item).to.include({ level: 'suggestion', name: 'edge' });
  });

  it("are cut out of a feed's networks, and so are the IPv4 hosts behind NAT64 that it does not name alone", async () => {
    await feed.upload('8.8.8.8/30\n1.1.1.1\n104.16.7.0/24\n64:ff9b::/95\n64:ff9b::c000:201').expect(200);
    expect(await list()).to.deep.equal(['8.8.8.9', '8.8.8.10/31', '64:ff9b::c000:201', '64:ff9b::1:0:0/96']);
    expect((await verdictOn('64:ff9b::c000:202')).reasons[0]).to.include({
      type: 'protected',
      effect: 'allows',
    });
  });

  it('are explained by what protects them', async () => {
    await reporter.reportAll(INFRASTRUCTURE);
    await app.settled();
    const names = [];
    for (const ip of INFRASTRUCTURE) {
      const { listed, reasons } = await verdictOn(ip);
      expect([listed, reasons[0].type, reasons[0].effect]).to.deep.equal([false, 'protected', 'allows']);
      expect(reasons[0].message).to.include(reasons[0].protected_as);
      names.push(reasons[0].protected_as);
    }
    const roots = 'the DNS root servers';
    expect(names).to.deep.equal([
      'Cloudflare DNS',
      'Google Public DNS',
      'Cloudflare',
      roots,
      roots,
      'Cloudflare',
    ]);
  });

  it('are listed by a manual block, with a warning, for as long as that lasts', async () => {
    await feed.upload('8.8.8.8/30').expect(200);
    await reporter.report('8.8.8.8');
    const { warnings, expires_at } = await app.block('8.8.8.8', { expires_at: app.clock.in(DAY) });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('Google Public DNS');
    expect(await list()).to.deep.equal(['8.8.8.8', '8.8.8.9', '8.8.8.10/31']);
    expect(await verdictOn('8.8.8.8')).to.include({ listed: true, until: expires_at });
    app.clock.advance(DAY);
    expect(await list()).to.deep.equal(['8.8.8.9', '8.8.8.10/31']);
  });

  it('have no confidence for an AbuseIPDB client', async () => {
    const { body } = await app
      .as(undefined, { Key: reporter.token })
      .post('/api/v2/report', { ip: '8.8.8.8', categories: '18' })
      .expect(200);
    expect(body.data.abuseConfidenceScore).to.equal(0);
  });

  it("flag a reporter that keeps reporting a CDN's proxies, until a day has passed", async () => {
    const other = await app.addReporter();
    await other.reportAll(['104.16.0.1', ...Array(9).fill('8.8.8.8')]);
    await reporter.reportAll(['104.16.0.1', '104.16.0.1', '172.64.0.9', '2606:4700::1']);
    expect(await app.attention('reporter_behind_cdn')).to.deep.equal([]);
    await reporter.report('162.158.0.1');
    const items = await app.attention('reporter_behind_cdn');
    expect(items.map(({ name }) => name)).to.deep.equal([reporter.name]);
    expect(items[0].message).to.include("restore the visitor's address");
    app.clock.advance(DAY + 1);
    expect(await app.attention('reporter_behind_cdn')).to.deep.equal([]);
  });

  it("flag one behind a CDN that a preset's feed allows", async () => {
    const { url } = PRESETS.find(({ name }) => name === 'fastly');
    const cdn = feedCalls(app.admin, await app.create('feeds', { name: 'cdn', action: 'allow', url }));
    await cdn.upload('{"addresses":["198.51.100.0/24"],"ipv6_addresses":["2001:db8::/32"]}').expect(200);
    await reporter.reportAll(Array(5).fill('198.51.100.9'));
    expect(await app.attention('reporter_behind_cdn')).to.have.length(1);
  });
});

describe('upgrading from 0.1.0', () => {
  it('lets the policies that have feeds keep protected addresses, and knows when each feed last changed', async () => {
    const env = await newInstallation();
    const changedAt = Date.now() - 40 * DAY;
    await withDatabase(readSettings(env), async ({ knex }) => {
      await runMigrations(knex, migrationNames().slice(0, 11));
      await knex('feeds').insert({
        name: 'old',
        action: 'block',
        is_active: true,
        last_success_at: Date.now(),
        created_at: 1,
      });
      await knex('policies').where({ name: 'strict' }).update({ feed_ids: '[1]' });
      const row = {
        event_category: 'reputation',
        actor_kind: 'system',
        subject_type: 'feed',
        subject_id: '1',
        details: '{}',
      };
      await knex('audit_log').insert({ ...row, action: 'feed.refreshed', created_at: changedAt });
    });
    const app = await startApp({ env, mysqlUrl: null });
    const { body } = await app.admin.get('/api/v1/admin/policies').expect(200);
    expect(body.items.filter((policy) => policy.include_protected).map(({ name }) => name)).to.eql([
      'strict',
    ]);
    const items = await app.attention('feed_unchanged', 'policy_includes_protected');
    expect(items.map(({ name }) => name)).to.deep.equal(['old', 'strict']);
  });
});
