import { expect } from 'chai';
import { MINUTE, SECOND } from '#src/platform/time/clock.js';
import { SERVICE_TOKEN } from '../../support/app.js';
import { APP, Delegation } from '../../support/delegation.js';
import { eventually } from '../../support/http.js';

const REQUEST = '/api/v1/apps/request-access';
const VALID = { app_client_id: APP, requested_role: 'viewer' };

describe('an access request', () => {
  let site, app, person, strict, paranoid;

  before(async () => {
    site = await Delegation.start({ env: { UI_ORIGIN: 'https://irdb.example.org' }, keep: true });
    app = site.app;
    strict = await app.find('policies', 'strict');
    paranoid = await app.find('policies', 'paranoid');
  });
  beforeEach(async () => (person = await site.addPerson('operator')));

  it('is a draft that only its own client can poll, until a person approves it', async () => {
    const request = await site.requestAccess({ requested: { policies: ['strict', 'none such'] } });
    expect(request.id).to.match(/^[\da-f]{32}$/);
    const review_url = `https://irdb.example.org/app/access-requests/${request.id}`;
    const draft = { id: request.id, status: 'draft', review_url, expires_at: app.clock.in(10 * MINUTE) };
    expect(await request.poll()).to.eql(draft);
    for (const app_client_id of ['other-app', APP.toUpperCase(), `${APP} `]) {
      await app.anonymous.get(request.path).query({ app_client_id }).expect(404, { error: 'not_found' });
    }
    await app.anonymous
      .get(`${request.path}0`)
      .query({ app_client_id: APP })
      .expect(404, { error: 'not_found' });

    await person.post(`${request.path}/approve`, { role: 'viewer', policies: [strict.id] }).expect(200);
    const polled = await request.poll();
    expect(polled).to.include({ status: 'approved', role: 'viewer', expires_at: null });
    expect(polled.approved).to.deep.include({ policies: [{ id: strict.id, name: 'strict' }], lists: [] });
    const [row] = await site.audited('app.approved');
    expect(row).to.include({ actor_kind: 'user', actor_id: person.id });
    expect(row.details).to.deep.include({ app_client_id: APP, role: 'viewer', policies: [strict.id] });
  });

  it('is refused with the field that is wrong', async () => {
    for (const [field, value] of [
      ['requested_role', 'admin'],
      ['app_client_id', ''],
      ['app_client_id', 'cоnsole'],
      ['requested', { lists: ['tokens'] }],
      ['requested', { users: [1] }],
      ['redirect_url', 'javascript:alert(1)'],
      ['redirect_url', ' JavaScript://example.org/%0Aalert(1)'],
      ['redirect_url', 'data:text/html,x'],
      ['redirect_url', 'https://irdb.example.org@elsewhere.example/'],
      ['redirect_url', '/relative'],
    ]) {
      const { body } = await app.anonymous.post(REQUEST, { ...VALID, [field]: value }).expect(400);
      expect(body.details).to.have.all.keys(field);
    }
  });

  it('lasts 10 minutes', async () => {
    const request = await site.requestAccess();
    app.clock.advance(10 * MINUTE - 1);
    expect((await request.poll()).status).to.equal('draft');
    app.clock.advance(1);
    expect((await request.poll()).status).to.equal('expired');
    expect(
      (await person.post(`${request.path}/approve`, { role: 'viewer' }).expect(409)).body.error,
    ).to.equal('expired');
  });

  it('offers what was asked for, as far as the person has it', async () => {
    const reporter = await app.addReporter();
    const requested = { policies: [strict.id, 'moderate'], lists: ['manual-blocks'] };
    const { path } = await site.requestAccess({ requested });
    const reviewBy = async (who) => (await who.get(`${path}/review`).expect(200)).body;

    const { roles, choices } = await reviewBy(person);
    expect(roles).to.eql(['viewer', 'operator']);
    expect(choices.policies.map(({ name }) => name)).to.eql(['moderate', 'strict']);
    expect(choices).to.deep.include({ reporters: [], lists: ['manual_blocks'] });
    const ofViewer = await reviewBy(await site.addPerson('viewer'));
    expect([ofViewer.roles, ofViewer.choices.lists]).to.eql([['viewer'], []]);
    const ofAdmin = await reviewBy(await site.addPerson('admin'));
    expect(ofAdmin.roles).to.eql(['viewer', 'operator']);
    expect(ofAdmin.choices.reporters).to.eql([{ id: reporter.id, name: reporter.name }]);
  });

  it('cannot be approved beyond what was asked for, beyond the person, or as admin', async () => {
    const viewer = await site.addPerson('viewer');
    const admin = await site.addPerson('admin');
    const consumer = await app.addConsumer();
    const modest = await site.requestAccess({ requested_role: 'viewer' });
    await admin.post(`${modest.path}/approve`, { role: 'operator' }).expect(400);

    const request = await site.requestAccess({ requested: { policies: ['strict'], lists: ['allowlist'] } });
    const approve = (who, fields) => who.post(`${request.path}/approve`, { role: 'operator', ...fields });
    await approve(admin, { role: 'admin' }).expect(400);
    await approve(viewer).expect(403);
    await approve(await site.addPerson('none'), { role: 'viewer' }).expect(403);
    await approve(person, { policies: [paranoid.id] }).expect(400);
    await approve(person, { consumers: [consumer.id] }).expect(400);
    await approve(person, { lists: ['manual_blocks'] }).expect(400);
    await approve(person, { role: 'viewer', lists: ['allowlist'] }).expect(400);
    expect((await request.poll()).status).to.equal('draft');
  });

  it('is approved by a person from the provider, and by nobody else', async () => {
    const approved = await site.approve(person, { role: 'operator' });
    const { body: local } = await app.service.post('/api/v1/auth/users/upsert-local', { username: 'admin' });
    const { path } = await site.requestAccess();
    const approve = (who) => who.post(`${path}/approve`, { role: 'viewer' });
    await approve(app.anonymous).expect(401);
    await approve(app.admin).expect(401);
    await approve(approved).expect(403);
    await approve(app.as(SERVICE_TOKEN, { 'X-Acting-User-Id': String(local.user_id) })).expect(403);
    await approve(await site.logIn(person)).expect(200);
  });

  it('is decided once', async () => {
    const request = await site.requestAccess();
    const other = await site.addPerson('viewer');
    await person.post(`${request.path}/deny`).expect(204);
    await person.post(`${request.path}/deny`).expect(409);
    await person.post(`${request.path}/approve`, { role: 'viewer' }).expect(409);
    await other.get(`${request.path}/review`).expect(409);
    expect((await request.poll()).status).to.equal('denied');
    await app
      .as(await site.sign({ sub: person.subject }))
      .get('/api/v1/admin/me')
      .expect(401);
  });

  it('takes one of two approvals at once', async () => {
    const { path } = await site.requestAccess();
    const other = await site.addPerson('viewer');
    const answers = await Promise.all(
      [person, other].map((who) => who.post(`${path}/approve`, { role: 'viewer' })),
    );
    expect(answers.map(({ status }) => status)).to.have.members([200, 409]);
  });

  it('replaces the earlier approval of that app by that person, with its tokens', async () => {
    const colleague = await site.approve(await site.addPerson('viewer'), {
      role: 'viewer',
      policies: [strict.id],
    });
    await site.approve(person, { role: 'viewer' }, { app_client_id: 'other-app' });
    const first = await site.approve(person, { role: 'viewer', policies: [strict.id] });
    const { body } = await site.exchange(first.jwt).expect(200);

    const requests = [await site.requestAccess(), await site.requestAccess()];
    const approval = { role: 'viewer', policies: [paranoid.id] };
    await Promise.all(requests.map(({ path }) => person.post(`${path}/approve`, approval).expect(200)));
    const statuses = await Promise.all(requests.map(async ({ poll }) => (await poll()).status));
    expect(statuses).to.have.members(['approved', 'replaced']);
    await app.as(body.access_token).get('/api/v1/admin/me').expect(401);
    await first.get(`/api/v1/admin/policies/${strict.id}`).expect(403);
    await first.get(`/api/v1/admin/policies/${paranoid.id}`).expect(200);
    await colleague.get(`/api/v1/admin/policies/${strict.id}`).expect(200);
    const { body: mine } = await person.get('/api/v1/apps').expect(200);
    expect(mine.items.map((item) => item.app_client_id)).to.eql([APP, 'other-app']);
  });

  it('is listed with its last use for its person, who alone can revoke it', async () => {
    const approved = await site.approve(person, { role: 'viewer' });
    const admin = await site.addPerson('admin');
    await approved.get('/api/v1/admin/me').expect(200);
    await eventually(async () =>
      expect((await person.get('/api/v1/apps')).body.items[0].last_used_at).to.equal(app.clock.in(0)),
    );
    expect((await admin.get('/api/v1/apps')).body.total).to.equal(0);
    await admin.delete(`/api/v1/apps/${approved.id}`).expect(404);
    await person.delete(`/api/v1/apps/${approved.id}`).expect(204);
    expect((await person.get('/api/v1/apps')).body.total).to.equal(0);
    expect((await site.audited('app.revoked')).at(-1)).to.include({ actor_id: person.id });
  });
});

describe('asking for access', () => {
  it('is throttled for each IPv4 address and each IPv6 /64', async () => {
    const { app } = await Delegation.start({ env: { TRUSTED_PROXIES: '127.0.0.1' } });
    const from = (address) => app.anonymous.post(REQUEST, VALID).set('X-Forwarded-For', address);
    await Promise.all(Array.from({ length: 60 }, (_, host) => from(`2001:db8::${host}`).expect(201)));
    await from('2001:db8::ffff').expect(429).expect('Retry-After', '1');
    await from('2001:db8:0:1::1').expect(201);
    await from('192.0.2.1').expect(201);
    app.clock.advance(SECOND);
    await from('2001:db8::1').expect(201);
  });

  it('names OIDC_API_AUDIENCE when it is not set', async () => {
    const { app } = await Delegation.start({ env: { OIDC_API_AUDIENCE: '' } });
    const { body } = await app.anonymous.post(REQUEST, VALID).expect(404);
    expect(body.details).to.have.all.keys('OIDC_API_AUDIENCE');
  });
});
