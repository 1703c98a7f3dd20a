import { expect } from 'chai';
import { MINUTE, SECOND } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';

describe('reports', () => {
  let app, reporter;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
  });
  const good = { ip: '192.0.2.1', category: 'brute_force' };

  it('are committed with their score and one audit row before the answer', async () => {
    const metadata = { note: "'; DROP TABLE reports; -- \\ ? \u{1F6E1}" };
    const receipt = await reporter.report(' 2001:DB8:0::1 ', { metadata });
    expect(receipt).to.deep.equal({ report_id: 1, ip: '2001:db8::1', received_at: app.clock.in(0) });
    expect(await app.db.knex('ip_scores').select('ip_text', 'score')).to.deep.equal([
      { ip_text: '2001:db8::1', score: 1 },
    ]);
    expect(JSON.parse((await app.db.knex('reports').first()).metadata)).to.deep.equal(metadata);
    const rows = await app.db
      .knex('audit_log')
      .where({ actor_kind: 'reporter' })
      .select('actor_id', 'action');
    expect(rows).to.deep.equal([{ actor_id: reporter.id, action: 'reports.received' }]);
  });

  it('make one IPv4 record of a mapped and a plain address', async () => {
    await reporter.report('::ffff:198.51.100.7');
    await reporter.report('198.51.100.7');
    expect(await app.db.knex('ip_scores').select('ip_text', 'score')).to.deep.equal([
      { ip_text: '198.51.100.7', score: 2 },
    ]);
  });

  it('are refused with the field and the cause, and store nothing', async () => {
    await app.change('categories', (await app.find('categories', 'fraud')).id, { is_active: false });
    for (const [fields, field, why] of [
      [{ ip: '198.51.100.030' }, 'ip', /leading zero/],
      [{ ip: 7 }, 'ip', /string/],
      [{ ip: undefined }, 'ip', /required/],
      [{ category: 'nope' }, 'category', /unknown/],
      [{ category: 'SPAM' }, 'category', /unknown/],
      [{ category: 'fraud' }, 'category', /inactive/],
      [{ metadata: [] }, 'metadata', /object/],
      [{ metadata: null }, 'metadata', /object/],
      [{ metadata: { a: 'é'.repeat(2045) } }, 'metadata', /4096/],
      [{ observed_at: app.clock.in(5 * MINUTE + 1) }, 'observed_at', /ahead/],
      [{ observed_at: '2026-02-31T00:00:00Z' }, 'observed_at', /RFC 3339/],
      [{ observed_at: '2026-01-01T00:00:00' }, 'observed_at', /zone/],
      [{ observed: 'now' }, 'observed', /not a known field/],
    ]) {
      const single = await reporter.post('/api/v1/report', { ...good, ...fields }).expect(400);
      expect(single.body.error).to.equal('validation_failed');
      expect(single.body.details[field], JSON.stringify(fields)).to.match(why);
      const batch = await reporter.post('/api/v1/reports', { reports: [{ ...good, ...fields }] }).expect(202);
      expect(batch.body).to.deep.equal({
        accepted: 0,
        rejected: [{ index: 0, details: single.body.details }],
      });
    }
    expect(await app.db.knex('reports')).to.deep.equal([]);
  });

  it('take metadata of exactly 4,096 bytes, and every spelling of a time', async () => {
    await reporter.report(good.ip, { metadata: { a: 'é'.repeat(2044) } });
    const times = [
      '2020-01-01T02:00:00+02:00',
      '2020-01-01t00:00:00z',
      '2020-01-01 01:00:00+01',
      '2019-12-31T23:00:00.000-0100',
    ];
    for (const observed_at of times) await reporter.report(good.ip, { observed_at });
    expect(await app.db.knex('reports').where('id', '>', 1).pluck('observed_at')).to.deep.equal(
      times.map(() => Date.UTC(2020, 0, 1)),
    );
  });

  it('count a time that is a little ahead as now', async () => {
    await reporter.report(good.ip, { observed_at: app.clock.in(5 * MINUTE) });
    expect((await app.db.knex('ip_scores').first()).score).to.equal(1);
  });

  it('in a batch stand or fall alone', async () => {
    const reports = [good, { ...good, category: 'nope' }, 'text', { ...good, ip: '192.0.2.2' }, null];
    const { body } = await reporter.post('/api/v1/reports', { reports }).expect(202);
    expect(body.accepted).to.equal(2);
    expect(body.rejected.map(({ index }) => index)).to.deep.equal([1, 2, 4]);
  });

  it('come at most 10,000 at once', async () => {
    const { body } = await reporter
      .post('/api/v1/reports', { reports: Array(10_001).fill(good) })
      .expect(400);
    expect(body.details.reports).to.match(/10000/);
    await reporter
      .post('/api/v1/reports', { reports: Array(10_000).fill(good) })
      .expect(202, { accepted: 10_000, rejected: [] });
  });

  it('that arrive together all count, each under its own id', async () => {
    const receipts = await Promise.all(Array.from({ length: 60 }, () => reporter.report(good.ip)));
    expect(new Set(receipts.map(({ report_id }) => report_id)).size).to.equal(60);
    expect((await app.db.knex('ip_scores').first()).score).to.equal(60);
  });

  describe('against the rate limit', () => {
    const statuses = async (client, count) => {
      const seen = [];
      while (seen.length < count) seen.push((await client.post('/api/v1/report', good)).status);
      return seen;
    };

    it('have a bucket for each token that holds twice the rate', async () => {
      const slow = await app.addReporter({ rate_limit_per_second: 2 });
      expect(await statuses(slow, 4)).to.deep.equal([202, 202, 202, 202]);
      await slow
        .post('/api/v1/report', good)
        .expect(429, { error: 'rate_limited' })
        .expect('Retry-After', '1');
      expect(await statuses(await app.addToken({ kind: 'reporter', reporter_id: slow.id }), 1)).to.deep.equal(
        [202],
      );
      app.clock.advance(SECOND);
      expect(await statuses(slow, 3)).to.deep.equal([202, 202, 429]);
    });

    it('cost one for each 100 in a batch, and may overdraw', async () => {
      const slow = await app.addReporter({ rate_limit_per_second: 1 });
      await slow.reportAll(Array(501).fill(good));
      app.clock.advance(4 * SECOND);
      expect(await statuses(slow, 1)).to.deep.equal([429]);
      app.clock.advance(SECOND);
      expect(await statuses(slow, 2)).to.deep.equal([202, 429]);
    });

    it('are limited by the setting, as pulls are and admin calls are not', async () => {
      const consumer = await app.addConsumer();
      await app.restart({ API_RATE_LIMIT_PER_SECOND: '0.5' });
      expect(await statuses(reporter, 2)).to.deep.equal([202, 429]);
      for (const status of [200, 429]) await consumer.get('/api/v1/blocklist').expect(status);
      for (let n = 0; n < 5; n++) await app.admin.get('/api/v1/admin/me').expect(200);
    });
  });
});
