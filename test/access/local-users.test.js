import { expect } from 'chai';
import { SYSTEM } from '#src/api/principal/principal.js';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { ADMIN, AUTH, audited, hostKey, personWith } from './team.js';

const USERS = `${ADMIN}/users`;

describe('local users, in the API', () => {
  let app;
  before(async () => (app = await startApp({ keep: true, env: { UI_ORIGIN: 'https://irdb.example.org' } })));

  const useLink = (verb, { password_url }) =>
    app.service.post(`${AUTH}/password-links/${verb}`, {
      token: new URL(password_url).searchParams.get('token'),
    });
  const logIn = (body) => app.service.post(`${AUTH}/users/upsert-local`, body);
  const newLink = (client, { id }) => client.post(`${USERS}/${id}/password-link`);

  it('get a link that works once, and log in as themselves and never as the admin', async () => {
    const ada = await app.create('users', { username: ' Ada ', role: 'operator' });
    expect(ada).to.include({ username: 'ada', display_name: 'Ada', role: 'operator', has_signed_in: false });
    expect(ada.password_url).to.match(/^https:\/\/irdb\.example\.org\/set-password\?token=irdb_pwd_/);
    const { account_key } = (await useLink('check', ada).expect(200)).body;
    const tries = await Promise.all([1, 2, 3].map(() => useLink('redeem', ada)));
    expect(tries.map(({ status }) => status).sort()).to.eql([200, 404, 404]);

    for (const body of [
      { username: 'ada', account_key },
      { username: 'ADA', account_key },
    ]) {
      expect((await logIn(body).expect(200)).body).to.include({
        user_id: ada.id,
        role: 'operator',
        is_local: true,
      });
    }
    await logIn({ username: 'ada', account_key: 'of a namesake' }).expect(404);
    await logIn({ username: 'ADA' }).expect(409);
    await logIn({ username: 'gone', account_key }).expect(404);
    await app.admin.get(`${USERS}?username=ADA`).expect(200, /"has_signed_in":true/);

    const rows = await audited(app, { subject_type: 'user' });
    const verbs = ['password_set', 'password_link_created', 'role_assigned', 'created'];
    expect(rows.map(({ action }) => action)).to.eql(verbs.map((verb) => `user.${verb}`));
    expect(JSON.stringify(rows)).not.to.include('irdb_pwd');
  });

  it("are refused a name that is taken, the local admin's, or not plain", async () => {
    await app.create('users', { username: 'zoë' });
    await logIn({ username: 'root' }).expect(200);
    for (const username of ['ZOË', 'zoe\u0308', 'Admin', 'root'])
      await app.admin.post(USERS, { username }).expect(409);
    for (const username of [' ', 'a b', 'a\u200bb', 'a\nb'])
      await app.admin.post(USERS, { username }).expect(400);
    await app.admin.post(USERS, { username: 'x', role: 'king' }).expect(400);
  });

  it('are given no role, and no link to one, that the caller could not give', async () => {
    const clerk = await hostKey(app, ['users.write', 'audit.read', 'audit.export']);
    const lead = await hostKey(app, ['users.write', 'auth.role.assign', 'audit.read', 'audit.export']);
    await clerk.post(USERS, { username: 'au', role: 'auditor' }).expect(403);
    await lead.post(USERS, { username: 'au', role: 'admin' }).expect(403);
    const auditor = (await lead.post(USERS, { username: 'au', role: 'auditor' }).expect(201)).body;
    await newLink(clerk, auditor).expect(403);
    await newLink(lead, auditor).expect(201);
    await newLink(lead, await app.create('users', { username: 'boss', role: 'admin' })).expect(403);
    await newLink(app.admin, await app.addUser('viewer')).expect(409);
  });

  it('lose their link when it is replaced, when they or its maker are disabled, and in time', async () => {
    const first = await app.create('users', { username: 'bo' });
    const second = (await newLink(app.admin, first).expect(201)).body;
    await useLink('check', first).expect(404);
    await app.change('users', first.id, { disabled: true });
    await newLink(app.admin, first).expect(409);
    await app.change('users', first.id, { disabled: false });
    await useLink('check', second).expect(404);

    const maker = await personWith(app, 'admin');
    const third = (await newLink(maker, first).expect(201)).body;
    await app.change('users', maker.id, { disabled: true });
    await useLink('check', third).expect(404);

    const expires_at = app.clock.in(HOUR);
    const brief = await newLink(await hostKey(app, 'admin', { expires_at }), first);
    expect(brief.body.password_url_expires_at).to.equal(expires_at);
    const last = (await newLink(app.admin, first)).body;
    app.clock.advance(3 * DAY - 1);
    await useLink('check', last).expect(200);
    app.clock.advance(1);
    await useLink('redeem', last).expect(404);
  });

  it('lose their link when the token that made it is revoked, without a cascade', async () => {
    const maker = await hostKey(app, 'admin');
    const user = (await maker.post(USERS, { username: 'di' }).expect(201)).body;
    await app.admin.delete(`${ADMIN}/tokens/${maker.id}`).expect(204);
    await useLink('redeem', user).expect(404);
    const cancelled = await audited(app, {
      action: 'user.password_link_cancelled',
      subject_id: `${user.id}`,
    });
    expect(cancelled).to.have.length(1);
  });

  it('cannot use a link whose maker has lost the right to make it', async () => {
    for (const [path, maker] of [
      [USERS, await personWith(app, 'admin')],
      [`${AUTH}/keys`, await hostKey(app, 'admin')],
    ]) {
      const add = async (username, role) => (await maker.post(USERS, { username, role }).expect(201)).body;
      const users = [await add(`${path}-admin`, 'admin'), await add(`${path}-plain`)];
      for (const user of users) await useLink('check', user).expect(200);
      await app.admin.delete(`${path}/${maker.id}/roles/admin`).expect(204);
      for (const user of users) for (const verb of ['check', 'redeem']) await useLink(verb, user).expect(404);
    }
  });

  it("cannot use a link once they hold more than its maker, unless it is the host's", async () => {
    const clerk = await hostKey(app, ['users.write']);
    const byClerk = (await clerk.post(USERS, { username: 'ed' }).expect(201)).body;
    const byHost = await app.services.localUsers.add(SYSTEM, { username: 'flo' });
    await useLink('check', byClerk).expect(200);
    for (const { id } of [byClerk, byHost]) await app.services.assignments.giveToUser(SYSTEM, id, 'admin');
    await useLink('redeem', byClerk).expect(404);
    await useLink('redeem', byHost).expect(200);
  });

  it('count as the last admin only once they have set a password', async () => {
    const alone = await startApp();
    const own = `${ADMIN}/tokens/${(await alone.admin.get(`${AUTH}/me`)).body.actor_id}`;
    const { password_url } = await alone.create('users', { username: 'zed', role: 'admin' });
    await alone.admin.delete(own).expect(409, /last_admin/);
    const token = new URL(password_url).searchParams.get('token');
    await alone.service.post(`${AUTH}/password-links/redeem`, { token }).expect(200);
    await alone.admin.delete(own).expect(204);
  });
});
