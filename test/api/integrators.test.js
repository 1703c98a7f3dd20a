import { expect } from 'chai';
import { SECOND } from '#src/platform/time/clock.js';
import { AUTH, ADMIN, hostKey } from '../access/team.js';
import { startApp } from '../support/app.js';
import { contract } from '../support/conformance.js';

const LIST = '/api/v1/blocklist';

describe('the contract, as an integrator meets it', () => {
  let app, consumer;
  before(async () => {
    app = await startApp({ keep: true });
    consumer = await app.addConsumer();
  });

  it('declares X-Acting-User-Id exactly where a service token acts for somebody', () => {
    for (const { id, path, method, impersonates } of contract.operations) {
      const { parameters = [] } = contract.document.paths[path][method.toLowerCase()];
      expect(
        parameters.some(({ $ref }) => $ref?.endsWith('/ActingUserId')),
        id,
      ).to.equal(impersonates);
    }
  });

  it('gives no parameter the name of a schema, since generators make a type of each', () => {
    const { parameters, schemas } = contract.document.components;
    expect(Object.keys(parameters).filter((name) => name in schemas)).to.eql([]);
  });

  it('takes a token as Basic credentials, with a user name or without', async () => {
    const basic = (credentials) => app.anonymous.get(LIST).set('Authorization', `Basic ${btoa(credentials)}`);
    for (const prefix of ['', ':', 'irdb:']) await basic(prefix + consumer.token).expect(200);
    for (const wrong of ['irdb', ':', app.adminToken]) await basic(wrong).expect(401);
  });

  it('sends the list as text unless Accept prefers something else, and lets format win', async () => {
    for (const [accept, type, query = ''] of [
      ['*/*', 'text/plain'],
      ['application/json, text/plain, */*', 'text/plain'],
      ['application/json, */*', 'text/plain'],
      ['text/html,application/xml;q=0.9,*/*;q=0.8', 'text/plain'],
      ['application/json;q=0', 'text/plain'],
      ['image/png;q=x, ;;', 'text/plain'],
      ['Application/JSON; charset=utf-8', 'application/json'],
      ['text/plain;q=0.5, application/*', 'application/json'],
      ['text/csv', 'text/csv'],
      ['application/json', 'text/plain', '?format=text'],
      ['text/plain', 'application/json', '?format=json'],
    ]) {
      const answer = await consumer
        .get(LIST + query)
        .set('Accept', accept)
        .expect(200)
        .expect('Vary', /^Accept,/);
      expect(answer.type, accept + query).to.equal(type);
    }
    await consumer.get(`${LIST}?format=xml`).expect(400, /format":"must be one of/);
  });

  it('finds each kind of record by its exact name', async () => {
    const names = async (path, client = app.admin) => (await client.get(path).expect(200)).body;
    for (const [resource, field, more] of [
      ['reporters', 'name'],
      ['consumers', 'name', { policy_id: 1 }],
      ['policies', 'name'],
      ['feeds', 'name'],
      ['categories', 'slug'],
      ['users', 'username'],
      ['oidc-role-mappings', 'group_id', { role: 'viewer' }],
    ]) {
      const { id } = await app.create(resource, { [field]: 'a_b', ...more });
      await app.create(resource, { [field]: 'a-b', ...more });
      for (const filter of new Set([field, field === 'group_id' ? field : 'name'])) {
        const { items, total } = await names(`${ADMIN}/${resource}?${filter}=a_b`);
        expect([total, items[0].id], `${resource} by ${filter}`).to.eql([1, id]);
        expect(await names(`${ADMIN}/${resource}?${filter}=a`)).to.include({ total: 0 });
      }
    }
    expect((await names(`${AUTH}/roles?name=Auditor`)).roles.map(({ id }) => id)).to.eql(['auditor']);
    const scoped = await hostKey(app, [['policies.read', 'policy', 1]]);
    expect(await names(`${ADMIN}/policies?name=a_b`, scoped)).to.include({ total: 0 });
  });

  it('says when a role was made, and when it or its permissions last changed', async () => {
    const path = `${AUTH}/roles/desk`;
    const created_at = app.clock.in(0);
    await app.admin.post(`${AUTH}/roles`, { name: 'Desk' }).expect(201);
    for (const change of [
      () => app.admin.put(path, { description: 'Front' }),
      () => app.admin.post(`${path}/permissions`, { permission: 'ips.read' }),
      () => app.admin.delete(`${path}/permissions/ips.read`),
    ]) {
      app.clock.advance(SECOND);
      await change();
      expect((await app.admin.get(path)).body.role).to.include({ created_at, updated_at: app.clock.in(0) });
    }
  });
});
