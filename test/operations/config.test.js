import { expect } from 'chai';
import { showSettings } from '#src/operations/shown-settings.js';
import { maskConnectionString } from '#src/platform/mask-url.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { SERVICE_TOKEN, startApp } from '../support/app.js';

describe('GET /api/v1/admin/config', () => {
  it('shows an admin every setting in force, and nobody else any', async () => {
    const app = await startApp({ env: { TRUSTED_PROXIES: '10.0.0.0/8, ::1', SESSION_IDLE_SECONDS: '60' } });
    const { body, text } = await app.admin.get('/api/v1/admin/config').expect(200);
    expect(body.settings).to.have.all.keys(Object.keys(readSettings({})));
    expect(body.settings).to.include({
      SESSION_IDLE_SECONDS: 60,
      BIND_ADDRESS: '127.0.0.1',
      OIDC_ENABLED: false,
      UI_SERVICE_TOKEN: '***',
      METRICS_TOKEN: null,
    });
    expect(body.settings.TRUSTED_PROXIES.split(',')).to.have.members(['10.0.0.0/8', '::1']);
    expect(text).to.not.include(SERVICE_TOKEN);
    await (await app.addUser('operator')).get('/api/v1/admin/config').expect(403);
  });

  it('masks every secret setting', () => {
    const names = [
      'UI_SERVICE_TOKEN',
      'INTERNAL_JOB_TOKEN',
      'METRICS_TOKEN',
      'IRDB_BOOTSTRAP_TOKEN',
      'OIDC_CLIENT_SECRET',
      'LOCAL_ADMIN_PASSWORD_HASH',
    ];
    const settings = {
      ...readSettings({}),
      ...Object.fromEntries(names.map((name) => [name, 'hunter2'])),
      DB_MYSQL_URL: 'mysql://irdb:hunter2@db/irdb',
      REDIS_URL: 'redis://:hunter2@cache',
      OAUTH_REDIRECT_URIS: ['https://app.example.org/back?key=hunter2'],
    };
    expect(JSON.stringify(showSettings(settings))).to.not.include('hunter2');
  });

  for (const [url, shown] of [
    ['mysql://irdb:secret@db:3306/irdb', 'mysql://irdb:***@db:3306/irdb'],
    ['mysql://irdb:p@ss/word@db/irdb', 'mysql://irdb:***@db/irdb'],
    ['mysql://irdb:123#rest@db/irdb', 'mysql://***'],
    ['mysql://db/irdb?user=irdb&password=secret', 'mysql://db/irdb?***'],
    ['mysql://db/irdb?password=se@cret', 'mysql://***'],
    ['redis://secret@cache', 'redis://***@cache'],
    ['https://login.example.org/realms/a', 'https://login.example.org/realms/a'],
    ['/var/lib/irdb/a@b?.sqlite', '/var/lib/irdb/a@b?.sqlite'],
  ]) {
    it(`shows ${url} as ${shown}`, () => expect(maskConnectionString(url)).to.equal(shown));
  }
});
