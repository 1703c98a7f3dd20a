import { expect } from 'chai';
import { hasVerifiedEmail, mergeClaims } from '#src/platform/oidc/claims.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { MINUTE } from '#src/platform/time/clock.js';
import { diagnose } from '../operations/diagnosing.js';
import { Delegation } from '../support/delegation.js';
import { CLIENT, startAuthelia, startAuthentik, startProvider } from '../support/oidc-provider.js';
import { Visitor, addUi, startAppWithUi } from '../support/ui.js';

const ADA = { name: 'Ada', email: 'ada@example.org', email_verified: true, groups: ['ops'] };
const SIGNED_IN = '/app/dashboard';

async function serve(provider, env) {
  const app = await startAppWithUi({ env: { ...provider.env, ...env } });
  await app.create('oidc-role-mappings', { group_id: 'ops', role: 'operator' });
  return app;
}

/** Where the login ends if it works, and else what the page says. */
async function signIn(ui, account = 'ada') {
  const { url, words } = await new Visitor(ui.url).signInAs(account);
  return url.pathname === SIGNED_IN ? SIGNED_IN : words;
}

describe("Authelia's default client", () => {
  it('signs in with no further setting, and its method is remembered', async () => {
    const provider = await startAuthelia({ accounts: { ada: ADA } });
    const { ui } = await serve(provider);
    const page = await new Visitor(ui.url).signInAs('ada', { start: '/login/oidc?return_to=%2Fapp%2Fme' });
    expect(page.words).to.include('Roles operator');
    expect(await signIn(ui)).to.equal(SIGNED_IN);
    expect(provider.methods).to.eql(['client_secret_post', 'client_secret_basic', 'client_secret_basic']);
  });

  it('is sent the method and the scopes that are set, and each refusal names its cure', async () => {
    const provider = await startAuthelia({ accounts: { ada: ADA } });
    const app = await serve(provider, { OIDC_CLIENT_AUTH_METHOD: 'client_secret_basic' });
    expect(await signIn(app.ui)).to.equal(SIGNED_IN);
    expect(provider.methods).to.eql(['client_secret_basic']);
    for (const [env, said] of [
      [{ OIDC_CLIENT_AUTH_METHOD: 'client_secret_post' }, /invalid_client.*OIDC_CLIENT_AUTH_METHOD/],
      [
        { OIDC_CLIENT_AUTH_METHOD: 'auto', OIDC_CLIENT_SECRET: 'wrong' },
        /invalid_client.*OIDC_CLIENT_SECRET/,
      ],
      [{ OIDC_SCOPES: 'openid offline_access' }, /invalid_scope.*OIDC_SCOPES/],
    ]) {
      expect(await signIn(await addUi(app, env))).to.match(said);
    }
  });

  it('is not asked again and again when it refuses another scope too', async () => {
    const provider = await startAuthelia({ accounts: { ada: ADA }, scopes: ['openid'] });
    expect(await signIn((await serve(provider)).ui)).to.match(/invalid_scope.*OIDC_SCOPES/);
  });
});

describe('Authentik without a signing key', () => {
  it("signs in and refreshes, with tokens that the client's secret signed", async () => {
    const provider = await startAuthentik({ accounts: { ada: { ...ADA } } });
    const app = await serve(provider);
    const visitor = new Visitor(app.ui.url);
    expect((await visitor.signInAs('ada')).url.pathname).to.equal(SIGNED_IN);
    provider.accounts.ada.groups = [];
    app.clock.advance(5 * MINUTE);
    expect((await visitor.get('/app/me')).location).to.equal('/no-access');
  });

  it('is refused, with the cure, where the secret is missing or is not the one that signed', async () => {
    const provider = await startAuthentik({
      accounts: { ada: ADA },
      client: { token_endpoint_auth_method: 'none' },
    });
    const app = await serve(provider, { OIDC_CLIENT_SECRET: '', OIDC_CLIENT_AUTH_METHOD: 'none' });
    expect(await signIn(app.ui)).to.match(/Set OIDC_CLIENT_SECRET, or give .* a signing key/);
    expect(await signIn(await addUi(app, { OIDC_CLIENT_SECRET: 'wrong' }))).to.include(
      'signature was not made with OIDC_CLIENT_SECRET',
    );
    expect(await signIn(await addUi(app, { OIDC_CLIENT_SECRET: CLIENT.client_secret }))).to.equal(SIGNED_IN);
  });

  it('passes the doctor, unless a signing key is needed', async () => {
    const { env } = await startAuthentik();
    expect(await diagnose('provider', env)).to.match(/^ok .*client's secret/);
    for (const more of [{ OIDC_CLIENT_SECRET: '' }, { OIDC_API_AUDIENCE: 'irdb-api' }])
      expect(await diagnose('provider', { ...env, ...more })).to.match(/^fail .*Signing Key/);
  });
});

describe('OIDC_ALLOWED_EMAIL_DOMAINS', () => {
  const env = { OIDC_ALLOWED_EMAIL_DOMAINS: '@Example.org, bücher.example', OIDC_DEFAULT_ROLE: 'viewer' };

  it('admits only a verified address in one of them, whatever the groups', async () => {
    const cases = [
      [{ groups: [] }, SIGNED_IN],
      [{ email: 'Ada@EXAMPLE.ORG', email_verified: 'true' }, SIGNED_IN],
      [{ email: 'ada@xn--bcher-kva.example' }, SIGNED_IN],
      [{ email_verified: false }, 'is verified'],
      [{ email_verified: 'false' }, 'is verified'],
      [{ email_verified: undefined }, 'is verified'],
      [{ email: undefined }, 'sent no e-mail'],
      [{ email: `${'a'.repeat(308)}@example.org.example.com` }, 'sent no e-mail'],
      ...[
        'a@notexample.org',
        'a@sub.example.org',
        'a@example.org.example.com',
        'a@example.com@example.org',
        'a@example.org/x',
      ].map((email) => [{ email }, 'is not in one of']),
    ];
    const accounts = Object.fromEntries(cases.map(([claims], index) => [`p${index}`, { ...ADA, ...claims }]));
    const app = await serve(await startProvider({ accounts }), env);
    for (const [index, [claims, said]] of cases.entries())
      expect(await signIn(app.ui, `p${index}`), JSON.stringify(claims)).to.include(said);
    expect(await app.db.knex('users').where('subject', 'like', 'p%').pluck('subject')).to.have.members([
      'p0',
      'p1',
      'p2',
    ]);
  });

  it('reads the address from userinfo, and signs a person out at the refresh that loses it', async () => {
    const provider = await startProvider({
      accounts: { ada: { ...ADA } },
      configuration: { conformIdTokenClaims: true },
    });
    const app = await serve(provider, env);
    const visitor = new Visitor(app.ui.url);
    expect((await visitor.signInAs('ada')).url.pathname).to.equal(SIGNED_IN);
    provider.accounts.ada.email = 'ada@example.com';
    app.clock.advance(5 * MINUTE);
    expect((await visitor.open('/app/me')).words).to.include('is not in one of');
  });

  it("does not let userinfo vouch for another address than the ID token's", () => {
    const idToken = { sub: 'ada', email: 'ada@example.org' };
    const verdicts = [idToken.email, 'ada@example.com'].map((email) =>
      hasVerifiedEmail(mergeClaims(idToken, { sub: 'ada', email, email_verified: true })),
    );
    expect(verdicts).to.eql([true, false]);
  });

  it('is held by the API for a front end that lacks the setting', async () => {
    const accounts = { ada: { ...ADA, email: 'ada@example.com' }, bo: { ...ADA, email_verified: false } };
    const ui = await addUi(await serve(await startProvider({ accounts }), env), {
      OIDC_ALLOWED_EMAIL_DOMAINS: '',
    });
    expect(await signIn(ui)).to.include('is not in one of');
    expect(await signIn(ui, 'bo')).to.include('is verified');
  });

  it('holds for user tokens too', async () => {
    const site = await Delegation.start({ env });
    site.provider.accounts.ada = { ...ADA, email_verified: false };
    const { code, error, error_description } = await site.authorize('ada');
    expect([code, error]).to.eql([undefined, 'access_denied']);
    expect(error_description).to.include('is verified');
  });

  it('must be whole domains, and is missed by the doctor where Google would admit anybody', async () => {
    for (const value of ['*.example.org', 'ada@example.org', 'https://example.org', ','])
      expect(() => readSettings({ OIDC_ALLOWED_EMAIL_DOMAINS: value })).to.throw('must be whole domains');
    const google = { OIDC_ISSUER: 'https://accounts.google.com', OIDC_DEFAULT_ROLE: 'viewer' };
    expect(await diagnose('settings', google)).to.match(/^warn .*Set OIDC_ALLOWED_EMAIL_DOMAINS/);
    expect(await diagnose('settings', { ...google, ...env })).to.match(/^ok /);
  });
});
