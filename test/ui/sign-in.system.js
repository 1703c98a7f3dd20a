import { expect } from 'chai';
import {
  flawsOf,
  follow,
  openPage,
  press,
  signInLocally,
  signInThroughProvider,
} from '../support/browser.js';
import { startProvider } from '../support/oidc-provider.js';
import { adminOf, startAppWithUi } from '../support/ui.js';

const pathOf = (page) => new URL(page.url()).pathname;

const READING = ['Dashboard', 'Addresses', 'Policies', 'Categories', 'Manual blocks', 'Allowlist', 'Feeds'];
const VIEWS = {
  viewer: { menu: [...READING, 'My apps', 'Audit log', 'Jobs'], controls: [] },
  operator: { menu: [...READING, 'My apps', 'Audit log', 'Jobs'], controls: ['Block', 'Allow', 'Forgive'] },
  admin: {
    menu: [
      ...READING,
      'Hosts',
      'Reporters',
      'Consumers',
      'Tokens',
      'Users',
      'Roles',
      'Group mappings',
      'My apps',
      'Audit log',
      'Jobs',
    ],
    controls: ['Block', 'Allow', 'Forgive'],
  },
};

describe('signing in, in Chromium', function () {
  this.timeout(180_000);
  let app, provider;
  before(async () => {
    provider = await startProvider({ keep: true });
    app = await startAppWithUi({ env: { ...provider.env, LOCAL_ADMIN_ENABLED: 'true' }, keep: true });
    await (await app.addReporter()).report('192.0.2.1');
    await app.settled();
  });

  async function arriveAs(account, claims, path = '/login') {
    provider.accounts[account] = claims;
    const page = await openPage(app.ui.url);
    await page.goto(path);
    await signInThroughProvider(page, account);
    return page;
  }

  it('refuses a wrong password, lets the local admin in, and signs out', async () => {
    const page = await openPage(app.ui.url);
    await page.goto('/app/policies');
    await page.getByLabel('User name').fill('admin');
    await page.getByLabel('Password').fill('not the password');
    await press(page, 'Sign in');
    expect(await page.getByRole('alert').innerText()).to.include('is wrong');
    expect(await flawsOf(page)).to.eql([]);

    await signInLocally(page);
    expect(pathOf(page)).to.equal('/app/policies');
    expect(await page.evaluate('document.cookie')).to.equal('');
    await press(page, 'Sign out');
    await page.goto('/app/policies');
    expect(pathOf(page)).to.equal('/login');
    expect(page.problems).to.eql([]);
  });

  for (const [role, { menu, controls }] of Object.entries(VIEWS)) {
    it(`lets the ${role} in through the provider, and shows what that role may use`, async () => {
      await app.create('oidc-role-mappings', { group_id: `${role}s`, role });
      const page = await arriveAs(role, { groups: [`${role}s`] }, '/app/ips/192.0.2.1');
      expect(pathOf(page)).to.equal('/app/ips/192.0.2.1');
      expect(await page.locator('nav .links a').allInnerTexts()).to.eql(menu);
      expect(await page.locator('main a.button').allInnerTexts()).to.eql(controls);

      await follow(page, 'Policies');
      expect(await page.getByRole('link', { name: 'Add a policy' }).isVisible()).to.equal(role === 'admin');
      expect((await page.goto('/app/users')).status()).to.equal(role === 'admin' ? 200 : 403);
      expect(page.problems).to.eql([]);
    });
  }

  it('turns away a person with no role, and shows an auditor the audit log and little else', async () => {
    const page = await arriveAs('auditor', {});
    expect(pathOf(page)).to.equal('/no-access');
    expect(await flawsOf(page)).to.eql([]);

    const { id } = (await app.admin.get('/api/v1/admin/users')).body.items.at(-1);
    const admin = await adminOf(app.ui);
    await admin.fill(`/app/users/${id}`, { role_id: 'auditor' });
    await follow(page, 'Back to sign-in');
    await follow(page, 'Sign in with single sign-on');
    expect(await page.locator('nav .links a').allInnerTexts()).to.eql(['Dashboard', 'My apps', 'Audit log']);
    expect(await page.getByRole('search').count()).to.equal(0);
    expect([...(await flawsOf(page)), ...page.problems]).to.eql([]);
  });
});
