import { expect } from 'chai';
import { DAY, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { countRows, expectPlainSums } from './oracle.js';

const report = (ip, category = 'brute_force') => ({ ip, category });

const ROUTES = [
  { path: '/api/v1/report', stores: 1, bodyFor: report },
  {
    path: '/api/v1/reports',
    stores: 2,
    bodyFor: (ip, category) => ({
      reports: [report(ip, category), report('not an address'), report('2001:db8::1', category)],
    }),
  },
];

describe('Idempotency-Key', () => {
  let app, reporter;
  beforeEach(async () => {
    app = await startApp();
    reporter = await app.addReporter();
  });
  const stored = () => countRows(app.db, 'reports');

  for (const { path, stores, bodyFor } of ROUTES) {
    describe(`on ${path}`, () => {
      const send = ({ from = reporter, key = 'key-1', body = bodyFor('192.0.2.1') } = {}) =>
        from.post(path, body).set('Idempotency-Key', key);

      it('gives a retry the first answer and counts it once, also after a restart', async () => {
        const { text } = await send().expect(202);
        app.clock.advance(MINUTE);
        await send().expect(202, text);
        await app.restart();
        await send().expect(202, text);
        expect(await stored()).to.equal(stores);
        await expectPlainSums(app.db);
      });

      it('counts once when retries arrive together, on two replicas', async () => {
        const clients = [reporter, (await app.replica()).as(reporter.token)];
        const answers = await Promise.all(
          Array.from({ length: 20 }, (_, index) => send({ from: clients[index % 2] }).expect(202)),
        );
        expect(new Set(answers.map(({ text }) => text)).size).to.equal(1);
        expect(await stored()).to.equal(stores);
      });

      it('holds a key for 24 hours from its first use, and then takes it as new', async () => {
        const { text } = await send().expect(202);
        app.clock.advance(DAY - 1);
        await send().expect(202, text);
        expect(await stored()).to.equal(stores);
        app.clock.advance(1);
        const body = bodyFor('192.0.2.2');
        const second = await send({ body }).expect(202);
        await send({ body }).expect(202, second.text);
        expect(await stored()).to.equal(2 * stores);
      });

      it('keeps keys apart by reporter and by case, but not by token', async () => {
        await send().expect(202);
        await send({ from: await app.addToken({ kind: 'reporter', reporter_id: reporter.id }) }).expect(202);
        expect(await stored()).to.equal(stores);
        await send({ from: await app.addReporter() }).expect(202);
        await send({ key: 'KEY-1' }).expect(202);
        expect(await stored()).to.equal(3 * stores);
      });

      it('takes one of two bodies that share a key, and answers the other 409', async () => {
        const bodies = [bodyFor('192.0.2.1'), bodyFor('192.0.2.2')];
        for (let round = 0; round < 2; round++) {
          const answers = await Promise.all(bodies.map((body) => send({ body })));
          expect(answers.map(({ status }) => status).sort()).to.deep.equal([202, 409]);
          expect(answers.find(({ status }) => status === 409).body.error).to.equal('idempotency_key_reused');
        }
        expect(await stored()).to.equal(stores);
      });

      it('gives the first answer even when the category has since been switched off', async () => {
        const { text } = await send().expect(202);
        await app.change('categories', (await app.find('categories', 'brute_force')).id, {
          is_active: false,
        });
        await send().expect(202, text);
      });

      it('does not spend a key on a request that stored nothing', async () => {
        await send({ body: bodyFor('192.0.2.1', 'no_such_category') });
        await send().expect(202);
        expect(await stored()).to.equal(stores);
      });
    });
  }

  it('answers 409 to a key that was used on the other route', async () => {
    const one = report('192.0.2.1');
    await reporter.post('/api/v1/report', one).set('Idempotency-Key', 'k').expect(202);
    await reporter
      .post('/api/v1/reports', { reports: [one] })
      .set('Idempotency-Key', 'k')
      .expect(409);
  });

  it('takes keys of 1 to 255 characters', async () => {
    const send = (key) => reporter.post('/api/v1/report', report('192.0.2.1')).set('Idempotency-Key', key);
    await send('k'.repeat(255)).expect(202);
    for (const key of ['', 'k'.repeat(256)]) await send(key).expect(400, /idempotency-key/i);
    expect(await stored()).to.equal(1);
  });
});
