import { expect } from 'chai';
import { DAY, HOUR, MINUTE, SECOND } from '#src/platform/time/clock.js';
import { Bouncer } from '../compat/bouncer.js';
import { SettableClock, startApp } from '../support/app.js';
import { feedCalls, startFeedSource } from '../support/feed-source.js';

const [BEFORE, MEANWHILE, BLOCKED, ALLOWED, FOR_GOOD] = [1, 2, 3, 4, 5].map((n) => `192.0.2.${n}`);
const LISTED_FOR = 14 * DAY * Math.log2(1 / 0.75);
const env = { REPORT_RETENTION_DAYS: '365', AUDIT_RETENTION_DAYS: '90', FEED_ALLOW_PRIVATE_URLS: 'true' };

describe('a wrong clock', () => {
  let app, clock, reporter, consumer, startedAt;
  beforeEach(async () => {
    clock = new SettableClock();
    startedAt = clock.now();
    app = await startApp({ clock, env });
    reporter = await app.addReporter();
    consumer = await app.addConsumer();
    await reporter.reportAll([BEFORE, ALLOWED]);
    await app.block(BLOCKED, { expires_at: clock.in(HOUR) });
    await app.block(FOR_GOOD);
    await app.allow(ALLOWED, { expires_at: clock.in(HOUR) });
    await app.services.clockGuard.catchUp();
  });

  const list = async (site = app) => {
    await site.services.clockGuard.catchUp();
    await site.settled();
    return (
      (await site.as(consumer.token).get('/api/v1/blocklist').expect(200)).text.match(/^[\d.]+$/gm) ?? []
    );
  };
  const untilOf = async (ip) => {
    const { body } = await app.admin.get(`/api/v1/admin/ips/${ip}`).expect(200);
    return Date.parse(body.policies.find(({ policy }) => policy === 'strict').until);
  };
  const rowCounts = () =>
    Promise.all(
      ['reports', 'ip_scores', 'manual_blocks', 'allowlist'].map(
        async (table) => (await app.db.knex(table)).length,
      ),
    );
  const runJobs = async () => {
    for (const name of ['cleanup', 'recompute-scores'])
      await app.admin.post(`/api/v1/admin/jobs/trigger/${name}`).expect(200);
    await app.services.decisionStream.tidy();
  };
  const setClock = {
    'while it runs': (ms) => clock.jump(ms),
    'while it is stopped': async (ms) => {
      await app.stop();
      clock.jump(ms);
      await app.restart();
    },
  };

  for (const offset of [400 * DAY, 2 * HOUR, -400 * DAY]) {
    for (const [there, setWrong] of Object.entries(setClock)) {
      for (const [back, setRight] of Object.entries(setClock)) {
        it(`that is set ${offset / HOUR} hours off ${there}, and right ${back}, leaves the lists right`, async () => {
          const rows = await rowCounts();
          await setWrong(offset);
          await runJobs();
          expect(await rowCounts()).to.deep.equal(rows);
          await reporter.reportAll([MEANWHILE, BEFORE]);
          await list();
          clock.advance(5 * SECOND);
          await setRight(-offset);

          const expected = [BEFORE, MEANWHILE, BLOCKED, FOR_GOOD];
          expect(await list()).to.deep.equal(expected);
          expect(await untilOf(MEANWHILE)).to.be.closeTo(startedAt + LISTED_FOR, MINUTE);
          expect(await untilOf(BEFORE)).to.be.closeTo(startedAt + LISTED_FOR + 14 * DAY, MINUTE);
          expect((await app.attention('clock_jumped'))[0].message).to.include('were put right');
          expect(await app.attention('reporter_silent', 'consumer_stale')).to.deep.equal([]);
          await app.restart();
          expect(await list()).to.deep.equal(expected);
        });
      }
    }
  }

  /** Jumps in days, each followed by a few seconds. What is made at `true` must last, and what was made before too. */
  const HISTORIES = {
    'behind twice': [-10, true, 10, -10, 10],
    'ahead, and later behind': [400, -400, true, -400, 400],
    'ahead twice': [400, true, -400, 400, -400],
    'ahead, and then set too far back': [400, true, -401, 1],
    'ahead, and then set far too far back': [400, true, -800, 400],
    'ahead, and set right in two steps': [400, true, -100, -300],
  };
  for (const [name, steps] of Object.entries(HISTORIES)) {
    it(`that is ${name} leaves the lists right`, async () => {
      for (const step of steps) {
        if (step === true) await reporter.report(MEANWHILE);
        else clock.jump(step * DAY);
        await list();
        await runJobs();
        clock.advance(2 * SECOND);
      }
      expect(await list()).to.deep.equal([BEFORE, MEANWHILE, BLOCKED, FOR_GOOD]);
      for (const ip of [BEFORE, MEANWHILE])
        expect(await untilOf(ip)).to.be.closeTo(startedAt + LISTED_FOR, MINUTE);
    });
  }

  for (const days of [6, 400]) {
    it(`that goes back ${days} days for a moment, after a week of downtime, changes nothing`, async () => {
      await setClock['while it is stopped'](6.5 * DAY);
      await reporter.reportAll([MEANWHILE, ALLOWED]);
      const entries = [
        await app.block('192.0.2.6', { expires_at: clock.in(DAY) }),
        await app.allow(ALLOWED, { expires_at: clock.in(DAY) }),
      ];
      const expected = await list();
      const until = await untilOf(MEANWHILE);
      for (const ms of [-days * DAY, days * DAY]) {
        clock.advance(3 * SECOND);
        clock.jump(ms);
        await list();
      }
      expect(await list()).to.deep.equal(expected);
      expect(await untilOf(MEANWHILE)).to.be.closeTo(until, MINUTE);
      expect((await app.admin.get(`/api/v1/admin/allowlist/${entries[1].id}`)).body).to.eql(entries[1]);
    });
  }

  for (const days of [400, -400]) {
    it(`that is ${days} days off keeps retracted what was retracted meanwhile`, async () => {
      clock.advance(MINUTE);
      clock.jump(days * DAY);
      await list();
      const from = clock.in(0);
      await reporter.report(MEANWHILE);
      await app.admin.post(`/api/v1/admin/reporters/${reporter.id}/retract`, { from, to: clock.in(SECOND) });
      clock.advance(2 * SECOND);
      clock.jump(-days * DAY);
      expect(await list()).to.deep.equal([BEFORE, BLOCKED, FOR_GOOD]);
    });
  }

  it('leaves no job, feed, bouncer or expiry waiting for its time', async () => {
    const source = await startFeedSource('198.51.100.1');
    const feed = feedCalls(app.admin, await app.create('feeds', { name: 'remote', url: source.url }));
    const bouncer = await new Bouncer(app, consumer).start();
    clock.jump(400 * DAY);
    await app.services.jobs.runDue();
    await reporter.report(MEANWHILE);
    const { id } = await app.block('192.0.2.6', { expires_at: clock.in(HOUR) });
    const model = bouncer.ends;
    await bouncer.poll({ lost: true });
    clock.jump(-400 * DAY);
    await list();

    await bouncer.poll();
    expect(bouncer.held).to.deep.equal(await list());
    expect(Math.max(...model.values()) - clock.now()).to.be.at.most(15 * DAY);
    expect((await app.admin.get(`/api/v1/admin/manual-blocks/${id}`)).body.expires_at).to.equal(
      clock.in(HOUR),
    );
    expect((await feed.read()).next_refresh_at).to.equal(clock.in(HOUR));
    expect(
      (await app.admin.get('/api/v1/admin/stats/dashboard')).body.reports_per_hour.at(-1).count,
    ).to.equal(3);
    clock.advance(HOUR);
    expect((await app.services.jobs.runDue()).map(({ job }) => job)).to.include.members([
      'cleanup',
      'refresh-feeds',
    ]);
  });

  it('dates a pull that is stored only after the clock was set right by the right clock', async () => {
    const { pulls } = app.services.blocklists;
    clock.jump(-400 * DAY);
    await app.services.clockGuard.catchUp();
    await pulls.stop();
    pulls.note(consumer.id);
    clock.jump(400 * DAY);
    await app.services.clockGuard.catchUp();
    await pulls.flush();
    expect((await app.admin.get(`/api/v1/admin/consumers/${consumer.id}`)).body.last_pulled_at).to.equal(
      clock.in(0),
    );
  });

  it('of one replica is put right on the others too', async () => {
    const right = new SettableClock(clock.now());
    const other = await startApp({ clock: right, env: app.env, mysqlUrl: null, admin: false });
    clock.jump(400 * DAY);
    await reporter.report(MEANWHILE);
    await list();
    clock.jump(-400 * DAY);
    await list();
    expect(await list(other)).to.deep.equal([BEFORE, MEANWHILE, BLOCKED, FOR_GOOD]);
    right.advance(6 * DAY);
    expect(await list(other)).to.deep.equal([FOR_GOOD]);
  });

  it('is believed once it has run for a day, and needs attention until then', async () => {
    clock.jump(400 * DAY);
    expect((await app.attention('clock_jumped'))[0].message).to.include('jumped 400 days ahead');
    clock.advance(DAY - 1);
    await runJobs();
    expect((await rowCounts()).slice(0, 2)).to.deep.equal([2, 2]);
    clock.advance(1);
    await runJobs();
    expect(await rowCounts()).to.deep.equal([0, 0, 1, 0]);
    expect(await app.attention('clock_jumped')).to.deep.equal([]);
  });

  it('is not what a night of downtime is taken for, though that delays deletions as well', async () => {
    await setClock['while it is stopped'](8 * HOUR);
    await runJobs();
    expect(await list()).to.deep.equal([BEFORE, ALLOWED, FOR_GOOD]);
    expect(await rowCounts()).to.deep.equal([2, 2, 2, 1]);
    expect(await app.attention('clock_jumped')).to.deep.equal([]);
    clock.advance(2 * HOUR);
    await runJobs();
    expect(await rowCounts()).to.deep.equal([2, 2, 1, 0]);
  });

  it('that goes back for no known reason changes no report', async () => {
    const reports = await app.db.knex('reports');
    clock.jump(-400 * DAY);
    expect(await list()).to.deep.equal([BEFORE, BLOCKED, FOR_GOOD]);
    expect(await app.db.knex('reports')).to.deep.equal(reports);
    expect((await app.attention('clock_jumped'))[0].message).to.include('jumped 400 days back');
  });

  it('opens no way to change anything of a report but its times', async () => {
    const failure = await app.db
      .transaction(async (tx) => {
        await tx.knex('retention_passes').insert({ table_name: 'reports.times', older_than: 0 });
        await tx.knex('reports').update({ weight_at_report: 9 });
      })
      .catch((error) => error);
    expect(failure.message).to.include('reports is append-only');
  });
});
