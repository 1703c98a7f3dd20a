import { readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { HOUR, SECOND } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { startProvider } from '../support/oidc-provider.js';
import { Visitor, addUi, adminOf, startAppWithUi } from '../support/ui.js';

const isSignedIn = async (visitor) => (await visitor.get('/app/me')).status === 200;
const copyOf = (visitor, url = visitor.url) =>
  Object.assign(new Visitor(url), { cookies: new Map(visitor.cookies), csrfToken: visitor.csrfToken });

describe('browser sessions', () => {
  let app;
  before(async () => {
    const provider = await startProvider({
      accounts: { ada: { groups: ['ops'] }, bo: { groups: ['ops'] } },
      keep: true,
    });
    app = await startAppWithUi({ env: { ...provider.env, LOCAL_ADMIN_ENABLED: 'true' }, keep: true });
    await app.create('oidc-role-mappings', { group_id: 'ops', role: 'viewer' });
  });

  async function signedInAs(name) {
    const visitor = new Visitor(app.ui.url);
    await visitor.signInAs(name);
    const { body } = await app.admin.get('/api/v1/admin/users');
    return { visitor, id: body.items.find(({ display_name }) => display_name === name).id };
  }

  it('get a new id and CSRF token at sign-in and at sign-out', async () => {
    const visitor = new Visitor(app.ui.url);
    await visitor.get('/login');
    const before = copyOf(visitor);
    await visitor.signIn();
    const during = copyOf(visitor);
    expect((await visitor.submit('/logout')).words).to.include('You are signed out');

    const stages = [before, during, visitor];
    expect(new Set(stages.map(({ cookies }) => cookies.get('irdb_session'))).size).to.equal(3);
    expect(new Set(stages.map(({ csrfToken }) => csrfToken)).size).to.equal(3);
    for (const stage of stages) expect(await isSignedIn(stage)).to.equal(false);
  });

  it('end after 8 idle hours', async () => {
    const admin = await adminOf(app.ui);
    app.clock.advance(8 * HOUR - SECOND);
    expect(await isSignedIn(admin)).to.equal(true);
    app.clock.advance(8 * HOUR);
    expect(await isSignedIn(admin)).to.equal(false);
  });

  it('end after 24 hours, however busy', async () => {
    const admin = await adminOf(app.ui);
    for (const expected of [true, true, true, false]) {
      app.clock.advance(6 * HOUR);
      expect(await isSignedIn(admin)).to.equal(expected);
    }
  });

  it('outlast a restart of the UI', async () => {
    const first = await addUi(app);
    const admin = await adminOf(first);
    await first.stop();
    expect(await isSignedIn(copyOf(admin, (await addUi(app)).url))).to.equal(true);
  });

  it('do not pass to whoever has the same id in a new database', async () => {
    const admin = await adminOf(app.ui);
    const other = await startApp();
    await other.addUser('admin');
    const ui = await addUi(other, { DATA_DIR: app.env.DATA_DIR });
    expect((await copyOf(admin, ui.url).open('/app/me')).url.pathname).to.equal('/login');
  });

  it('follow a change of roles at the next request', async () => {
    const { visitor, id } = await signedInAs('ada');
    const status = async () => (await visitor.get('/app/manual-blocks/new')).status;
    expect(await status()).to.equal(403);
    await app.admin.post(`/api/v1/admin/users/${id}/roles`, { role_id: 'operator' }).expect(204);
    expect(await status()).to.equal(200);
    await app.admin.delete(`/api/v1/admin/users/${id}/roles/operator`).expect(204);
    expect(await status()).to.equal(403);
  });

  it('end when the user is disabled, who then cannot sign in', async () => {
    const { visitor, id } = await signedInAs('bo');
    const stolen = copyOf(visitor);
    const idle = new Visitor(app.ui.url);
    await idle.signInAs('bo');
    await app.change('users', id, { disabled: true });
    expect((await visitor.open('/app/me')).words).to.include('Your account is disabled');
    expect((await visitor.signInAs('bo')).url.pathname).to.equal('/no-access');
    await app.change('users', id, { disabled: false });
    expect(await isSignedIn(stolen)).to.equal(false);
    expect((await idle.open('/app/me')).words).to.include('disabled for a time');
    await idle.signInAs('bo');
    expect(await isSignedIn(idle)).to.equal(true);
  });

  it('lie in a private file that gives away no cookie and no new token', async () => {
    const admin = await adminOf(app.ui);
    const { location } = await admin.post('/app/tokens/new', { name: 'script', role: 'viewer' });
    const files = readdirSync(app.env.DATA_DIR).filter((name) => name.startsWith('ui-sessions'));
    const stored = files.map((name) => readFileSync(join(app.env.DATA_DIR, name), 'latin1')).join('');
    const [token] = /irdb_adm_\w+/.exec((await admin.get(location)).text);
    expect(stored).to.include('entries').and.not.include(token);
    expect(stored).not.to.include(admin.cookies.get('irdb_session').slice(2));
    for (const name of files) expect(statSync(join(app.env.DATA_DIR, name)).mode & 0o777).to.equal(0o600);
  });

  describe('cookies', () => {
    const cookieOf = async (ui, headers) =>
      (await new Visitor(ui.url, headers).get('/login')).headers['set-cookie'][0];
    const https = { 'X-Forwarded-Proto': 'https' };

    it('are HttpOnly and SameSite=Lax, and Secure only on https', async () => {
      expect(await cookieOf(app.ui, https)).to.match(/^irdb_session=[^;]+; Path=\/; HttpOnly; SameSite=Lax$/);
      const secure = /^__Host-irdb_session=[^;]+; Path=\/; HttpOnly; SameSite=Lax; Secure$/;
      expect(await cookieOf(await addUi(app, { TRUSTED_PROXIES: '127.0.0.1' }), https)).to.match(secure);
      const ui = await addUi(app, { UI_ORIGIN: 'https://irdb.example.org' });
      expect(await cookieOf(ui, { Host: 'irdb.example.org' })).to.match(secure);
    });

    it('that are bad make a public page anonymous, and are cleared', async () => {
      for (const bad of ['%zz', 'x'.repeat(3000), `s.${'A'.repeat(43)}`]) {
        for (const path of ['/no-access', '/login']) {
          const visitor = Object.assign(new Visitor(app.ui.url), {
            cookies: new Map([['irdb_session', bad]]),
          });
          expect((await visitor.get(path)).status).to.equal(200);
          expect(visitor.cookies.get('irdb_session') ?? 'cleared').to.match(
            path === '/login' ? /^v\./ : /^cleared$/,
          );
        }
      }
    });
  });
});
