import { expect } from 'chai';
import { HOUR } from '#src/platform/time/clock.js';
import { flawsOf, openAsAdmin, press } from '../support/browser.js';
import { hosts, startFeedSource } from '../support/feed-source.js';
import { eventually } from '../support/http.js';
import { adminOf, startAppWithUi } from '../support/ui.js';
import { PAGES, walk } from './page-walk.js';

/** Redirects, a download and pages that show once, which are below; and the pages of apps and logins, which need a provider. */
const NOT_WALKED = [
  '/app',
  '/app/search',
  '/app/tokens/issued',
  '/app/users/link',
  '/app/users/:id/logins/:which/revoke',
  '/app/users/:id/apps/:which/revoke',
  '/app/audit-log/export',
  '/app/access-requests/:id',
  '/app/apps/:id/revoke',
];

/** One of everything, in the states that have pages of their own. Answers the pages to start from. */
async function furnish(app) {
  const admin = await adminOf(app.ui);
  const reporter = await app.addReporter();
  const consumer = await app.addConsumer();
  await admin.fill(`/app/reporters/${reporter.id}/retract`);
  app.clock.advance(HOUR);
  await reporter.report('192.0.2.1', { metadata: { path: '/wp-login.php' } });
  await Promise.all([app.block('198.51.100.0/24'), app.allow('198.51.100.7'), consumer.list()]);

  await app.create('enrolment-keys', { policy_id: 1, expires_at: app.clock.in(9 * HOUR) });
  const beat = { version: '0.1.0', entries: 1, dropped: 9, top: [{ ip: '192.0.2.1', packets: 9 }] };
  for (const mode of ['enforce', 'observe'])
    await consumer.post('/api/v1/heartbeat', { ...beat, mode, last_error: 'nft exited with 1' }).expect(204);

  const source = await startFeedSource(hosts(200).join('\n'));
  const feed = await app.create('feeds', { name: 'shrinking', url: source.url });
  await admin.submit(`/app/feeds/${feed.id}/refresh`);
  source.answer = '192.0.2.9';
  app.clock.advance(3 * HOUR);
  await eventually(async () => {
    await admin.submit('/app/jobs/refresh-feeds/run');
    expect((await app.find('feeds', feed.name)).status).to.equal('held');
  });

  const person = await app.addUser('viewer');
  const role = await admin.fill('/app/new-role', { name: 'Desk' });
  await admin.fill(role.url, { permission: 'ips.read' });
  await admin.fill(`/app/users/${person.id}`, { role_id: 'desk' });
  const local = await app.create('users', { username: 'ada', role: 'viewer' });
  const key = await app.create('tokens', { kind: 'admin', role: 'viewer' });
  const braked = await app.addReporter({ max_new_per_hour: 0 });
  await braked.report('192.0.2.2');
  await app.settled();
  return [
    `/app/tokens/${key.id}`,
    `/app/reporters/${reporter.id}`,
    `/app/reporters/${braked.id}/release`,
    `/app/users/${local.id}/password-link`,
    '/app/ips/192.0.2.1',
    `/app/feeds/${feed.id}`,
    '/app/roles/desk',
    `/app/users/${person.id}`,
  ];
}

describe('the pages, in Chromium', function () {
  this.timeout(600_000);

  it('all pass axe in light and in dark, fit a phone, and log no error', async () => {
    const app = await startAppWithUi({ env: { FEED_ALLOW_PRIVATE_URLS: 'true' } });
    const starts = await furnish(app);
    const page = await openAsAdmin(app.ui.url);
    const seen = [];
    const flaws = [];
    for await (const route of walk(page, starts)) {
      seen.push(route);
      flaws.push(...(await flawsOf(page)));
    }
    expect([...flaws, ...page.problems]).to.eql([]);
    expect(PAGES.filter((route) => !seen.includes(route))).to.have.members(NOT_WALKED);
  });

  it('do so too with rejected lines, a preview, a new token, a cascade, a password link, a refusal, and the API down', async () => {
    const app = await startAppWithUi({ env: { LOCAL_ADMIN_PASSWORD_HASH: '' } });
    const page = await openAsAdmin(app.ui.url, { password: app.ui.initialPassword.password });
    async function expectSound(words) {
      expect(await page.getByRole('main').innerText()).to.include(words);
      expect(await flawsOf(page)).to.eql([]);
    }

    await page.goto('/app/manual-blocks/import');
    await page.getByLabel('Paste addresses').fill('192.0.2.1\n192.0.2.300');
    await press(page, 'Preview');
    await expectSound('192.0.2.300');
    await press(page, 'Block these addresses');
    await expectSound('192.0.2.300');

    await page.goto('/app/policies/1/edit');
    await page.getByLabel('Include manual blocks').uncheck();
    await press(page, 'Preview changes');
    await expectSound('192.0.2.1');

    await page.goto('/app/tokens/new');
    await page.getByLabel('Name').fill('script');
    await press(page, 'Create token');
    await expectSound('irdb_adm_');

    const { maker_token_id } = await app.create('tokens', { kind: 'admin', role: 'viewer' });
    await page.goto(`/app/tokens/${maker_token_id}/revoke`);
    await expectSound('Also revoke');

    await page.goto('/app/users/new');
    await page.getByLabel('User name').fill('ada');
    await press(page, 'Add user');
    await expectSound('irdb_pwd_');
    await page.goto(await page.locator('pre').innerText());
    await expectSound('Choose your password');

    await page.goto('/app/me/password');
    await expectSound('Current password');

    await page.goto('/app/nowhere');
    await expectSound('Not found');
    expect(page.problems).to.eql([]);

    await app.stop();
    await page.goto('/app/dashboard');
    await expectSound('The API is down');
  });
});
