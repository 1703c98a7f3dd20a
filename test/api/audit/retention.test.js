import { expect } from 'chai';
import { removeThrough } from '#src/platform/database/append-only.js';
import { sealPending } from '#src/api/audit/chain.js';
import { verifyChain } from '#src/api/audit/verify.js';
import { SYSTEM } from '#src/api/principal/principal.js';
import { retentionSteps } from '#src/operations/jobs/retention.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { DAY } from '#src/platform/time/clock.js';
import { ADMIN, audited } from '../../access/team.js';
import { startApp } from '../../support/app.js';
import { FORGET_HEAD, addRows, failureOf, tamper } from './rows.js';

describe('retention', () => {
  /** With the scheduler at rest, so that `cleanup` alone touches the scores. */
  async function start(env) {
    const app = await startApp({ env });
    await app.services.jobs.scheduler.stop();
    return app;
  }
  async function cleanUp(app) {
    expect((await app.services.jobs.runNow(SYSTEM, 'cleanup')).status).to.equal('succeeded');
  }
  const count = async (app, table) => (await app.db.knex(table).count({ n: '*' }))[0].n;

  it('keeps everything while it is unset', async () => {
    const app = await start();
    await (await app.addReporter()).report('192.0.2.1');
    app.clock.advance(5000 * DAY);
    await cleanUp(app);
    expect(await count(app, 'reports')).to.equal(1);
    expect(await audited(app, { action: 'reports.received' })).to.have.length(1);
  });

  it('removes only older audit rows, in steps, and leaves a chain that holds and a row that says so', async () => {
    const app = await start({ AUDIT_RETENTION_DAYS: '10' });
    await addRows(app, 2100, { action: 'thing.old' });
    await sealPending(app.db);
    const old = await verifyChain(app.db);
    app.clock.advance(1);
    await addRows(app, 3, { action: 'thing.kept' });
    await sealPending(app.db);
    const kept = await verifyChain(app.db);
    app.clock.advance(10 * DAY);
    await cleanUp(app);
    await sealPending(app.db);

    expect(await audited(app, { to: app.clock.in(-10 * DAY - 1) })).to.deep.equal([]);
    expect(await audited(app, { action: 'thing.kept' })).to.have.length(3);
    const steps = await audited(app, { action: 'audit_log.pruned' });
    expect(steps.map(({ details }) => details.count)).to.deep.equal([old.rows - 2000, 2000]);
    for (const { head } of [old, kept]) expect((await verifyChain(app.db, head)).faults).to.deep.equal([]);

    app.clock.advance(11 * DAY);
    await cleanUp(app);
    expect((await verifyChain(app.db)).faults).to.deep.equal([]);
    expect((await verifyChain(app.db, kept.head)).faults[0].problem).to.include(
      'unless retention has removed that row',
    );
  });

  it('does not cover for rows that somebody else removed', async () => {
    const app = await start({ AUDIT_RETENTION_DAYS: '10' });
    app.clock.advance(11 * DAY);
    await addRows(app, 3);
    await cleanUp(app);
    const { id } = (await audited(app)).at(-1);
    await tamper(app, `DELETE FROM audit_log WHERE id = ${id}`, `DELETE FROM audit_seals WHERE id < ${id}`);
    expect((await verifyChain(app.db)).faults.map(({ row_id }) => row_id)).to.deep.equal([id]);
  });

  it('leaves a seal whose loss shows, even if all the others are made anew', async () => {
    const app = await start({ AUDIT_RETENTION_DAYS: '10' });
    app.clock.advance(11 * DAY);
    await cleanUp(app);
    await app.services.sealer.stop();
    await tamper(app, 'DELETE FROM audit_seals', FORGET_HEAD);
    await sealPending(app.db);
    expect((await verifyChain(app.db)).faults[0].problem).to.include('seal that retention left');
  });

  it('cannot take a row that is not older, even with a pass', async () => {
    const app = await start();
    const removal = app.db.transaction((tx) => removeThrough(tx, { table: 'audit_log' }, 99, tx.now));
    expect(await failureOf(removal)).to.include('audit_log is append-only');
    expect(await count(app, 'retention_passes')).to.equal(0);
  });

  it('removes only older reports, and leaves scores, lists and search right', async () => {
    const app = await start({ SCORE_REPORT_HARD_CUTOFF_DAYS: '30', REPORT_RETENTION_DAYS: '30' });
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer({ policy: 'paranoid' });
    const fraud = (ip) => ({ ip, category: 'fraud' });
    const many = Array.from({ length: 600 }, (_, index) => `2001:db8:${index.toString(16)}::1`);
    await reporter.reportAll(['192.0.2.1', '192.0.2.2', '192.0.2.3', '192.0.2.4', ...many].map(fraud));
    await app.block('192.0.2.3');
    await app.block('192.0.2.4/30');
    app.clock.advance(15 * DAY);
    await reporter.reportAll([fraud('192.0.2.1')]);
    app.clock.advance(15 * DAY);
    await cleanUp(app);
    expect(await count(app, 'reports')).to.equal(605);

    app.clock.advance(1);
    await cleanUp(app);
    expect(await count(app, 'reports')).to.equal(1);
    const scores = await app.db.knex('ip_scores');
    expect(scores.map(({ ip_text }) => ip_text)).to.deep.equal(['192.0.2.1']);
    expect(scores[0].score).to.be.closeTo(0.5 ** (15 / 30), 1e-6);
    const found = async (query) =>
      (await app.admin.get(`${ADMIN}/ips`).query(query).expect(200)).body.items.map(({ ip }) => ip);
    expect([await found({}), await found({ status: 'manual' })]).to.deep.equal([
      ['192.0.2.1'],
      ['192.0.2.3'],
    ]);
    expect(await count(app, 'addresses')).to.equal(2);
    await app.admin.get(`${ADMIN}/ips/192.0.2.2`).expect(200);
    const steps = await audited(app, { action: 'reports.pruned' });
    expect(steps.map(({ details }) => details.count)).to.deep.equal([104, 500]);

    await reporter.reportAll([fraud('192.0.2.2')]);
    await app.settled();
    expect(await consumer.list()).to.deep.equal(['192.0.2.1', '192.0.2.2', '192.0.2.3', '192.0.2.4/30']);
  });

  it('of reports is refused below the score cutoff, and never takes one that still counts', async () => {
    expect(() => readSettings({ REPORT_RETENTION_DAYS: '364' })).to.throw(
      'must not be below SCORE_REPORT_HARD_CUTOFF_DAYS',
    );
    const app = await start();
    await (await app.addReporter()).report('192.0.2.1');
    app.clock.advance(100 * DAY);
    // As a command would that was started with another cutoff than the server.
    for (const step of retentionSteps(app.db, { REPORT_RETENTION_DAYS: 1 }))
      expect(await step(app.clock.now())).to.equal(0);
    expect(await count(app, 'reports')).to.equal(1);
  });
});
