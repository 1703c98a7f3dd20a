import { expect } from 'chai';
import { cleanupJob } from '#src/operations/jobs/cleanup.js';
import { JobFailure } from '#src/platform/job.js';
import { Jobs } from '#src/operations/jobs/jobs.js';
import { SYSTEM } from '#src/api/principal/principal.js';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { hosts } from '../../support/feed-source.js';
import { eventually } from '../../support/http.js';

const JOBS = '/api/v1/admin/jobs';
const NAMES = ['recompute-scores', 'refresh-feeds', 'enrich-pending', 'cleanup', 'resolve-hostnames'];
const JOB_TOKEN = 'a-long-secret-for-the-outside-scheduler';

describe('jobs', () => {
  let app;
  beforeEach(async () => (app = await startApp({ env: { INTERNAL_JOB_TOKEN: JOB_TOKEN } })));
  const trigger = async (name) => (await app.admin.post(`${JOBS}/trigger/${name}`).expect(200)).body;
  const status = async () => (await app.admin.get(`${JOBS}/status`).expect(200)).body.jobs;
  const tick = async (site = app) =>
    (await site.as(JOB_TOKEN).post('/internal/jobs/tick').expect(200)).body.runs;
  /** What one more process would have, with a job of the test's own. */
  const processWith = (job) => {
    const jobs = new Jobs(app.services, [{ name: 'test', description: '', intervalMs: HOUR, ...job }]);
    cleanUp(() => jobs.stop());
    return jobs;
  };

  it('are run by the scheduler at the start, and again after their interval', async () => {
    await app.restart({ SCHEDULER_ENABLED: 'true' });
    for (const round of [1, 2]) {
      await eventually(async () => {
        const jobs = await status();
        expect(jobs.map(({ name }) => name)).to.deep.equal(NAMES);
        for (const job of jobs) {
          expect(job).to.include({
            running: false,
            last_success_at: app.clock.in(0),
            next_run_at: app.clock.in(job.name === 'resolve-hostnames' ? 5 * MINUTE : HOUR),
          });
          expect(job.runs.map((run) => run.triggered_by)).to.deep.equal(Array(round).fill('schedule'));
        }
      });
      app.clock.advance(HOUR);
    }
  });

  it('can be seen by a viewer, and triggered by an admin alone, which is audited', async () => {
    await (await app.addUser('viewer')).get(`${JOBS}/status`).expect(200);
    await (await app.addUser('operator')).post(`${JOBS}/trigger/cleanup`).expect(403);
    expect((await app.admin.post(`${JOBS}/trigger/nope`).expect(404)).body.details.name).to.include(
      'cleanup',
    );
    expect(await trigger('cleanup')).to.include({
      job: 'cleanup',
      status: 'succeeded',
      triggered_by: 'manual',
    });
    expect(
      await app.db.knex('audit_log').where({ action: 'job.triggered' }).pluck('subject_id'),
    ).to.deep.equal(['cleanup']);
  });

  it('take a tick with INTERNAL_JOB_TOKEN alone, and have no such route without it', async () => {
    await app.admin.post('/internal/jobs/tick').expect(401);
    await app.as(JOB_TOKEN).get(`${JOBS}/status`).expect(401);
    await app.restart({ INTERNAL_JOB_TOKEN: '' });
    await app.as(JOB_TOKEN).post('/internal/jobs/tick').expect(404);
  });

  it('run once each when two replicas are ticked together', async () => {
    const replica = await app.replica();
    const runs = await Promise.all([app, replica, app, replica].map(tick));
    expect(runs.flat().map(({ job }) => job)).to.have.members(NAMES);
    expect(await tick()).to.deep.equal([]);
  });

  it('are taken over only when the lease of a stuck process has lapsed', async () => {
    let release;
    const stuck = processWith({ run: () => new Promise((resolve) => (release = resolve)) });
    const other = processWith({ run: () => Promise.resolve() });
    expect(await stuck.runNow(SYSTEM, 'test', 0)).to.include({ status: 'running' });
    app.clock.advance(MINUTE - 1);
    expect(await other.runDue()).to.deep.equal([]);
    app.clock.advance(1);
    expect((await other.runDue())[0]).to.include({ status: 'succeeded' });
    release();
    await stuck.stop();
    expect((await other.status())[0].runs.map((run) => run.status)).to.deep.equal([
      'succeeded',
      'interrupted',
    ]);
  });

  it('stop between two steps at a shutdown, and are due at once for the next process', async () => {
    const endless = processWith({
      async run({ stepped }) {
        for (;;) await stepped(1);
      },
    });
    await endless.runNow(SYSTEM, 'test', 10);
    await endless.stop();
    expect((await endless.status())[0].runs[0]).to.include({ status: 'interrupted' });
    expect(await processWith({ run: () => Promise.resolve() }).runDue()).to.have.length(1);
  });

  it('record a failure without its private detail, and are tried again after five minutes', async () => {
    const errors = [new Error('select secret from t'), new JobFailure('the file is gone')];
    const jobs = processWith({
      run: () => (errors.length > 0 ? Promise.reject(errors.shift()) : Promise.resolve()),
    });
    for (const error of ['an internal error; see the log', 'the file is gone']) {
      await jobs.runDue();
      expect(await jobs.failing()).to.deep.equal([{ name: 'test', error }]);
      expect(await jobs.runDue()).to.deep.equal([]);
      app.clock.advance(5 * MINUTE);
    }
    await jobs.runDue();
    expect(await jobs.failing()).to.deep.equal([]);
  });

  it('show on the dashboard while they fail', async () => {
    await app.restart({ GEOIP_ASN_DB: `${app.env.DATA_DIR}/missing.mmdb` });
    const { error } = await trigger('enrich-pending');
    const { body } = await app.admin.get('/api/v1/admin/stats/dashboard').expect(200);
    expect(body.failing_jobs).to.deep.equal([{ name: 'enrich-pending', error }]);
  });

  it('recompute-scores refreshes stored scores, and prunes dead ones', async () => {
    const reporter = await app.addReporter();
    await reporter.reportAll([...hosts(600), { ip: '192.0.2.1', category: 'spam' }]);
    app.clock.advance(42 * DAY);
    expect(await trigger('recompute-scores')).to.include({ status: 'succeeded', items: 600 });
    const scores = await app.db.knex('ip_scores').pluck('score');
    expect(scores).to.have.length(600);
    for (const score of scores) expect(score).to.be.closeTo(0.125, 1e-9);
  });

  it('cleanup removes expired entries, with an audit row each, and old idempotency keys', async () => {
    const reporter = await app.addReporter();
    const report = (key) =>
      reporter
        .post('/api/v1/report', { ip: '192.0.2.9', category: 'spam' })
        .set('Idempotency-Key', key)
        .expect(202);
    await app.block('192.0.2.1', { expires_at: app.clock.in(HOUR) });
    await app.block('192.0.2.2', { expires_at: app.clock.in(2 * DAY) });
    await app.block('192.0.2.3');
    await app.allow('192.0.2.4', { expires_at: app.clock.in(HOUR) });
    await report('old');
    app.clock.advance(DAY);
    await report('new');
    expect(await trigger('cleanup')).to.include({ items: 3 });
    expect(await app.db.knex('manual_blocks').pluck('value')).to.have.members(['192.0.2.2', '192.0.2.3']);
    expect(await app.db.knex('idempotency_keys')).to.have.length(1);
    const rows = await app.db.knex('audit_log').where('action', 'like', '%.expired').orderBy('id');
    expect(
      rows.map((row) => [row.action, row.actor_kind, JSON.parse(row.details).before.value]),
    ).to.deep.equal([
      ['manual_block.expired', 'system', '192.0.2.1'],
      ['allowlist_entry.expired', 'system', '192.0.2.4'],
    ]);
  });

  it("cleanup keeps a job's last hundred runs, and its last success", async () => {
    const success = await trigger('refresh-feeds');
    const { id, ...run } = await app.db.knex('job_runs').first();
    await app.db.transaction((tx) =>
      tx.knex('job_runs').insert(Array(350).fill({ ...run, status: 'failed' })),
    );
    expect(await trigger('cleanup')).to.include({ items: 250 });
    expect(await app.db.knex('job_runs').where({ id }).pluck('id')).to.deep.equal([success.id]);
  });

  it('cleanup repeats each extra step until it is done, also after one that fails', async () => {
    const counts = [5, 2, 0];
    const jobs = processWith(
      cleanupJob(app.db, async () => app.clock.now(), [
        () => Promise.reject(new Error('broken')),
        async () => counts.shift(),
      ]),
    );
    expect((await jobs.runDue())[0]).to.include({ status: 'failed', items: 7 });
  });
});
