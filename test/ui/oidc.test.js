import { expect } from 'chai';
import { MINUTE } from '#src/platform/time/clock.js';
import { newSigningKey, startProvider } from '../support/oidc-provider.js';
import { Visitor, addUi, startAppWithUi } from '../support/ui.js';

const atCallback = ({ pathname }) => pathname === '/oidc/callback';

async function start({ ada, env, ...options } = {}) {
  const accounts = { ada: { name: 'Ada', email: 'ada@example.org', groups: ['ops'], ...ada } };
  const provider = await startProvider({ accounts, ...options });
  const app = await startAppWithUi({ env: { ...provider.env, ...env } });
  await app.create('oidc-role-mappings', { group_id: 'ops', role: 'operator' });
  await app.create('oidc-role-mappings', { group_id: 'staff', role: 'viewer' });
  const refreshes = [];
  provider.provider.on(
    'grant.success',
    ({ oidc }) => oidc.params.refresh_token && refreshes.push(oidc.params),
  );
  return { provider, app, refreshes, visitor: new Visitor(app.ui.url) };
}

async function roleOf(visitor) {
  return /Roles (\S+) User id/.exec((await visitor.get('/app/me')).words)?.[1];
}

describe('signing in through OIDC', () => {
  it('starts the code flow with PKCE, state and nonce', async () => {
    const { visitor, app } = await start();
    const sent = Object.fromEntries(new URL((await visitor.get('/login/oidc')).location).searchParams);
    expect(sent).to.include({ response_type: 'code', code_challenge_method: 'S256' });
    expect(sent.redirect_uri).to.equal(`${app.ui.url}/oidc/callback`);
    for (const name of ['state', 'nonce', 'code_challenge']) expect(sent[name]).to.have.length.above(40);
  });

  it('gives the role of the groups, and returns to the page that was asked for', async () => {
    const { visitor } = await start();
    const page = await visitor.signInAs('ada', { start: '/login/oidc?return_to=%2Fapp%2Fme' });
    expect(page.url.pathname).to.equal('/app/me');
    expect(page.words).to.include('ada@example.org').and.include('Roles operator');
  });

  it('turns the local admin off unless it is asked for', async () => {
    const { visitor, app } = await start();
    expect((await visitor.get('/login')).text).not.to.include('/login/local');
    const both = new Visitor((await addUi(app, { LOCAL_ADMIN_ENABLED: 'true' })).url);
    await both.signIn();
    expect(await roleOf(both)).to.equal('admin');
    visitor.cookies = both.cookies;
    expect(await roleOf(visitor)).to.equal(undefined);
  });

  it('reads groups from userinfo when the ID token has none', async () => {
    const { visitor } = await start({ configuration: { conformIdTokenClaims: true } });
    await visitor.signInAs('ada');
    expect(await roleOf(visitor)).to.equal('operator');
  });

  it('reads groups from a nested claim', async () => {
    const { visitor } = await start({
      ada: { realm_access: { roles: ['staff'] } },
      configuration: { claims: { profile: ['realm_access', 'groups'] } },
      env: { OIDC_GROUPS_CLAIM: 'realm_access.roles' },
    });
    await visitor.signInAs('ada');
    expect(await roleOf(visitor)).to.equal('viewer');
  });

  it('sends a person with no permission to /no-access, not signed in', async () => {
    const { visitor } = await start({ ada: { groups: ['sales'] } });
    expect((await visitor.signInAs('ada')).url.pathname).to.equal('/no-access');
    expect((await visitor.get('/app/dashboard')).location).to.equal('/login');
  });

  it('names a group overage, and gives no default role', async () => {
    const overage = {
      _claim_names: { groups: 'src1' },
      _claim_sources: { src1: { endpoint: 'https://graph.example' } },
    };
    const { visitor } = await start({
      ada: { groups: undefined, ...overage },
      env: { OIDC_DEFAULT_ROLE: 'viewer' },
    });
    expect((await visitor.signInAs('ada')).words)
      .to.include('Group overage')
      .and.include('_claim_names');
    expect(await roleOf(visitor)).to.equal(undefined);
  });

  it('finishes a login only once, and only in the browser that began it', async () => {
    const { visitor, app } = await start();
    const { location } = await visitor.signInAs('ada', { stopAt: atCallback });
    const before = new Map(visitor.cookies);
    const other = new Visitor(app.ui.url);
    await other.get('/login/oidc');
    expect((await other.get(location)).status).to.equal(400);
    expect((await visitor.get(location.replace('state=', 'state=x'))).status).to.equal(400);
    expect((await visitor.get(location)).location).to.equal('/app/dashboard');
    other.cookies = before;
    expect((await other.get(location)).status).to.equal(400);
  });

  it('refuses an ID token with another nonce', async () => {
    const { visitor } = await start();
    const url = new URL((await visitor.get('/login/oidc')).location);
    url.searchParams.set('nonce', 'another');
    expect((await visitor.signInAs('ada', { start: url })).words).to.include('nonce');
    expect(await roleOf(visitor)).to.equal(undefined);
  });

  it('refuses an ID token that the published key did not sign', async () => {
    const { visitor, provider } = await start();
    const { kty, n, e } = newSigningKey();
    const keys = JSON.stringify({ keys: [{ kty, n, e, kid: provider.signingKey.kid }] });
    provider.intercept = ({ url }, response) =>
      url === '/jwks' && response.setHeader('Content-Type', 'application/json').end(keys);
    expect((await visitor.signInAs('ada')).words).to.include('signature');
    expect(await roleOf(visitor)).to.equal(undefined);
  });

  it('takes keys that cannot be fetched for an outage', async () => {
    const { visitor, provider } = await start();
    provider.intercept = ({ url }, response) => url === '/jwks' && response.writeHead(502).end();
    expect(await visitor.signInAs('ada')).to.include({ status: 503 });
  });

  it('names the issuer to set, when the provider has another', async () => {
    const { visitor, provider } = await start();
    const body = JSON.stringify({ issuer: `${provider.issuer}/o/irdb/` });
    provider.intercept = (_request, response) =>
      response.setHeader('Content-Type', 'application/json').end(body);
    expect((await visitor.get('/login/oidc')).words).to.include(`Set OIDC_ISSUER=${provider.issuer}/o/irdb/`);
  });

  it("shows the provider's own refusal", async () => {
    const { visitor } = await start({ env: { OIDC_CLIENT_SECRET: 'wrong' } });
    expect((await visitor.signInAs('')).words).to.include('access_denied');
    expect((await visitor.signInAs('ada')).words).to.include('invalid_client');
  });

  it('says when the provider is down, and works once it is back', async () => {
    const { visitor, provider } = await start();
    provider.intercept = (_request, response) => response.writeHead(502).end();
    expect(await visitor.get('/login/oidc')).to.include({ status: 503 });
    provider.intercept = undefined;
    await visitor.signInAs('ada');
    expect(await roleOf(visitor)).to.equal('operator');
  });

  describe('refreshing', () => {
    it('re-reads the groups, once for many requests on two replicas', async () => {
      const { visitor, app, provider, refreshes } = await start();
      await visitor.signInAs('ada');
      const replica = Object.assign(new Visitor((await addUi(app)).url), { cookies: visitor.cookies });
      provider.accounts.ada.groups = ['staff'];
      expect(await roleOf(visitor)).to.equal('operator');

      for (const round of [1, 2]) {
        app.clock.advance(5 * MINUTE);
        const roles = await Promise.all([visitor, replica, visitor, replica, visitor, replica].map(roleOf));
        expect(new Set(roles)).to.deep.equal(new Set(['viewer']));
        expect(refreshes).to.have.length(round);
      }
    });

    it('signs out when the provider refuses', async () => {
      const { visitor, app, provider } = await start();
      await visitor.signInAs('ada');
      delete provider.accounts.ada;
      app.clock.advance(5 * MINUTE);
      const page = await visitor.open('/app/me');
      expect(page.url.pathname).to.equal('/login');
      expect(page.words).to.include('invalid_grant');
    });

    it('signs out a person who has lost their last group', async () => {
      const { visitor, app, provider } = await start();
      await visitor.signInAs('ada');
      provider.accounts.ada.groups = [];
      app.clock.advance(5 * MINUTE);
      expect((await visitor.get('/app/me')).location).to.equal('/no-access');
      expect((await visitor.get('/app/dashboard')).location).to.equal('/login');
    });

    it('keeps the session through an outage of the provider, and tries again', async () => {
      const { visitor, app, provider } = await start();
      await visitor.signInAs('ada');
      provider.accounts.ada.groups = ['staff'];
      for (const fail of [
        (_, response) => response.writeHead(503).end('busy'),
        (request) => request.destroy(),
      ]) {
        provider.intercept = fail;
        app.clock.advance(5 * MINUTE);
        expect(await roleOf(visitor)).to.equal('operator');
      }
      provider.intercept = undefined;
      app.clock.advance(MINUTE);
      expect(await roleOf(visitor)).to.equal('viewer');
    });
  });
});
