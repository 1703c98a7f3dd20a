import { expect } from 'chai';
import { startApp } from '../support/app.js';
import { startProvider } from '../support/oidc-provider.js';
import { PASSWORD, Visitor, addUi, adminOf, startAppWithUi } from '../support/ui.js';

describe('a session whose user id is given again in a replaced database', () => {
  const addCat = (app) => app.create('users', { username: 'cat', role: 'admin' });

  async function expectSignedOut(visitor, app, addSuccessor, env) {
    expect((await visitor.get('/app/me')).words).to.include('User id 1');
    const replaced = await startApp();
    expect(await addSuccessor(replaced)).to.include({ user_id: 1 });
    visitor.url = (await addUi(replaced, { ...env, DATA_DIR: app.env.DATA_DIR })).url;
    expect((await visitor.open('/app/me')).words).to.include('Your account has changed');
  }

  for (const [successor, add] of Object.entries({
    'another local user': addCat,
    'a namesake': (app) => app.create('users', { username: 'ben', role: 'admin' }),
    'the local admin': async (app) =>
      (await app.service.post('/api/v1/auth/users/upsert-local', { username: 'admin' })).body,
  })) {
    it(`ends for a local user, where the id goes to ${successor}`, async () => {
      const app = await startAppWithUi();
      const link = new URL((await app.create('users', { username: 'ben', role: 'viewer' })).password_url);
      const ben = new Visitor(app.ui.url);
      await ben.fill(link.pathname + link.search, { password: PASSWORD, password_again: PASSWORD });
      await ben.signIn(PASSWORD, 'ben');
      await expectSignedOut(ben, app, add);
    });
  }

  it('ends for the local admin', async () => {
    const app = await startAppWithUi();
    await expectSignedOut(await adminOf(app.ui), app, addCat);
  });

  it('ends for a user of single sign-on, even where the e-mail address is the same', async () => {
    const email = 'team@example.org';
    const provider = await startProvider({ accounts: { ben: { email } } });
    const env = { ...provider.env, OIDC_DEFAULT_ROLE: 'viewer' };
    const app = await startAppWithUi({ env });
    const ben = new Visitor(app.ui.url);
    await ben.signInAs('ben');
    async function add(replaced) {
      await replaced.create('oidc-role-mappings', { group_id: 'ops', role: 'admin' });
      const login = { subject: 'cat', email, groups: ['ops'] };
      return (await replaced.service.post('/api/v1/auth/users/upsert-oidc', login)).body;
    }
    await expectSignedOut(ben, app, add, env);
  });
});
