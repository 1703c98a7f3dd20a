import { expect } from 'chai';
import { refreshScores } from '#src/reputation/scores/refresh.js';
import { DAY, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { readModel } from '../support/model.js';

const IP = '192.0.2.1';

describe('a score', () => {
  let app, reporter;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
  });
  const explain = async () => (
    await app.settled(),
    (await app.admin.get(`/api/v1/admin/ips/${IP}`).expect(200)).body
  );
  const score = async () => (await explain()).scores[0]?.score ?? 0;
  const scoresEvery = async (ms) => [
    await score(),
    (app.clock.advance(ms), await score()),
    (app.clock.advance(ms), await score()),
  ];

  it('under linear 30 is 1, 0.5 and 0 at 0, 15 and 30 days', async () => {
    await reporter.report(IP, { category: 'spam' });
    expect(await scoresEvery(15 * DAY)).to.deep.equal([1, 0.5, 0]);
  });

  it('under exponential 14 is 0.5 and 0.25 at 14 and 28 days', async () => {
    await reporter.report(IP);
    expect(await scoresEvery(14 * DAY)).to.deep.equal([1, 0.5, 0.25]);
  });

  it('keeps the weight that the reporter had when each report arrived', async () => {
    await reporter.report(IP);
    await app.change('reporters', reporter.id, { trust_weight: 0.25 });
    await reporter.report(IP, { observed_at: app.clock.in(-14 * DAY) });
    expect(await score()).to.equal(1.125);
  });

  it('follows a new decay from the next request', async () => {
    const consumer = await app.addConsumer();
    await reporter.report(IP, { observed_at: app.clock.in(-14 * DAY) });
    await app.change('categories', 1, { decay_function: 'linear', decay_param: 140 });
    expect(await score()).to.be.closeTo(0.9, 1e-12);
    expect(await consumer.list()).to.deep.equal([IP]);
  });

  it('counts nothing past the cutoff, and follows a changed setting both ways', async () => {
    await app.change('categories', 1, { decay_param: 1e300 });
    await reporter.reportAll(
      [366, 365, 10].map((days) => ({
        ip: IP,
        category: 'brute_force',
        observed_at: app.clock.in(-days * DAY),
      })),
    );
    expect(await score()).to.equal(2);
    await app.restart({ SCORE_REPORT_HARD_CUTOFF_DAYS: '30' });
    expect(await score()).to.equal(1);
    await app.restart({ SCORE_REPORT_HARD_CUTOFF_DAYS: '400' });
    expect(await score()).to.equal(3);
  });

  it('stays finite under the smallest decay', async () => {
    await reporter.report(IP, { observed_at: app.clock.in(-DAY) });
    await app.change('categories', 1, { decay_param: 5e-324 });
    await reporter.report(IP);
    expect(await scoresEvery(1)).to.deep.equal([1, 0, 0]);
  });

  it('gives the exact end of a listing that rests on thousands of reports', async () => {
    await app.change('reporters', reporter.id, { trust_weight: 0.001 });
    await reporter.reportAll(
      Array.from({ length: 3000 }, (_, n) => ({
        ip: IP,
        category: 'spam',
        observed_at: app.clock.in(-(n >> 1) * 20 * MINUTE),
      })),
    );
    const until = Date.parse((await explain()).policies.find(({ policy }) => policy === 'paranoid').until);
    const model = await readModel(app.db);
    expect(model.scores(IP, until - 2).spam).to.be.at.least(0.25);
    expect(model.scores(IP, until + 1).spam).to.be.below(0.25);
  });

  it('is refreshed in its row, which is removed once nothing counts', async () => {
    await reporter.report(IP, { category: 'spam' });
    const storedAfter = async (ms) => {
      app.clock.advance(ms);
      await refreshScores(app.db, 0, app.clock.now());
      return [await app.db.knex('ip_scores').pluck('score'), await app.db.knex('addresses').pluck('score')];
    };
    expect(await storedAfter(15 * DAY)).to.deep.equal([[0.5], [0.5]]);
    expect(await storedAfter(15 * DAY)).to.deep.equal([[], [0]]);
  });
});
