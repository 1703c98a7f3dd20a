import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { eventually } from '../support/http.js';
import { startProvider } from '../support/oidc-provider.js';
import { startRedis } from '../support/servers.js';
import { Visitor, addUi } from '../support/ui.js';

describe('two replicas of the UI that share only Redis', () => {
  let app, provider, redis, folders, first, second;
  beforeEach(async () => {
    [provider, redis] = await Promise.all([
      startProvider({ accounts: { person: { groups: ['ops'] } } }),
      startRedis(),
    ]);
    app = await startApp({
      env: { ...provider.env, LOCAL_ADMIN_ENABLED: 'true', OIDC_DEFAULT_ROLE: 'viewer' },
    });
    folders = [scratchDir(), scratchDir()];
    const replicas = await Promise.all(
      folders.map((DATA_DIR) => addUi(app, { DATA_DIR, REDIS_URL: redis.url })),
    );
    [first, second] = replicas.map(({ url }) => new Visitor(url));
    second.cookies = first.cookies;
  });

  it('share a session until either signs it out, and keep no file', async () => {
    await first.signIn();
    expect((await second.get('/app/me')).status).to.equal(200);
    first.cookies = new Map(second.cookies);
    await second.submit('/logout');
    expect((await first.open('/app/me')).url.pathname).to.equal('/login');
    expect(folders.flatMap((folder) => readdirSync(folder))).to.eql([]);
  });

  it('refresh a login once for many requests', async () => {
    await app.create('oidc-role-mappings', { group_id: 'ops', role: 'operator' });
    await first.signInAs('person');
    let refreshes = 0;
    provider.provider.on('grant.success', () => refreshes++);
    provider.accounts.person.groups = [];
    app.clock.advance(5 * MINUTE);
    const pages = await Promise.all([first, second, first, second].map((visitor) => visitor.get('/app/me')));
    for (const { words } of pages) expect(words).to.include('Roles viewer');
    expect(refreshes).to.equal(1);
  });

  it('say so while Redis is down, and sign people in once it is back', async () => {
    await first.signIn();
    await redis.stop();
    const page = await first.get('/app/me');
    expect([page.status, page.words.includes('Sessions are unavailable')]).to.eql([503, true]);
    await redis.start();
    await eventually(async () => expect((await second.signIn()).url.pathname).to.equal('/app/dashboard'));
  });
});
