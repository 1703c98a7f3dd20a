import { expect } from 'chai';
import { SERVICE_TOKEN, startApp } from '../support/app.js';
import { ADMIN, AUTH, audited, hostKey, keyMadeBy, logIn, permissionsOf } from './team.js';

describe('people, through a BFF', () => {
  let app;
  before(async () => {
    app = await startApp({ keep: true });
    for (const role of ['viewer', 'operator', 'admin'])
      await app.create('oidc-role-mappings', { group_id: `${role}s`, role });
  });
  const actingAs = (id) => app.as(SERVICE_TOKEN, { 'X-Acting-User-Id': String(id) });
  const loggedIn = async (...args) => (await logIn(app, ...args).expect(200)).body;

  it('get a fresh profile and the highest role of their groups at each login', async () => {
    const first = await loggedIn('ada', ['viewers', 'operators', 'unmapped']);
    expect(first).to.include({ role: 'operator', email: null, display_name: 'ada', is_local: false });
    const profile = { email: 'ada@example.org', display_name: 'Ada' };
    const second = { user_id: first.user_id, role: 'viewer', ...profile, is_local: false };
    await app.service
      .post(`${AUTH}/users/upsert-oidc`, { subject: 'ada', groups: ['viewers'], ...profile })
      .expect(200, second);
    await app.service.get(`${AUTH}/users/${first.user_id}`).expect(200, second);
    await actingAs(first.user_id)
      .get(`${ADMIN}/me`)
      .expect(200, { ...second, source: 'oidc' });
    await app.service.get(`${AUTH}/users/999`).expect(404);
    const [{ details }] = await audited(app, { action: 'user.updated' });
    expect([details.before.role, details.after.role]).to.deep.equal(['operator', 'viewer']);
  });

  it('are told apart by their exact subject, and their groups too', async () => {
    const users = [await loggedIn('bo'), await loggedIn('BO'), await loggedIn('bo ', ['Admins', 'admins '])];
    expect(new Set(users.map(({ user_id }) => user_id)).size).to.equal(3);
    expect(users.map(({ role }) => role)).to.deep.equal(['none', 'none', 'none']);
  });

  it('get OIDC_DEFAULT_ROLE only when no group is mapped', async () => {
    const other = await startApp({ env: { OIDC_DEFAULT_ROLE: 'operator' } });
    await other.create('oidc-role-mappings', { group_id: 'interns', role: 'viewer' });
    expect((await logIn(other, 'a', ['staff'])).body.role).to.equal('operator');
    expect((await logIn(other, 'b', ['interns'])).body.role).to.equal('viewer');
  });

  it('include only ever one local user, an admin, whom no OIDC subject can become', async () => {
    const logins = ['admin', 'root', 'other'].map((username) =>
      app.service.post(`${AUTH}/users/upsert-local`, { username }).expect(200),
    );
    const ids = new Set((await Promise.all(logins)).map(({ body }) => body.user_id));
    expect(ids.size).to.equal(1);
    const { body } = await actingAs([...ids][0])
      .get(`${ADMIN}/me`)
      .expect(200);
    expect(body).to.include({ role: 'admin', is_local: true, source: 'local' });
    expect(ids).not.to.include((await loggedIn('local')).user_id);
  });

  it('are not what an admin token is', async () => {
    const key = await hostKey(app, 'operator', { name: 'deploy' });
    const me = {
      user_id: null,
      role: 'operator',
      email: null,
      display_name: 'deploy',
      is_local: false,
      source: 'admin-token',
    };
    await key.get(`${ADMIN}/me`).expect(200, me);
    await key.post(`${AUTH}/users/upsert-local`, { username: 'admin' }).expect(401);
  });

  it('are named in the audit log in place of the service token', async () => {
    const { user_id } = await loggedIn('cy', ['operators']);
    await actingAs(user_id).post(`${ADMIN}/manual-blocks`, { value: '192.0.2.1' }).expect(201);
    const [row] = await audited(app);
    expect(row).to.include({
      action: 'manual_block.created',
      actor_kind: 'user',
      actor_id: user_id,
      actor_name: 'cy',
    });
  });

  it('keep roles given by hand through any login, and hold them with no rank at all', async () => {
    const { user_id } = await loggedIn('di', ['viewers']);
    await app.admin.post(`${ADMIN}/users/${user_id}/roles`, { role_id: 'auditor' }).expect(204);
    expect((await actingAs(user_id).get(`${AUTH}/me`)).body).to.deep.include({
      actor_id: user_id,
      actor_type: 'user',
      admin: false,
      roles: ['viewer', 'auditor'],
    });
    const { body } = await app.admin.delete(`${ADMIN}/users/${user_id}/roles/viewer`).expect(409);
    expect(body.error).to.equal('role_from_login');

    expect((await loggedIn('di', [])).role).to.equal('none');
    expect(await permissionsOf(actingAs(user_id))).to.deep.equal(['audit.export', 'audit.read']);
    const account = (await app.admin.get(`${ADMIN}/users/${user_id}`).expect(200)).body;
    expect(account).to.deep.include({ id: user_id, role: 'none', role_ids: ['auditor'], disabled: false });
    expect((await app.admin.get(`${ADMIN}/users`).expect(200)).body.items).to.deep.include(account);

    await app.admin.delete(`${ADMIN}/users/${user_id}/roles/auditor`).expect(204);
    await app.admin.delete(`${ADMIN}/users/${user_id}/roles/auditor`).expect(404);
    expect(await permissionsOf(actingAs(user_id))).to.deep.equal([]);
  });

  it('get 403 user_disabled once disabled: on requests, at login, and through their tokens', async () => {
    const { user_id } = await loggedIn('ed', ['admins']);
    const key = await keyMadeBy(app, actingAs(user_id), 'admin');
    const grandchild = await keyMadeBy(app, key, 'viewer');
    const attempts = () => [
      actingAs(user_id).get(`${AUTH}/me`),
      logIn(app, 'ed', ['admins']),
      key.get(`${ADMIN}/policies`),
      grandchild.get(`${ADMIN}/policies`),
    ];
    expect(await app.change('users', user_id, { disabled: true })).to.include({ disabled: true });
    for (const attempt of attempts()) await attempt.expect(403, { error: 'user_disabled' });
    expect((await audited(app))[0]).to.deep.include({
      action: 'user.disabled',
      details: { before: { disabled: false }, after: { disabled: true } },
    });
    await app.change('users', user_id, { disabled: false });
    expect((await Promise.all(attempts())).map(({ status }) => status)).to.deep.equal([200, 200, 401, 401]);
  });

  it('have their group mappings listed, changed and deleted, with no group twice', async () => {
    const mappings = `${ADMIN}/oidc-role-mappings`;
    const mapping = await app.create('oidc-role-mappings', { group_id: 'noc', role: 'viewer' });
    await app.admin.post(mappings, { group_id: 'noc', role: 'admin' }).expect(409);
    await app.admin.post(mappings, { group_id: 'x', role: 'none' }).expect(400);
    await app.admin.patch(`${mappings}/${mapping.id}`, { group_id: 'admins' }).expect(409);
    await app.change('oidc-role-mappings', mapping.id, { role: 'operator' });
    await app.admin.get(`${mappings}/${mapping.id}`).expect(200, { ...mapping, role: 'operator' });
    expect((await app.admin.get(mappings).expect(200)).body.total).to.equal(4);
    expect((await loggedIn('flo', ['noc'])).role).to.equal('operator');
    await app.admin.delete(`${mappings}/${mapping.id}`).expect(204);
    expect((await loggedIn('flo', ['noc'])).role).to.equal('none');
  });
});
