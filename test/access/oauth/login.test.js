import { expect } from 'chai';
import { MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../../support/app.js';
import { Delegation, EXCHANGE, OAUTH, REDIRECT_URI, pkce } from '../../support/delegation.js';

const ME = '/api/v1/admin/me';
const LISTED = 'https://console.example.org/back?tenant=7';
const validStart = () => ({ redirect_uri: REDIRECT_URI, code_challenge: pkce().challenge, state: 'abc' });

describe('a login for a user token', () => {
  let site, app, person;

  before(async () => {
    const env = {
      OAUTH_REDIRECT_URIS: `${LISTED}, org.example.app:/back`,
      UI_ORIGIN: 'https://irdb.example.org',
    };
    site = await Delegation.start({ env, keep: true });
    app = site.app;
    person = await site.addPerson('operator');
  });

  const start = (fields) => app.anonymous.post(`${OAUTH}/start`, { ...validStart(), ...fields });

  it('creates the user from their claims, and gives a token that acts and is audited as them', async () => {
    await app.create('oidc-role-mappings', { group_id: 'noc', role: 'operator' });
    site.provider.accounts.newcomer = { name: 'New Comer', email: 'new@example.org', groups: ['noc'] };
    const { code, code_verifier, state } = await site.authorize('newcomer');
    expect(state).to.equal('of-the-client');

    const { body, headers } = await app.anonymous.post(`${OAUTH}/token`, { code, code_verifier }).expect(200);
    expect(body).to.include({ token_type: 'Bearer', expires_in: 900 });
    expect(body.access_token).to.match(/^irdb_usr_[A-Z2-7]{32}$/);
    expect(headers).to.include({ 'cache-control': 'no-store', pragma: 'no-cache' });

    const user = app.as(body.access_token, { 'X-Acting-User-Id': String(person.id) });
    const { body: me } = await user.get(ME).expect(200);
    expect(me).to.include({ display_name: 'New Comer', role: 'operator', source: 'oidc' });
    await user.post('/api/v1/admin/manual-blocks', { value: '192.0.2.1' }).expect(201);
    await user.get('/api/v1/admin/reporters').expect(403);
    await user.get('/api/v1/blocklist').expect(401);
    expect((await site.audited('manual_block.created'))[0]).to.include({
      actor_kind: 'user',
      actor_id: me.user_id,
    });
    expect(await app.db.knex('api_tokens').where({ user_id: me.user_id }).pluck('kind')).to.eql(['user']);
  });

  it('sends the browser back only to loopback, or to a URI that is listed exactly', async () => {
    const good = ['http://localhost:1/', 'http://[::1]:8000/cb?x=1', LISTED, 'org.example.app:/back'];
    for (const redirect_uri of good) await start({ redirect_uri }).expect(200);
    for (const redirect_uri of [
      'javascript:alert(1)',
      'javascript://127.0.0.1/%0Aalert(1)',
      'data:text/html,x',
      'http://127.0.0.1.example.org/',
      'http://localhost@example.org/',
      'http://user@127.0.0.1/',
      'http://127.0.0.1\\@example.org/',
      'http://127.0.0.1/#fragment',
      'http://127.0.0.1/\r\nSet-Cookie: a=b',
      '//127.0.0.1/',
      'https://console.example.org/back',
      `${LISTED}&more`,
      '',
    ]) {
      const { body } = await start({ redirect_uri }).expect(400);
      expect(body.error, redirect_uri).to.equal('invalid_request');
      expect(body.error_description).to.include('redirect_uri');
    }
  });

  it("keeps the query of the client's URI, and gives its state back unchanged", async () => {
    const { url } = await site.startLogin({ redirect_uri: LISTED, state: 'a b&c=%20#' });
    const back = await site.browse(person.subject, url, 'https://console.example.org');
    expect(Object.fromEntries(back.searchParams)).to.include({ tenant: '7', state: 'a b&c=%20#' });
  });

  it('insists on PKCE with S256', async () => {
    await start({ code_challenge: undefined }).expect(400);
    await start({ code_challenge: 'short' }).expect(400);
    await start({ code_challenge_method: 'plain' }).expect(400);
  });

  it('names a callback only on a host that the settings name', async () => {
    const { body } = await start().set('Host', 'irdb.example.org:8081').expect(200);
    const callback = new URL(body.authorization_url).searchParams.get('redirect_uri');
    expect(callback).to.equal(`http://irdb.example.org:8081${OAUTH}/callback`);
    const refusal = await start().set('Host', 'elsewhere.example').expect(400);
    expect(refusal.body.error_description).to.include('OAUTH_CALLBACK_URL');
  });

  it('refuses a replayed code, and revokes what it gave', async () => {
    const grant = await site.authorize(person.subject);
    const { body } = await site.form('token', grant).expect(200);
    expect((await site.form('token', grant).expect(400)).body.error).to.equal('invalid_grant');
    await app.as(body.access_token).get(ME).expect(401);
    await site.form('refresh', { refresh_token: body.refresh_token }).expect(400);
  });

  it('trades a code once when it is sent several times at once', async () => {
    const grant = await site.authorize(person.subject);
    const answers = await Promise.all([1, 2, 3].map(() => site.form('token', grant)));
    expect(answers.map(({ status }) => status)).to.have.members([200, 400, 400]);
  });

  it('gives a code without its verifier no power, not even to end the login', async () => {
    const grant = await site.authorize(person.subject);
    const wrong = { ...grant, code_verifier: pkce().verifier };
    expect((await site.form('token', wrong).expect(400)).body.error).to.equal('invalid_grant');
    await site.form('token', { ...grant, redirect_uri: 'http://127.0.0.1:1/' }).expect(400);
    const { body } = await site.form('token', { ...grant, redirect_uri: REDIRECT_URI }).expect(200);
    await site.form('token', wrong).expect(400);
    await app.as(body.access_token).get(ME).expect(200);
  });

  it('lets a code last a minute, and a login ten', async () => {
    const grant = await site.authorize(person.subject);
    const callback = await site.browse(person.subject, (await site.startLogin()).url, app.url);
    app.clock.advance(MINUTE);
    expect((await site.form('token', grant).expect(400)).body.error).to.equal('invalid_grant');
    app.clock.advance(9 * MINUTE);
    await app.anonymous.get(callback.pathname + callback.search).expect(400);
  });

  it("takes the provider's answer once, and only for the login that it belongs to", async () => {
    const next = async () => site.browse(person.subject, (await site.startLogin()).url, app.url);
    const first = await next();
    const second = await next();
    const third = await next();
    const send = ({ pathname, search }) => app.anonymous.get(pathname + search);
    await send(first).expect(302).expect('Location', /code=/);
    await send(first).expect(400);
    second.searchParams.set('code', third.searchParams.get('code'));
    await send(second)
      .expect(302)
      .expect('Location', /\?error=access_denied/);
    await app.anonymous.get(`${OAUTH}/callback?state=made-up&code=x`).expect(400);
  });

  it('tells the client when the person cancels, or is disabled', async () => {
    expect(await site.authorize('')).to.include({ error: 'access_denied', state: 'of-the-client' });
    const leaver = await site.addPerson('viewer');
    const early = await site.authorize(leaver.subject);
    await app.change('users', leaver.id, { disabled: true });
    const answer = await site.authorize(leaver.subject);
    expect(answer).to.include({ error: 'access_denied' }).and.not.have.property('code');
    expect(answer.error_description).to.include('user_disabled');
    await site.form('token', early).expect(400);
  });

  it('names group overage, and gives no default role in its place', async () => {
    site.provider.accounts.joiner = { name: 'Joiner', hasgroups: true };
    const { error, error_description } = await site.authorize('joiner');
    expect(error).to.equal('access_denied');
    expect(error_description).to.include('Group overage');
    expect(await app.db.knex('users').where({ subject: 'joiner' })).to.eql([]);
  });

  it("answers every fault in OAuth's shape", async () => {
    const errorOf = async (request, status = 400) => {
      const { body } = await request.expect(status);
      expect(body).to.have.all.keys('error', 'error_description');
      return body.error;
    };
    const post = () => app.anonymous.post(`${OAUTH}/token`);
    expect(await errorOf(site.form('token', { grant_type: 'password' }))).to.equal('unsupported_grant_type');
    expect(await errorOf(site.form('token', { code: 'x' }))).to.equal('invalid_request');
    expect(await errorOf(site.form('token', 'code=x&code=y&code_verifier=z'))).to.equal('invalid_request');
    expect(await errorOf(site.form('token', { code: 'x', code_verifier: 'y' }))).to.equal('invalid_grant');
    expect(await errorOf(post().type('json').send('{'))).to.equal('invalid_request');
    expect(await errorOf(post().type('text').send('x'), 415)).to.equal('invalid_request');
  });

  it('can start, finish and be traded on different replicas', async () => {
    const replica = await app.replica();
    const { verifier, url } = await site.startLogin();
    const callback = await site.browse(person.subject, url, app.url);
    const { headers } = await replica.anonymous.get(callback.pathname + callback.search).expect(302);
    const code = new URL(headers.location).searchParams.get('code');
    const { body } = await site.form('token', { code, code_verifier: verifier }).expect(200);
    await replica.as(body.access_token).get(ME).expect(200);
    await site.form('revoke', { token: body.refresh_token }).expect(200);
    await replica.as(body.access_token).get(ME).expect(401);
    await replica.stop();
  });

  it('tells the client when the provider fails in the middle', async () => {
    site.provider.intercept = ({ url }, response) => url === '/token' && response.writeHead(502).end();
    const answer = await site.authorize(person.subject).finally(() => (site.provider.intercept = undefined));
    expect(answer.error).to.equal('temporarily_unavailable');
  });
});

describe('the start of a login', () => {
  it('uses OAUTH_CALLBACK_URL, whatever host is asked for', async () => {
    const OAUTH_CALLBACK_URL = `https://api.example.org${OAUTH}/callback`;
    const { app } = await Delegation.start({ env: { OAUTH_CALLBACK_URL } });
    const { body } = await app.anonymous
      .post(`${OAUTH}/start`, validStart())
      .set('Host', 'elsewhere.example');
    expect(new URL(body.authorization_url).searchParams.get('redirect_uri')).to.equal(OAUTH_CALLBACK_URL);
  });

  it('is 503 while the provider is down, and is throttled', async () => {
    const { app, provider } = await Delegation.start();
    provider.intercept = (_request, response) => response.writeHead(500).end();
    const start = () => app.anonymous.post(`${OAUTH}/start`, validStart());
    expect((await start().expect(503).expect('Retry-After', '5')).body.error).to.equal(
      'temporarily_unavailable',
    );
    await Promise.all(Array.from({ length: 59 }, () => start().expect(503)));
    await start().expect(429);
  });

  it('says that OIDC is off, like every route that needs it', async () => {
    const { anonymous } = await startApp();
    for (const request of [
      anonymous.post(`${OAUTH}/start`, validStart()),
      anonymous.get(`${OAUTH}/callback?state=x&code=y`),
      anonymous.post(`${OAUTH}/token`, { code: 'x', code_verifier: 'y' }),
      anonymous.post(`${OAUTH}/token`, { ...EXCHANGE, subject_token: 'x' }),
      anonymous.post(`${OAUTH}/refresh`, { refresh_token: 'x' }),
      anonymous.post('/api/v1/apps/request-access', { app_client_id: 'x', requested_role: 'viewer' }),
      anonymous.get('/api/v1/apps/access-requests/x?app_client_id=x'),
    ]) {
      const { body, text } = await request.expect(404);
      expect(body.error).to.equal('oidc_disabled');
      expect(text).to.include('OIDC is off');
    }
    await anonymous.get(ME).set('Authorization', 'Bearer eyJhbGciOiJSUzI1NiJ9.e30.c2ln').expect(401);
  });
});
