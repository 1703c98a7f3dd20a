import { expect } from 'chai';
import { DAY } from '#src/platform/time/clock.js';
import { scoreHistory } from '#src/ui/charts/score-history.js';
import { TestClock, startApp } from '../support/app.js';
import { adminOf, startAppWithUi } from '../support/ui.js';

describe('the pages of addresses', () => {
  let app, admin, reporter;
  before(async () => {
    app = await startAppWithUi({ keep: true, clock: new TestClock(Date.UTC(2030, 0, 1)) });
    [admin, reporter] = await Promise.all([adminOf(app.ui), app.addReporter()]);
    await app.addConsumer({ name: 'edge', policy: 'strict' });
  });

  async function wordsOn(ip) {
    await app.settled();
    return (await admin.get(`/app/ips/${ip}`)).words;
  }

  it('lead from the search box to an address, or to the addresses in a CIDR', async () => {
    const target = async (q) => (await admin.get(`/app/search?${new URLSearchParams({ q })}`)).location;
    expect(await target(' 2001:DB8:0::1 ')).to.equal('/app/ips/2001:db8::1');
    expect(await target('::ffff:192.0.2.1')).to.equal('/app/ips/192.0.2.1');
    await reporter.reportAll(['198.51.100.1', '198.51.101.1']);
    const found = await admin.get(await target('198.51.100.9/24'));
    expect(found.words)
      .to.include('Addresses in 198.51.100.0/24')
      .and.include('198.51.100.1 ')
      .and.not.include('198.51.101.1');
    expect((await admin.get(await target('example.org'))).status).to.equal(400);
  });

  it('say where an address is blocked, why and until when', async () => {
    expect(await wordsOn('192.0.2.1')).to.include('Not blocked No report counts against it');
    await reporter.report('192.0.2.1');
    // A score of 1 halves twice, in 28 days, before it is below paranoid's 0.25.
    expect(await wordsOn('192.0.2.1'))
      .to.include('Blocked under paranoid and strict Because of reports of brute_force.')
      .and.include('leaves the last list in 28 days, at 2030-01-29 00:00 UTC')
      .and.include('strict edge Blocked')
      .and.include('moderate 1.5');
  });

  it('block, allow and forgive, and come back to the address', async () => {
    const query = '?value=192.0.2.2&return_to=/app/ips/192.0.2.2';
    await reporter.report('192.0.2.2');
    const forgiven = await admin.fill('/app/ips/192.0.2.2/forgive', { reason: 'A customer' });
    expect(forgiven.words).to.include('No report counts against it').and.include('Forgiven');
    const blocked = await admin.fill(`/app/manual-blocks/new${query}`);
    expect(blocked.words)
      .to.include('Blocked under every policy Because of a manual block')
      .and.include('until that is removed');
    const allowed = await admin.fill(`/app/allowlist/new${query}`);
    expect(allowed.words).to.include('kept off the lists by the allowlist entry 192.0.2.2');
  });

  it('page a long history, and still plot it', async () => {
    await reporter.reportAll(Array(520).fill('192.0.2.3'));
    const { text, words } = await admin.get('/app/ips/192.0.2.3?page=2');
    expect(words)
      .to.include('16 to 30 of 520')
      .and.include('Brute force: 520')
      .and.include('the latest 500 reports');
    expect(text)
      .to.include('class="curve projected"')
      .and.not.match(/NaN|Infinity/);
  });
});

describe('the plotted score', () => {
  const cases = [
    ['brute_force', { decay_function: 'exponential', decay_param: 14 }, 0],
    ['spam', { decay_function: 'linear', decay_param: 30 }, 0],
    ['brute_force', { decay_function: 'exponential', decay_param: 14 }, 2],
  ];

  it('is what the API says once that time has come, also when old reports are not known', async () => {
    const app = await startApp();
    const reporter = await app.addReporter({ trust_weight: 2 });
    for (const [index, [category, decay, unknown]] of cases.entries()) {
      const ip = `192.0.2.${index}`;
      const now = app.clock.now();
      const all = [20, 9, 4, 1].map((days) => ({ at: now - days * DAY, weight: 2 }));
      await reporter.reportAll(
        all.map(({ at }) => ({ ip, category, observed_at: new Date(at).toISOString() })),
      );
      const exact = async () => (await app.admin.get(`/api/v1/admin/ips/${ip}`)).body.scores[0].score;
      const reports = all.slice(unknown);
      const knownSince = unknown > 0 ? reports[0].at : undefined;
      const score = await exact();
      const { past, future } = scoreHistory({
        decay,
        cutoffDays: 365,
        reports,
        knownSince,
        score,
        thresholds: [0.75],
        now,
      });

      expect(past.at(-1)[1]).to.be.closeTo(score, 1e-6);
      expect(future.at(-1)[1]).to.be.below(0.75);
      for (const [time, plotted] of [future[30], future[90]]) {
        app.clock.time = Math.round(time);
        expect(plotted).to.be.closeTo(await exact(), 1e-6);
      }
    }
  });
});
