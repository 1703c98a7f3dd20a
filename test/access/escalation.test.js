import { expect } from 'chai';
import { SYSTEM } from '#src/api/principal/principal.js';
import { HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import {
  ADMIN,
  AUTH,
  addRole,
  audited,
  grantOf,
  hostKey,
  keyMadeBy,
  logIn,
  permissionsOf,
  personWith,
} from './team.js';

describe('handing out', () => {
  let app, viewerGrants;
  before(async () => {
    app = await startApp({ keep: true });
    viewerGrants = await permissionsOf(await hostKey(app, 'viewer'));
  });

  it('by a role edit needs the permission, at least as far', async () => {
    const key = await hostKey(app, ['auth.role.edit', 'ips.read', ['policies.write', 'policy', 1]]);
    const role = await addRole(app, []);
    const grant = (id, given) => key.post(`${AUTH}/roles/${id}/permissions`, grantOf(given));
    const before = await audited(app);
    for (const id of [role, key.role]) {
      for (const given of ['users.write', 'policies.write', ['policies.write', 'policy', 2]])
        await grant(id, given).expect(403);
    }
    expect(await audited(app)).to.deep.equal(before);
    for (const given of ['ips.read', ['policies.write', 'policy', 1]]) await grant(role, given).expect(204);
  });

  it('a role, to a person, a token or a new token, needs all that it holds', async () => {
    const key = await hostKey(app, ['auth.role.assign', 'auth.key.create', ...viewerGrants]);
    const person = await app.addUser('none');
    const other = await hostKey(app, []);
    for (const [role_id, allowed] of Object.entries({
      admin: false,
      operator: false,
      auditor: false,
      viewer: true,
    })) {
      await key.post(`${ADMIN}/users/${person.id}/roles`, { role_id }).expect(allowed ? 204 : 403);
      await key.post(`${AUTH}/keys/${other.id}/roles`, { role_id }).expect(allowed ? 204 : 403);
      await key.post(`${ADMIN}/tokens`, { kind: 'admin', role: role_id }).expect(allowed ? 201 : 403);
    }
  });

  it('a role to oneself is refused, even for an admin and through a token', async () => {
    const person = await app.addUser('admin');
    const key = await keyMadeBy(app, person, 'admin');
    const child = await keyMadeBy(app, key, 'admin');
    const role = { role_id: 'auditor' };
    for (const client of [person, key, child])
      await client.post(`${ADMIN}/users/${person.id}/roles`, role).expect(403);
    for (const client of [key, child]) await client.post(`${AUTH}/keys/${key.id}/roles`, role).expect(403);
    await key.post(`${AUTH}/keys/${child.id}/roles`, role).expect(204);
  });

  it("a reporter's or consumer's token needs write access to that owner", async () => {
    const mine = await app.addReporter();
    const other = await app.addReporter();
    const consumer = await app.addConsumer();
    const key = await hostKey(app, [
      'auth.key.create',
      'consumers.read',
      ['reporters.write', 'reporter', mine.id],
    ]);
    await key.post(`${ADMIN}/tokens`, { kind: 'reporter', reporter_id: mine.id }).expect(201);
    for (const reporter_id of [other.id, 999])
      await key.post(`${ADMIN}/tokens`, { kind: 'reporter', reporter_id }).expect(403);
    await key.post(`${ADMIN}/tokens`, { kind: 'consumer', consumer_id: consumer.id }).expect(403);
  });

  it('by a group mapping needs its role, also to point it at another group', async () => {
    const key = await hostKey(app, ['oidc_role_mappings.write', ...viewerGrants]);
    const path = `${ADMIN}/oidc-role-mappings`;
    const admins = await app.create('oidc-role-mappings', { group_id: 'admins', role: 'admin' });
    await key.post(path, { group_id: 'mine', role: 'operator' }).expect(403);
    const { body } = await key.post(path, { group_id: 'mine', role: 'viewer' }).expect(201);
    await key.patch(`${path}/${body.id}`, { role: 'admin' }).expect(403);
    await key.patch(`${path}/${admins.id}`, { group_id: 'also mine' }).expect(403);
  });

  it('the default role, by removing the mapping that kept a group below it, needs that role', async () => {
    const site = await startApp({ env: { OIDC_DEFAULT_ROLE: 'operator' } });
    const key = await hostKey(site, ['oidc_role_mappings.write', ...viewerGrants]);
    const { id } = await site.create('oidc-role-mappings', { group_id: 'interns', role: 'viewer' });
    await key.delete(`${ADMIN}/oidc-role-mappings/${id}`).expect(403);
    await key.patch(`${ADMIN}/oidc-role-mappings/${id}`, { group_id: 'nobody' }).expect(403);
  });

  it('by enabling a person needs all that they hold', async () => {
    const key = await hostKey(app, ['users.write', ...viewerGrants]);
    const person = await app.addUser('operator');
    await key.patch(`${ADMIN}/users/${person.id}`, { disabled: true }).expect(200);
    await key.patch(`${ADMIN}/users/${person.id}`, { disabled: false }).expect(403);
  });

  it('is judged by what the grantor holds when it commits, not when it was admitted', async () => {
    const person = await personWith(app, ['auth.key.create', 'audit.read', 'audit.export']);
    const key = await hostKey(app, person.role);
    const admitted = [
      await app.services.access.ofUser(person.id),
      await app.services.credentials.resolve(key.token, ['admin']),
    ];
    const status = (actor) =>
      app.services.tokens.create(actor, { kind: 'admin', role: 'auditor' }).then(
        () => 201,
        (error) => error.status,
      );
    expect([await status(admitted[0]), await status(admitted[1])]).to.deep.equal([201, 201]);
    await app.services.roles.withdraw(SYSTEM, person.role, { permission: 'audit.export' });
    expect([await status(admitted[0]), await status(admitted[1])]).to.deep.equal([403, 403]);
    await app.services.tokens.revoke(SYSTEM, key.id);
    expect(await status(admitted[1])).to.equal(401);
  });

  it('ends where the person behind a token, or behind its maker, now ends', async () => {
    const person = await app.addUser('admin');
    const key = await keyMadeBy(app, person, 'admin');
    const child = await keyMadeBy(app, key, 'operator');
    await app.create('oidc-role-mappings', { group_id: 'readers', role: 'viewer' });
    await logIn(app, person.subject, ['readers']).expect(200);
    for (const token of [key, child]) {
      expect(await permissionsOf(token)).to.deep.equal(viewerGrants);
      expect((await token.get(`${ADMIN}/me`)).body.role).to.equal('viewer');
      await token.post(`${ADMIN}/manual-blocks`, { value: '192.0.2.1' }).expect(403);
    }
  });

  it("ends where a token's maker ends, and outlives the maker's revocation", async () => {
    const maker = await hostKey(app, ['auth.key.create', 'policies.read', 'ips.read']);
    const role = await addRole(app, [['policies.read', 'policy', 1], 'ips.read']);
    const made = await keyMadeBy(app, maker, role);
    await app.admin.post(`${AUTH}/keys/${made.id}/roles`, { role_id: 'admin' }).expect(204);
    expect(await permissionsOf(made)).to.deep.equal(['auth.key.create', 'ips.read', 'policies.read']);
    await app.admin.delete(`${AUTH}/keys/${made.id}/roles/admin`).expect(204);
    await app.admin.delete(`${AUTH}/roles/${maker.role}/permissions/ips.read`).expect(204);
    await app.admin.delete(`${ADMIN}/tokens/${maker.id}`).expect(204);
    expect(await permissionsOf(made)).to.deep.equal(['policies.read:1']);
  });
});

describe('the last admin', () => {
  let app, root;
  beforeEach(async () => {
    app = await startApp({ admin: false });
    root = await hostKey(app, 'admin');
  });
  const refused = async (request) => expect((await request.expect(409)).body.error).to.equal('last_admin');

  it('cannot lose its token or its role, except on the host', async () => {
    await hostKey(app, 'operator');
    await hostKey(app, 'admin', { expires_at: app.clock.in(HOUR) });
    app.clock.advance(HOUR);
    await refused(root.delete(`${ADMIN}/tokens/${root.id}`));
    await refused(root.delete(`${AUTH}/keys/${root.id}/roles/admin`));
    expect((await root.get(`${AUTH}/me`).expect(200)).body.admin).to.equal(true);
    await app.services.tokens.revoke(SYSTEM, root.id);
    await root.get(`${AUTH}/me`).expect(401);
  });

  it('can hand over to a token that it made, by being revoked and not by being demoted', async () => {
    const next = await keyMadeBy(app, root, 'admin');
    await refused(next.delete(`${AUTH}/keys/${root.id}/roles/admin`));
    await next.delete(`${ADMIN}/tokens/${root.id}`).expect(204);
    await refused(next.delete(`${ADMIN}/tokens/${next.id}`));
  });

  it('cannot be disabled or lose the role, and their own tokens do not stand in for them', async () => {
    const person = await personWith(app, 'admin');
    await person.delete(`${ADMIN}/tokens/${root.id}`).expect(204);
    const key = await keyMadeBy(app, person, 'admin');
    await refused(key.patch(`${ADMIN}/users/${person.id}`, { disabled: true }));
    await refused(key.delete(`${ADMIN}/users/${person.id}/roles/admin`));
    await key.delete(`${ADMIN}/tokens/${key.id}`).expect(204);
  });

  it('remains when two admins on two replicas remove each other at once', async () => {
    const replica = await app.replica();
    const other = await hostKey(app, 'admin');
    const answers = await Promise.all([
      root.delete(`${ADMIN}/tokens/${other.id}`),
      replica.as(other.token).delete(`${ADMIN}/tokens/${root.id}`),
    ]);
    expect(answers.filter(({ status }) => status === 204)).to.have.length(1);
    expect(await app.services.keys.list()).to.have.length(1);
  });
});
