import { expect } from 'chai';
import * as oauth from 'openid-client';
import { SYSTEM } from '#src/api/principal/principal.js';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { Delegation, OAUTH } from '../../support/delegation.js';

const ME = '/api/v1/admin/me';

describe('the tokens of a login', () => {
  let site, app, person;

  before(async () => {
    site = await Delegation.start({ keep: true });
    app = site.app;
  });
  beforeEach(async () => (person = await site.addPerson('operator')));

  const refresh = ({ refresh_token }) => site.form('refresh', { refresh_token });
  const me = ({ access_token }) => app.as(access_token).get(ME);

  it('last 15 minutes, and are rotated by either route', async () => {
    const first = await site.logIn(person);
    app.clock.advance(15 * MINUTE - 1);
    await me(first).expect(200);
    app.clock.advance(1);
    await me(first).expect(401, { error: 'unauthorized' });

    const { body: second } = await app.anonymous.post(`${OAUTH}/refresh`, {
      refresh_token: first.refresh_token,
    });
    expect(second.refresh_token).to.not.equal(first.refresh_token);
    const grant = { grant_type: 'refresh_token', refresh_token: second.refresh_token, client_id: 'ignored' };
    const { body: third } = await site.form('token', grant).expect(200);
    await me(second).expect(200);
    await me(third).expect(200);
  });

  it('are all revoked when an old refresh token is used again, and no other login is', async () => {
    const first = await site.logIn(person);
    const other = await site.logIn(person);
    const { body: second } = await refresh(first).expect(200);
    const { body: third } = await refresh(second).expect(200);
    expect((await refresh(first).expect(400)).body.error).to.equal('invalid_grant');
    for (const tokens of [first, second, third]) await me(tokens).expect(401);
    await refresh(third).expect(400);
    await me(other).expect(200);
    const row = (await site.audited('login.revoked')).at(-1);
    expect(row).to.deep.include({ actor_id: person.id, details: { reason: 'refresh_token_reused' } });
  });

  it('never fork: of two refreshes at once, one fails and ends the login', async () => {
    const login = await site.logIn(person);
    const answers = await Promise.all([refresh(login), refresh(login)]);
    expect(answers.map(({ status }) => status)).to.have.members([200, 400]);
    await me(answers.find(({ ok }) => ok).body).expect(401);
  });

  it('end after seven days, however often they are refreshed', async () => {
    let tokens = await site.logIn(person);
    for (const wait of [3 * DAY, 3 * DAY, DAY - MINUTE]) {
      app.clock.advance(wait);
      tokens = (await refresh(tokens).expect(200)).body;
    }
    expect(tokens.expires_in).to.equal(60);
    app.clock.advance(MINUTE);
    await me(tokens).expect(401);
    await refresh(tokens).expect(400);
  });

  it("have the person's current roles", async () => {
    const login = await site.logIn(person);
    const block = () => login.post('/api/v1/admin/manual-blocks', { value: '192.0.2.1' });
    await site.setRole(person, 'viewer');
    await block().expect(403);
    await app.admin.post(`/api/v1/admin/users/${person.id}/roles`, { role_id: 'operator' }).expect(204);
    await block().expect(201);
  });

  it('stop when the person is disabled, and stay so', async () => {
    const login = await site.logIn(person);
    await app.change('users', person.id, { disabled: true });
    await me(login).expect(403, { error: 'user_disabled' });
    await refresh(login).expect(400);
    await app.change('users', person.id, { disabled: false });
    await me(login).expect(401);
    await refresh(login).expect(400);
  });

  for (const kind of ['access_token', 'refresh_token']) {
    it(`all end when the ${kind} is revoked`, async () => {
      const login = await site.logIn(person);
      await me(login).expect(200);
      await site.form('revoke', { token: login[kind], token_type_hint: 'wrong' }).expect(200, '');
      await me(login).expect(401);
      await refresh(login).expect(400);
      await site.form('revoke', { token: login[kind] }).expect(200);
    });
  }

  it('cannot be refreshed once the host has revoked the user token', async () => {
    const login = await site.logIn(person);
    const { id } = await app.db.knex('api_tokens').where({ user_id: person.id }).first();
    await app.services.tokens.revoke(SYSTEM, id);
    await me(login).expect(401);
    app.clock.advance(DAY);
    await refresh(login).expect(400);
  });

  it('cannot stand in for each other, and revoking spares every other kind', async () => {
    const login = await site.logIn(person);
    await me({ access_token: login.refresh_token }).expect(401);
    await refresh({ refresh_token: login.access_token }).expect(400);
    await site.form('revoke', { token: 'unknown' }).expect(200);
    const { body } = await site.form('revoke', { token: app.adminToken }).expect(400);
    expect(body.error).to.equal('unsupported_token_type');
    await app.admin.get(ME).expect(200);
  });

  it('can be refreshed and revoked by a standard OAuth client', async () => {
    const endpoint = (route) => `${app.url}${OAUTH}/${route}`;
    const server = {
      issuer: app.url,
      token_endpoint: endpoint('token'),
      revocation_endpoint: endpoint('revoke'),
    };
    const client = new oauth.Configuration(server, 'any');
    oauth.allowInsecureRequests(client);
    const tokens = await oauth.refreshTokenGrant(client, (await site.logIn(person)).refresh_token);
    await me(tokens).expect(200);
    await oauth.tokenRevocation(client, tokens.refresh_token);
    const refusal = await oauth.refreshTokenGrant(client, tokens.refresh_token).catch((error) => error);
    expect(refusal).to.include({ error: 'invalid_grant', status: 400 });
  });

  it('are in no table, and neither is the code', async () => {
    const grant = await site.authorize(person.subject);
    const { body } = await site.form('token', grant).expect(200);
    const tables = ['api_tokens', 'oauth_logins', 'oauth_families', 'oauth_refresh_tokens', 'audit_log'];
    const stored = JSON.stringify(await Promise.all(tables.map((table) => app.db.knex(table))));
    for (const secret of [grant.code, grant.code_verifier, body.access_token, body.refresh_token]) {
      expect(stored).to.not.include(secret);
    }
  });
});

describe('the cleanup job', () => {
  it('removes ended logins, drafts and app tokens, and nothing that still works', async () => {
    const site = await Delegation.start({ env: { OAUTH_LOGIN_SECONDS: '7200' } });
    const { app } = site;
    const person = await site.addPerson('viewer');
    await site.logIn(person);
    await site.startLogin();
    await site.requestAccess();
    await site.exchange((await site.approve(person, { role: 'viewer' })).jwt).expect(200);
    app.clock.advance(3 * HOUR + 1);
    const live = await site.logIn(person);

    await app.admin.post('/api/v1/admin/jobs/trigger/cleanup').expect(200);
    expect(await app.db.knex('api_tokens').pluck('kind')).to.have.members(['service', 'admin', 'user']);
    expect(await app.db.knex('app_requests').pluck('status')).to.eql(['approved']);
    for (const table of ['oauth_logins', 'oauth_families', 'oauth_refresh_tokens']) {
      expect(await app.db.knex(table), table).to.have.length(1);
    }
    await site.form('refresh', { refresh_token: live.refresh_token }).expect(200);
  });
});
