import { expect } from 'chai';
import { Catalog } from '#src/access/roles/catalog.js';
import { startApp } from '../support/app.js';
import { contract } from '../support/conformance.js';
import {
  ADMIN,
  AUTH,
  addRole,
  audited,
  grantOf,
  hostKey,
  keyMadeBy,
  permissionsOf,
  personWith,
} from './team.js';

const ROLES = `${AUTH}/roles`;

describe('roles', () => {
  let app;
  before(async () => (app = await startApp({ keep: true })));
  const create = async (name) => (await app.admin.post(ROLES, { name }).expect(201)).body;
  const names = async (client, path) =>
    (await client.get(`${ADMIN}/${path}`).expect(200)).body.items.map(({ name }) => name);

  it('start as four built-in ones, which cannot be changed', async () => {
    const { body } = await app.admin.get(ROLES).expect(200);
    const builtIn = body.roles.filter((role) => role.built_in).map(({ id }) => id);
    expect(builtIn).to.deep.equal(['viewer', 'operator', 'admin', 'auditor']);
    for (const id of builtIn) {
      await app.admin.put(`${ROLES}/${id}`, { name: 'other' }).expect(409);
      await app.admin.delete(`${ROLES}/${id}`).expect(409);
      await app.admin.post(`${ROLES}/${id}/permissions`, { permission: 'ips.read' }).expect(409);
      await app.admin.delete(`${ROLES}/${id}/permissions/audit.read`).expect(409);
    }
    expect((await app.admin.get(`${ROLES}/auditor`).expect(200)).body.permissions).to.deep.equal([
      { permission: 'audit.read', scope_type: 'global' },
      { permission: 'audit.export', scope_type: 'global' },
    ]);
  });

  it("are made of the contract's permissions", async () => {
    const { permissions } = (await app.admin.get(`${AUTH}/permissions`).expect(200)).body;
    expect(permissions.map(({ name }) => name)).to.deep.equal(
      Object.keys(contract.document['x-permissions']),
    );
    expect(permissions).to.deep.include({
      name: 'auth.role.create',
      namespace: 'auth.role',
      description: 'Create roles.',
      scope_types: ['global'],
    });
    expect(permissions.find(({ name }) => name === 'feeds.write').scope_types).to.deep.equal([
      'global',
      'feed',
    ]);
  });

  it('cannot be served from a contract that scopes one permission to two types', () => {
    const operations = [...contract.operations, { permission: 'reporters.read', scope: 'feed' }];
    expect(() => new Catalog({ ...contract, operations })).to.throw('reporters.read');
  });

  it('keep the slug of their first name as their id, and audit each change', async () => {
    const role = await create('  Équipe Mail & DNS! ');
    expect(role).to.deep.equal({
      id: 'equipe-mail-dns',
      name: 'Équipe Mail & DNS!',
      description: '',
      built_in: false,
      created_at: app.clock.in(0),
      updated_at: app.clock.in(0),
    });
    const renamed = { ...role, name: 'Mail', description: 'MX hosts' };
    await app.admin
      .put(`${ROLES}/${role.id}`, { name: 'Mail', description: 'MX hosts' })
      .expect(200, renamed);
    await app.admin.get(`${ROLES}/${role.id}`).expect(200, { role: renamed, permissions: [] });
    await app.admin.get(`${ROLES}/${role.id}%20`).expect(404);
    await app.admin.delete(`${ROLES}/${role.id}`).expect(204);
    await app.admin.get(`${ROLES}/${role.id}`).expect(404);
    const rows = await audited(app, { subject_type: 'role', subject_id: role.id });
    expect(rows.map(({ action }) => action)).to.deep.equal(['role.deleted', 'role.updated', 'role.created']);
    expect(rows[1].details).to.deep.equal({
      before: { name: role.name, description: '' },
      after: { name: 'Mail', description: 'MX hosts' },
    });
  });

  it('get an id of their own, whatever the name', async () => {
    const ids = [];
    for (const name of ['admin!', 'None', '運用', '監査', 'x'.repeat(100)]) ids.push((await create(name)).id);
    expect(ids).to.deep.equal(['admin-2', 'none-2', 'role', 'role-2', 'x'.repeat(56)]);
  });

  it('refuse a name that is taken, in any case, or blank', async () => {
    const { id } = await create('Night shift');
    for (const name of ['Night shift', 'night SHIFT ', 'admin', 'Auditor'])
      await app.admin.post(ROLES, { name }).expect(409);
    for (const name of ['', '  ', 'a\nb']) await app.admin.post(ROLES, { name }).expect(400);
    await app.admin.put(`${ROLES}/${id}`, { name: 'viewer' }).expect(409);
    await app.admin.put(`${ROLES}/${id}`, { name: 'Night Shift' }).expect(200);
  });

  it('refuse an unknown permission, and a scope that a permission cannot have', async () => {
    const { id } = await create('refusals');
    const refused = [
      ['nothing.read', 'permission'],
      ['constructor', 'permission'],
      [['ips.read', 'reporter', 1], 'scope_type'],
      [['auth.key.create', 'reporter', 1], 'scope_type'],
      [['policies.read', 'consumer', 1], 'scope_type'],
      [['policies.read', 'planet', 1], 'scope_type'],
      [['policies.read', 'policy'], 'scope_id'],
      [['policies.read', 'policy', 999], 'scope_id'],
      [['policies.read', 'global', 1], 'scope_id'],
      [['policies.read', undefined, 1], 'scope_id'],
    ];
    for (const [grant, field] of refused) {
      const { body } = await app.admin.post(`${ROLES}/${id}/permissions`, grantOf(grant)).expect(400);
      expect(body.details, String(grant)).to.have.all.keys(field);
    }
    await app.admin.delete(`${ROLES}/${id}/permissions/nothing.read`).expect(400);
  });

  it('give and lose a permission from the next request, each scope on its own', async () => {
    const key = await hostKey(app, []);
    const path = `${ROLES}/${key.role}/permissions`;
    await key.get(`${ADMIN}/policies`).expect(403);
    for (const grant of ['policies.read', 'policies.read', ['policies.read', 'policy', 1]]) {
      await app.admin.post(path, grantOf(grant)).expect(204);
    }
    expect((await app.admin.get(`${ROLES}/${key.role}`)).body.permissions).to.have.length(2);
    expect(await names(key, 'policies')).to.have.length(3);
    await app.admin.delete(`${path}/policies.read`).expect(204);
    await app.admin.delete(`${path}/policies.read`).expect(404);
    await key.get(`${AUTH}/me`).expect(200, {
      actor_id: key.id,
      actor_type: 'admin-token',
      admin: false,
      roles: [key.role],
      effective_permissions: [{ permission: 'policies.read', scope_type: 'policy', scope_id: 1 }],
    });
    await app.admin.delete(`${path}/policies.read?scope_type=policy&scope_id=1`).expect(204);
    await key.get(`${ADMIN}/policies`).expect(403);
  });

  it('add up on a token, and can be taken away one by one', async () => {
    const key = await hostKey(app, 'auditor', { name: 'two roles' });
    const role_id = await addRole(app, ['ips.read']);
    for (let twice = 0; twice < 2; twice++)
      await app.admin.post(`${AUTH}/keys/${key.id}/roles`, { role_id }).expect(204);
    await app.admin.post(`${AUTH}/keys/${key.id}/roles`, { role_id: 'nobody' }).expect(400);
    expect(await permissionsOf(key)).to.deep.equal(['audit.export', 'audit.read', 'ips.read']);
    const { keys } = (await app.admin.get(`${AUTH}/keys`).expect(200)).body;
    expect(keys.at(-1)).to.deep.include({
      actor_id: key.id,
      actor_type: 'admin-token',
      role_ids: ['auditor', role_id],
    });

    await app.admin.delete(`${AUTH}/keys/${key.id}/roles/auditor`).expect(204);
    await app.admin.delete(`${AUTH}/keys/${key.id}/roles/auditor`).expect(404);
    expect(await permissionsOf(key)).to.deep.equal(['ips.read']);
    expect((await app.find('tokens', 'two roles')).role).to.equal(role_id);
  });

  it('cannot be given to a token that is not an admin token', async () => {
    const { tokenId } = await app.addReporter();
    await app.admin.post(`${AUTH}/keys/${tokenId}/roles`, { role_id: 'viewer' }).expect(404);
  });

  it('cannot be deleted while a person or a working token depends on them', async () => {
    const person = await personWith(app, ['auth.key.create', 'audit.read', 'audit.export']);
    const remove = (status) => app.admin.delete(`${ROLES}/${person.role}`).expect(status);
    await remove(409);
    await app.admin.delete(`${ADMIN}/users/${person.id}/roles/${person.role}`).expect(204);
    const maker = await hostKey(app, person.role);
    const made = await keyMadeBy(app, maker, 'auditor');
    for (const { id } of [maker, made]) {
      await remove(409);
      await app.admin.delete(`${ADMIN}/tokens/${id}`).expect(204);
    }
    await remove(204);
  });

  for (const [type, path, fields] of [
    ['reporter', 'reporters', {}],
    ['consumer', 'consumers', { policy_id: 1 }],
    ['policy', 'policies', { thresholds: {} }],
    ['feed', 'feeds', {}],
  ]) {
    it(`open one ${type} with a scoped grant, list that alone, and lose the grant with the record`, async () => {
      const mine = await app.create(path, { name: 'mine', ...fields });
      const other = await app.create(path, { name: 'other', ...fields });
      const key = await hostKey(
        app,
        ['read', 'write'].map((verb) => [`${path}.${verb}`, type, mine.id]),
      );
      const { body } = await key.get(`${ADMIN}/${path}`).expect(200);
      expect([body.total, body.items.map(({ id }) => id)]).to.deep.equal([1, [mine.id]]);
      await key.patch(`${ADMIN}/${path}/${mine.id}`, { name: 'still mine' }).expect(200);
      for (const id of [other.id, 999, `${other.id}.0`, 'x'])
        await key.get(`${ADMIN}/${path}/${id}`).expect(403);
      await key.patch(`${ADMIN}/${path}/${other.id}`, { name: 'taken' }).expect(403);
      await key.post(`${ADMIN}/${path}`, { name: 'new', ...fields }).expect(403);
      const hard = type === 'reporter' || type === 'consumer' ? '?hard=true' : '';
      await key.delete(`${ADMIN}/${path}/${mine.id}${hard}`).expect(204);
      expect(await permissionsOf(key)).to.deep.equal([]);
    });
  }

  it('need the global permission for fields that reach beyond one record', async () => {
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    const block = await app.create('feeds', { name: 'b' });
    const allow = await app.create('feeds', { name: 'a', action: 'allow' });
    const key = await hostKey(app, [
      ['reporters.write', 'reporter', reporter.id],
      ['consumers.write', 'consumer', consumer.id],
      ['feeds.write', 'feed', block.id],
      ['feeds.write', 'feed', allow.id],
    ]);
    await key.patch(`${ADMIN}/reporters/${reporter.id}`, { trust_weight: 9 }).expect(403);
    await key
      .patch(`${ADMIN}/reporters/${reporter.id}`, { trust_weight: 1, description: 'same weight' })
      .expect(200);
    await key.patch(`${ADMIN}/consumers/${consumer.id}`, { policy_id: consumer.policyId + 1 }).expect(403);
    await key.patch(`${ADMIN}/feeds/${block.id}`, { action: 'allow' }).expect(403);
    await key.patch(`${ADMIN}/feeds/${allow.id}`, { url: 'https://feeds.example/list.txt' }).expect(403);
    const upload = ({ id }) => key.put(`${ADMIN}/feeds/${id}/entries`, '192.0.2.1\n').type('text/plain');
    await upload(allow).expect(403);
    await upload(block).expect(200);
  });
});
