import { expect } from 'chai';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { cliOutput, runCli } from '../support/cli.js';

describe('explaining', () => {
  let app, reporter;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
  });
  const get = async (path) => (
    await app.settled(),
    (await app.admin.get(`/api/v1/admin/${path}`).expect(200)).body
  );
  const verdict = async (ip, name = 'strict') =>
    (await get(`ips/${ip}`)).policies.find(({ policy }) => policy === name);

  it('answers for an address that was never seen, and refuses what is no address', async () => {
    expect(await get('ips/2001:DB8::1')).to.deep.equal({
      ip: '2001:db8::1',
      status: 'clean',
      scores: [],
      stops: [],
      enrichment: { country_code: null, asn: null, as_org: null },
      policies: ['paranoid', 'strict', 'moderate'].map((policy) => ({
        policy,
        listed: false,
        until: null,
        reasons: [],
      })),
    });
    await app.admin.get('/api/v1/admin/ips/1.2.3').expect(400);
    await app.admin.get('/api/v1/admin/ips/%E0%A4%A').expect(400);
  });

  it('sets a score against each threshold, and says until when it lists', async () => {
    await reporter.report('192.0.2.1', { category: 'spam', observed_at: app.clock.in(-31 * DAY) });
    await reporter.report('192.0.2.1', { category: 'spam' });
    expect((await get('ips/192.0.2.1')).scores).to.deep.equal([
      { category: 'spam', score: 1, last_report_at: app.clock.in(0), report_count_30d: 1 },
    ]);
    const strict = await verdict('192.0.2.1');
    expect(strict).to.include({ listed: true, until: app.clock.in(7.5 * DAY + 1) });
    expect(strict.reasons[0]).to.include({
      type: 'score',
      effect: 'blocks',
      category: 'spam',
      score: 1,
      threshold: 0.75,
    });
    expect((await verdict('192.0.2.1', 'moderate')).reasons[0]).to.include({
      effect: 'none',
      threshold: 1.5,
    });
  });

  it('names the manual block, the allowlist entry or the special range that decided', async () => {
    const block = await app.block('192.0.2.0/24', { reason: 'Ticket 7', expires_at: app.clock.in(HOUR) });
    const allow = await app.allow('192.0.2.9');
    await reporter.report('10.0.0.1');
    const blocked = await verdict('192.0.2.1');
    expect(blocked.until).to.equal(app.clock.in(HOUR));
    expect(blocked.reasons[0]).to.include({
      type: 'manual',
      id: block.id,
      value: '192.0.2.0/24',
      reason: 'Ticket 7',
    });
    expect((await verdict('192.0.2.9')).reasons[0]).to.include({
      type: 'allowlist',
      effect: 'allows',
      id: allow.id,
    });
    expect((await verdict('10.0.0.1')).reasons[0]).to.include({ type: 'special', value: '10.0.0.0/8' });
  });

  it('pages through the history, newest first', async () => {
    await reporter.reportAll([1, 2, 3].map((n) => ({ ip: '192.0.2.1', category: 'spam', metadata: { n } })));
    const { items, total } = await get('ips/192.0.2.1/reports?page=2&page_size=2');
    expect([total, items.length]).to.deep.equal([3, 1]);
    expect(items[0]).to.deep.include({
      id: 1,
      category: 'spam',
      reporter: reporter.name,
      weight: 1,
      metadata: { n: 1 },
    });
  });

  it('prints the verdicts at the CLI, with no control characters of a user', async () => {
    await app.block('192.0.2.1', { reason: 'Red\u001b[31m\nstrict: not listed' });
    const env = { IRDB_URL: app.url, IRDB_TOKEN: app.adminToken };
    expect(await cliOutput(['explain', '192.0.2.1'], env)).to.contain(
      'strict: listed with no end\n  - 192.0.2.1 is blocked by hand: Red\ufffd[31m\ufffdstrict',
    );
    const refused = await runCli(['explain', '1.2.3'], env);
    expect(refused).to.include({ code: 1, stdout: '' });
    expect(refused.stderr).to.match(/four[\s›]+octets/);
  });

  it('searches by every filter', async () => {
    const second = await app.addReporter();
    await reporter.reportAll([
      '198.51.100.1',
      '198.51.100.1',
      '198.51.100.1',
      '198.5.0.1',
      '198.5.0.1',
      '2001:db8::1',
    ]);
    await reporter.report('203.0.113.1', { category: 'spam', observed_at: app.clock.in(-40 * DAY) });
    app.clock.advance(1);
    await second.report('198.51.100.20', { category: 'spam' });
    await app.block('198.5.0.0/16');
    await app.block('203.0.113.77');
    await app.allow('2001:db8::/32');
    await app.db.transaction((tx) =>
      tx.knex('addresses').where({ id: 2 }).update({ country_code: 'SE', asn: 64_496 }),
    );

    const top = '198.51.100.1';
    const blocked = '198.5.0.1';
    const allowed = '2001:db8::1';
    const faded = '203.0.113.1';
    const spam = '198.51.100.20';
    for (const [query, expected] of Object.entries({
      'q=': [top, blocked, spam, allowed, faded],
      'sort=last_report&q=198.51.': [spam, top],
      'q=198.5': [top, blocked, spam],
      'q=198.5.': [blocked],
      'q=198.51.100.16/28': [spam],
      'q=198.51.100.1': [top],
      'q=2001:D': [allowed],
      'q=2001:db8::1': [allowed],
      'category=spam': [spam],
      'min_score=1.5&max_score=2.5': [blocked],
      'country=se': [blocked],
      'asn=64496': [blocked],
      [`reporter_id=${second.id}`]: [spam],
      [`reporter_id=${second.id}&category=brute_force`]: [],
      'status=scored': [top, spam],
      'status=manual': [blocked, '203.0.113.77'],
      'status=allowlisted': [allowed],
      'status=clean': [faded],
    })) {
      const { items, total } = await get(`ips?${query}`);
      expect([items.map(({ ip }) => ip), total], query).to.deep.equal([expected, expected.length]);
    }
    expect((await get('ips?page=2&page_size=1')).items[0]).to.deep.include({
      ip: blocked,
      status: 'manual',
      categories: ['brute_force'],
    });
    for (const query of ['q=%25', 'q=300.', 'q=1.2.3.0/40', 'category=nope'])
      await app.admin.get(`/api/v1/admin/ips?${query}`).expect(400);
  });

  it('previews a draft against a policy, and stores nothing', async () => {
    await reporter.reportAll(['192.0.2.1', '192.0.2.2', '192.0.2.2', '10.0.0.1', '10.0.0.1']);
    await app.settled();
    const preview = async (draft) =>
      (await app.admin.post('/api/v1/admin/policies/preview', draft).expect(200)).body;
    const before = await get('policies');
    expect(
      await preview({ policy_id: 2, thresholds: { brute_force: 1.9 }, include_private: true }),
    ).to.deep.equal({
      count: 2,
      added: 1,
      removed: 1,
      added_sample: ['10.0.0.1'],
      removed_sample: ['192.0.2.1'],
    });
    expect(await preview({ policy_id: 2 })).to.include({ count: 2, added: 0, removed: 0 });
    expect(await preview({ thresholds: { brute_force: 0.5 } })).to.include({
      count: 2,
      added: 2,
      removed: 0,
    });
    expect(await get('policies')).to.deep.equal(before);
    await app.admin.post('/api/v1/admin/policies/preview', { policy_id: 99 }).expect(400);
  });

  it('counts current scores into a histogram for each category', async () => {
    const spam = (ip, days) => ({ ip, category: 'spam', observed_at: app.clock.in(-days * DAY) });
    await reporter.reportAll([
      spam('192.0.2.1', 0),
      spam('192.0.2.1', 29),
      spam('192.0.2.2', 0),
      spam('192.0.2.3', 20),
    ]);
    app.clock.advance(12 * DAY);
    const { threshold, buckets } = (await get('policies/2/score-distribution')).categories.find(
      ({ category }) => category === 'spam',
    );
    expect([threshold, buckets.filter(({ count }) => count > 0)]).to.deep.equal([
      0.75,
      [{ from: 0.5, to: 0.75, count: 2 }],
    ]);
  });

  it('shows activity, list sizes and who fell silent on the dashboard', async () => {
    const silent = await app.addReporter();
    const consumer = await app.addConsumer();
    await silent.report('192.0.2.9');
    await consumer.list();
    await app.services.blocklists.pulls.flush();
    const then = app.clock.in(0);
    app.clock.advance(2 * DAY);
    await reporter.reportAll(['192.0.2.1', '192.0.2.1', { ip: '192.0.2.2', category: 'spam' }]);

    const figures = await get('stats/dashboard');
    expect(figures.reports_per_hour.map(({ count }) => count)).to.deep.equal([...Array(23).fill(0), 3]);
    expect(figures.list_sizes.map(({ count }) => count)).to.deep.equal([3, 3, 1]);
    expect(figures.top_addresses[0].ip).to.equal('192.0.2.1');
    expect(figures).to.deep.include({
      top_categories: [
        { category: 'brute_force', count: 2 },
        { category: 'spam', count: 1 },
      ],
      top_reporters: [{ reporter_id: reporter.id, name: reporter.name, count: 3 }],
      silent_reporters: [{ reporter_id: silent.id, name: silent.name, last_report_at: then }],
      stale_consumers: [{ consumer_id: consumer.id, name: consumer.name, last_pulled_at: then }],
    });
  });
});
