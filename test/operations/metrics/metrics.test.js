import { expect } from 'chai';
import { startApp } from '../../support/app.js';
import { eventually } from '../../support/http.js';
import { METRICS_TOKEN, scrape } from './scraping.js';

describe('GET /metrics', () => {
  const start = () => startApp({ env: { METRICS_TOKEN } });

  it('does not exist without METRICS_TOKEN', async () => {
    const app = await startApp();
    await app.anonymous.get('/metrics').expect(404);
    await app.admin.get('/metrics').expect(404);
  });

  it('takes its own token alone, and that token opens nothing else', async () => {
    const app = await start();
    for (const caller of [app.anonymous, app.admin, app.service, app.as(`${METRICS_TOKEN}x`)])
      await caller.get('/metrics').expect(401);
    await app
      .as(METRICS_TOKEN)
      .get('/metrics')
      .expect(200)
      .expect('Content-Type', /^text\/plain; version=0\.0\.4/);
    await app.as(METRICS_TOKEN).get('/api/v1/admin/config').expect(401);
  });

  it('counts requests, their time, reports and list entries', async () => {
    const app = await start();
    const reporter = await app.addReporter();
    await reporter.report('192.0.2.1');
    await reporter.report('192.0.2.1');
    await reporter.reportAll(['192.0.2.3', '192.0.2.5']);
    await reporter.post('/api/v1/report', { ip: 'nonsense', category: 'spam' }).expect(400);
    await app.settled();

    const metrics = await scrape(app);
    expect(metrics).to.include({
      'irdb_http_requests_total{operation="createReport",status="202"}': 2,
      'irdb_http_requests_total{operation="createReport",status="400"}': 1,
      'irdb_http_request_duration_seconds_count{operation="createReport"}': 3,
      'irdb_list_entries{policy="strict"}': 3,
      'irdb_list_entries{policy="moderate"}': 1,
      irdb_reports_total: 4,
      irdb_report_queue_depth: 0,
      irdb_database_up: 1,
      irdb_lists_loaded: 1,
    });
    expect(metrics['irdb_http_request_duration_seconds_sum{operation="createReport"}']).to.be.above(0);
    expect(metrics.irdb_list_lag_seconds).to.be.within(0, 30);
  });

  it('shows the age of feeds and jobs', async () => {
    const app = await start();
    const { id } = await app.create('feeds', { name: 'drop', action: 'block' });
    app.clock.advance(5000);
    await app.admin
      .put(`/api/v1/admin/feeds/${id}/entries`)
      .type('text/plain')
      .send('192.0.2.1\n')
      .expect(200);
    await app.admin.post('/api/v1/admin/jobs/trigger/cleanup').expect(({ ok }) => expect(ok).to.equal(true));
    app.clock.advance(90_000);
    expect(await scrape(app)).to.include({
      'irdb_feed_age_seconds{feed="drop"}': 90,
      'irdb_feed_failing{feed="drop"}': 0,
      'irdb_job_age_seconds{name="cleanup"}': 90,
      'irdb_job_failing{name="cleanup"}': 0,
      'irdb_job_age_seconds{name="recompute-scores"}': Infinity,
    });
  });

  it('shows the reports that wait for a write', async () => {
    const app = await start();
    const reporter = await app.addReporter();
    let reporting;
    await app.db.writeLock.run(async () => {
      reporting = reporter.reportAll(['192.0.2.1', '192.0.2.3']);
      await eventually(async () => expect((await scrape(app)).irdb_report_queue_depth).to.equal(2));
    });
    await reporting;
  });

  it('gains no series from what clients make up', async () => {
    const app = await start();
    const probe = async (n) => {
      await app.anonymous.get(`/made-up-${n}`).expect(404);
      await app.admin.get(`/api/v1/admin/reporters/${1000 + n}`).expect(404);
      await app.as(`token-${n}`).get(`/api/v1/check?ip=192.0.2.${n}`).expect(401);
      return Object.keys(await scrape(app));
    };
    await probe(1);
    const series = await probe(2);
    for (let n = 3; n < 10; n++) expect(await probe(n)).to.have.members(series);
  });

  it("keeps a policy's name as text, and forgets a deleted policy", async () => {
    const app = await start();
    const { id } = await app.create('policies', { name: 'a "b" \\ c', thresholds: {} });
    await app.settled();
    const series = 'irdb_list_entries{policy="a \\"b\\" \\\\ c"}';
    expect(await scrape(app)).to.include({ [series]: 0 });
    await app.admin.delete(`/api/v1/admin/policies/${id}`).expect(204);
    await app.settled();
    expect(await scrape(app)).to.not.have.property(series);
  });

  it('still answers while the database hangs', async () => {
    const app = await start();
    const { client } = app.db.knex;
    const connections = await Promise.all(
      Array.from({ length: client.pool.max }, () => client.acquireConnection()),
    );
    try {
      const metrics = await scrape(app);
      expect(metrics).to.include({ irdb_database_up: 0, 'irdb_list_entries{policy="strict"}': 0 });
      expect(metrics).to.not.have.property('irdb_reports_total');
      expect(metrics.irdb_list_lag_seconds).to.be.above(1.5);
    } finally {
      for (const connection of connections) client.releaseConnection(connection);
    }
  });
});
