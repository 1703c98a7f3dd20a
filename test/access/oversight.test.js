import { expect } from 'chai';
import { MINUTE, SECOND } from '#src/platform/time/clock.js';
import { rotateToken } from '#src/access/keys/rotate.js';
import { SERVICE_TOKEN } from '../support/app.js';
import { Delegation } from '../support/delegation.js';
import { eventually } from '../support/http.js';
import { addUi, adminOf } from '../support/ui.js';
import { capturedLog } from './captured-log.js';
import { ADMIN, hostKey, keyMadeBy } from './team.js';

const ME = `${ADMIN}/me`;

describe("an admin's view of what acts for others", () => {
  const { log, text: logged } = capturedLog('info');
  let site, app, person;
  before(async () => ({ app } = site = await Delegation.start({ keep: true, log })));
  beforeEach(async () => (person = await site.addPerson('admin')));

  const listed = async (what) =>
    (await app.admin.get(`${ADMIN}/${what}user_id=${person.id}`).expect(200)).body.items;
  const refresh = ({ refresh_token }) => site.form('refresh', { refresh_token });

  it('lists and revokes apps', async () => {
    const approved = await site.approve(person, { role: 'viewer' });
    const other = await site.approve(await site.addPerson('viewer'), { role: 'viewer' });
    expect((await listed('apps?name=soc-console&')).map(({ id }) => id)).to.eql([approved.id]);
    await app.admin.delete(`${ADMIN}/apps/${approved.id}`).expect(204);
    await app.admin.delete(`${ADMIN}/apps/${approved.id}`).expect(404);
    await approved.get(ME).expect(401);
    await other.get(ME).expect(200);
    const row = (await site.audited('app.revoked')).at(-1);
    expect([row.actor_kind, row.details.user_id]).to.eql(['admin-token', person.id]);
  });

  it('lists and revokes user tokens, and logins whose token has run out', async () => {
    const first = await site.logIn(person);
    const [token] = await listed('tokens?kind=user&');
    await app.admin.delete(`${ADMIN}/tokens/${token.id}`).expect(204);
    await first.get(ME).expect(401);
    expect(await listed('logins?')).to.eql([]);

    const second = await site.logIn(person);
    app.clock.advance(20 * MINUTE);
    const [login] = await listed('logins?');
    await app.admin.delete(`${ADMIN}/logins/${login.id}`).expect(204);
    await app.admin.delete(`${ADMIN}/logins/${login.id}`).expect(404);
    for (const each of [first, second]) await refresh(each).expect(400);
    expect((await site.audited('login.revoked')).at(-1)).to.include({ actor_kind: 'admin-token' });
    app.clock.advance(-20 * MINUTE);
  });

  it("does both on the person's page", async () => {
    const approved = await site.approve(person, { role: 'viewer' });
    const login = await site.logIn(person);
    const admin = await adminOf(await addUi(app, { LOCAL_ADMIN_ENABLED: 'true' }));
    const { text, words } = await admin.open(`/app/users/${person.id}`);
    expect(words).to.include('soc-console').and.include('irdb_usr');
    for (const [, href] of text.matchAll(/href="(\/app\/users[^"]*revoke)"/g)) await admin.fill(href);
    for (const client of [approved, login]) await client.get(ME).expect(401);
  });

  it("voids a disabled person's rotated keys and untraded codes, and spares the machines that they set up", async () => {
    const key = await keyMadeBy(app, person, 'admin');
    const successor = app.as((await rotateToken(app.db, key.id, MINUTE)).raw_token);
    const { id: consumer_id } = await app.addConsumer();
    const { raw_token } = (await key.post(`${ADMIN}/tokens`, { kind: 'consumer', consumer_id })).body;
    const { code, code_verifier } = await site.authorize(person.subject);
    await app.change('users', person.id, { disabled: false });
    await key.get(ME).expect(200);

    for (const disabled of [true, false]) await app.change('users', person.id, { disabled });
    for (const client of [key, successor]) await client.get(ME).expect(401);
    await site.form('token', { code, code_verifier }).expect(400);
    await app.as(raw_token).get('/api/v1/blocklist').expect(200);
    await (await keyMadeBy(app, person, 'viewer')).get(ME).expect(200);
  });

  it('has the caller of every 403 in the log', async () => {
    async function lineOf(request) {
      const id = (await request.expect(403)).headers['x-request-id'];
      return JSON.parse(
        logged()
          .split('\n')
          .find((line) => line.includes(id)),
      );
    }
    const viewer = await hostKey(app, 'viewer', { name: 'peek' });
    const approved = await site.approve(person, { role: 'viewer' });
    const key = await keyMadeBy(app, person, 'admin');
    const tokens = `${ADMIN}/tokens`;
    expect(await lineOf(viewer.get(tokens))).to.include({
      actor_kind: 'admin-token',
      actor_id: viewer.id,
      actor_name: 'peek',
    });
    expect(await lineOf(approved.get(tokens))).to.include({
      actor_kind: 'app',
      actor_id: approved.id,
      user_id: person.id,
    });
    const forNobody = app.as(SERVICE_TOKEN, { 'X-Acting-User-Id': '999' });
    expect(await lineOf(forNobody.get(ME))).to.include({ actor_kind: 'service', user_id: 999 });

    await app.change('users', person.id, { disabled: true });
    expect(await lineOf(key.get(ME))).to.include({
      actor_kind: 'admin-token',
      actor_id: key.id,
      user_id: person.id,
    });
    for (const request of [
      person.get(ME),
      app.service.post('/api/v1/auth/users/upsert-oidc', { subject: person.subject }),
    ]) {
      expect(await lineOf(request)).to.include({ actor_kind: 'user', actor_id: person.id });
    }
    expect(logged()).not.to.match(/irdb_\w{3}_/);
  });

  describe('a long poll', () => {
    /** Answers once the poll waits, with the promise of its status. */
    async function startPoll(fields) {
      const { id: consumer_id, policyId } = await app.addConsumer({ policy: {} });
      const client = await app.addToken({ kind: 'consumer', consumer_id, ...fields });
      const { cursor } = (await client.get('/api/v1/blocklist/changes').expect(200)).body;
      await app.settled();
      const status = client
        .get(`/api/v1/blocklist/changes?since=${cursor}&wait=50`)
        .then((answer) => answer.status);
      const list = await app.services.lists.of(policyId);
      await eventually(() => expect(list.waiting).to.equal(1));
      return { tokenId: client.tokenId, status };
    }

    it('ends when its token expires', async () => {
      const { status } = await startPoll({ expires_at: app.clock.in(100) });
      app.clock.advance(100);
      expect(await status).to.equal(401);
    });

    it('hears of no change after that', async () => {
      const { status } = await startPoll({ expires_at: app.clock.in(40 * SECOND) });
      app.clock.advance(40 * SECOND);
      await app.block('192.0.2.99');
      expect(await status).to.equal(401);
    });

    it('ends when a rotation cuts its token short', async () => {
      const { tokenId, status } = await startPoll();
      await rotateToken(app.db, tokenId, 100);
      app.clock.advance(100);
      expect(await status).to.equal(401);
    });
  });
});
