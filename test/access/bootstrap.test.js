import { expect } from 'chai';
import { SYSTEM } from '#src/api/principal/principal.js';
import { MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { capturedLog } from './captured-log.js';
import { ADMIN, AUTH, audited, hostKey, logIn, personWith } from './team.js';

const PATH = `${AUTH}/bootstrap`;
const SECRET = 'a-bootstrap-secret-of-some-length';

describe('the first admin', () => {
  const start = (options) => startApp({ admin: false, env: { IRDB_BOOTSTRAP_TOKEN: SECRET }, ...options });
  const attempt = (app, token = SECRET) => app.anonymous.post(PATH, { token, actor_name: 'first' });
  async function expectClosed(app) {
    await app.anonymous.get(PATH).expect(200, { available: false });
    for (const token of [SECRET, 'wrong'])
      await attempt(app, token).expect(410, { error: 'bootstrap_closed' });
  }

  it('is made once with the right token, after any wrong ones, and start-up then warns of the setting', async () => {
    const { log, text } = capturedLog('warn');
    const app = await start({ log });
    await logIn(app, 'somebody without a role').expect(200);
    for (const wrong of ['', SECRET.slice(0, -1), `${SECRET}x`, SECRET.toUpperCase()]) {
      await attempt(app, wrong).expect(401, { error: 'unauthorized' });
    }
    await app.anonymous.post(PATH, { token: SECRET, actor_name: ' ' }).expect(400);
    await app.anonymous.get(PATH).expect(200, { available: true });

    const { body } = await attempt(app).expect(201);
    expect(body.actor_id).to.equal(body.api_key_id);
    expect((await app.as(body.key_value).get(`${ADMIN}/me`)).body).to.include({
      role: 'admin',
      display_name: 'first',
    });
    const rows = await audited(app, { action: 'bootstrap.consume', category: 'auth' });
    expect(rows.map(({ subject_id }) => subject_id)).to.deep.equal([String(body.api_key_id)]);
    expect(text()).not.to.include('IRDB_BOOTSTRAP_TOKEN');

    await app.services.tokens.revoke(SYSTEM, body.api_key_id);
    await app.restart();
    await expectClosed(app);
    expect(text()).to.include('IRDB_BOOTSTRAP_TOKEN is still set');
  });

  it('cannot be made while the setting is unset', async () => {
    await expectClosed(await start({ env: {} }));
  });

  const closers = {
    'an admin token of any role': (app) => hostKey(app, 'viewer'),
    'the local user': (app) =>
      app.service.post(`${AUTH}/users/upsert-local`, { username: 'admin' }).expect(200),
    'a person who was made an admin by hand': (app) => personWith(app, 'admin'),
    'a person whose groups once made them an admin': async (app) => {
      await app.services.roleMappings.create(SYSTEM, { group_id: 'admins', role: 'admin' });
      for (const groups of [['admins'], []]) await logIn(app, 'ada', groups).expect(200);
    },
  };
  for (const [what, store] of Object.entries(closers)) {
    it(`cannot be made after ${what}`, async () => {
      const app = await start();
      await store(app);
      await expectClosed(app);
    });
  }

  it('throttles guesses, so that even the right one tells nothing until later', async () => {
    const app = await start();
    for (let guess = 0; guess < 10; guess++) await attempt(app, `guess-${guess}`).expect(401);
    for (const token of ['another guess', SECRET])
      await attempt(app, token).expect(429).expect('Retry-After', '10');
    app.clock.advance(MINUTE);
    await attempt(app).expect(201);
  });

  it('goes to one of 20 requests at once on two replicas', async () => {
    const first = await start();
    const replicas = [first, await first.replica()];
    const answers = await Promise.all(Array.from({ length: 20 }, (_, index) => attempt(replicas[index % 2])));
    expect(answers.map(({ status }) => status).sort()).to.deep.equal([201, ...Array(19).fill(410)]);
    expect(await first.services.keys.list()).to.have.length(1);
  });
});
