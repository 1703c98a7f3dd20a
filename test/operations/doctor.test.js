import { chmodSync, mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkServer } from '#src/operations/doctor/database.js';
import { examine } from '#src/operations/doctor/examine.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { runCli } from '../support/cli.js';
import { mmdb } from '../support/mmdb.js';
import { startProvider } from '../support/oidc-provider.js';
import { freePort } from '../support/servers.js';
import { diagnose } from './diagnosing.js';

describe('irdb doctor', () => {
  it('passes a sound installation while it runs', async () => {
    const app = await startApp();
    const { code, stdout } = await runCli(['doctor', '--json'], app.env);
    const { healthy, findings } = JSON.parse(stdout);
    expect({ code, healthy }).to.eql({ code: 0, healthy: true });
    expect(findings.filter(({ status }) => status === 'ok').map(({ area }) => area)).to.eql([
      'settings',
      'database',
      'redis',
      'provider',
      'geoip',
      'files',
    ]);
  });

  it('exits 1, says how to mend each fault, and shows no secret', async () => {
    const port = await freePort();
    const { code, stdout, stderr } = await runCli(['doctor'], {
      DB_DRIVER: 'mysql',
      DB_MYSQL_URL: `mysql://irdb:hunter2@127.0.0.1:${port}/irdb`,
      REDIS_URL: `redis://:hunter2@127.0.0.1:${port}`,
      OIDC_ENABLED: 'true',
      OIDC_ISSUER: `http://127.0.0.1:${port}`,
      OIDC_CLIENT_ID: 'irdb',
      OIDC_CLIENT_SECRET: 'hunter2',
      UI_SERVICE_TOKEN: 'hunter2',
      GEOIP_ASN_DB: 'missing.mmdb',
    });
    expect(code).to.equal(1);
    expect(stdout).to.match(/FAIL settings .*UI_SERVICE_TOKEN.*\n +Fix: .*openssl/);
    expect(stdout).to.match(/FAIL database .*ECONNREFUSED.*\n +Fix: Start MySQL/);
    expect(stdout).to.match(/FAIL redis .*ECONNREFUSED.*\n +Fix: Start Redis/);
    expect(stdout).to.match(/FAIL provider .*ECONNREFUSED.*\n +Fix: Correct OIDC_ISSUER/);
    expect(stdout).to.match(/FAIL geoip .*ENOENT.*\n +Fix: .*mmdb/);
    expect(stdout + stderr).to.not.include('hunter2');
  });

  it('creates nothing', async () => {
    const folder = scratchDir();
    const report = await examine({ DATA_DIR: join(folder, 'data') }, folder);
    expect(report.find(({ area }) => area === 'database')).to.include({ status: 'warn' });
    expect(readdirSync(folder)).to.eql([]);
  });

  for (const [env, expected] of [
    [{ API_PORT: 'eighty' }, /^fail API_PORT must be a whole number/],
    [{ API_PORT: '80', UI_PORT: '80' }, /^fail API_PORT and UI_PORT/],
    [{ METRICS_TOKEN: 'short' }, /^warn METRICS_TOKEN is short/],
    [{ METRICS_TOKEN: 'a token with spaces, long enough' }, /^fail METRICS_TOKEN has characters/],
    [{ LOCAL_ADMIN_PASSWORD_HASH: '=19=65536,t=4' }, /^fail LOCAL_ADMIN_PASSWORD_HASH.*single quotes/],
    [{ DB_MYSQL_URL: 'mysql://localhost/irdb' }, /^warn .*Set DB_DRIVER=mysql/],
    [{ UI_ORIGIN: 'https://irdb.example.org' }, /^warn .*Set TRUSTED_PROXIES/],
    [{ LOCAL_ADMIN_ENABLED: 'false' }, /^warn Nobody can sign in/],
  ]) {
    it(`objects to ${JSON.stringify(env)}`, async () =>
      expect(await diagnose('settings', env)).to.match(expected));
  }

  it('finds misspelt, overridden and unreadable lines in .env', async () => {
    const folder = scratchDir();
    writeFileSync(join(folder, '.env'), 'METRIC_TOKEN=x\nLOG_LEVEL=debug\nIRDB_URL=http://localhost\n');
    const said = await diagnose('settings', { LOG_LEVEL: 'warn' }, folder);
    expect(said)
      .to.include('METRIC_TOKEN, which IRDB does not read')
      .and.include('LOG_LEVEL in .env has no effect')
      .and.not.include('IRDB_URL');
    writeFileSync(join(folder, '.env'), 'LOG_LEVEL debug\n');
    expect(await diagnose('settings', {}, folder)).to.match(/^fail .*line 1/);
  });

  it('tells an older, a newer and a damaged database apart', async () => {
    const app = await startApp({ mysqlUrl: null });
    await app.db.knex('knex_migrations').where({ id: 1 }).delete();
    expect(await diagnose('database', app.env)).to.match(/^warn .*lacks 1 .*db:migrate/);
    await app.db.knex('knex_migrations').insert({ name: '9999_later' });
    expect(await diagnose('database', app.env)).to.match(/^fail .*newer release.*Upgrade/);
    await app.stop();
    writeFileSync(join(app.env.DATA_DIR, 'irdb.sqlite'), 'damaged'.repeat(1000));
    expect(await diagnose('database', app.env)).to.match(/^fail .*db:restore/);
  });

  it("objects to a MySQL server's risky variables", () => {
    const fixes = (variables) =>
      [...checkServer(new Map(Object.entries(variables)))].map(({ fix }) => fix).join();
    expect(fixes({ innodb_flush_log_at_trx_commit: '1', log_bin: 'OFF', read_only: 'OFF' })).to.equal('');
    expect(fixes({ innodb_flush_log_at_trx_commit: '2', log_bin: 'ON', read_only: 'ON' })).to.match(
      /primary.*trx_commit=1.*creators=1/,
    );
  });

  it('checks the provider, its name, its keys and the callback', async () => {
    const provider = await startProvider();
    const said = (more) => diagnose('provider', { ...provider.env, ...more });
    expect(await said()).to.match(/^ok .*signing keys/);
    expect(await said({ OIDC_CLIENT_ID: '' })).to.match(/^fail .*OIDC_CLIENT_ID/);
    expect(await said({ OIDC_ISSUER: `${provider.issuer}/realms/none` })).to.match(
      /^fail .*Correct OIDC_ISSUER/,
    );
    expect(await said({ OIDC_REDIRECT_URI: 'http://localhost:8080/callback' })).to.include(
      'Set it to http://localhost:8080/oidc/callback',
    );

    const answering = (path, body, headers) => (request, response) =>
      request.url.endsWith(path) &&
      response.writeHead(200, { 'Content-Type': 'application/json', ...headers }).end(JSON.stringify(body));
    provider.intercept = answering('/jwks', { keys: [] });
    expect(await said()).to.match(/^fail .*signing keys/);
    provider.intercept = answering(
      '/jwks',
      { keys: [{}] },
      { Date: new Date(Date.now() - 600_000).toUTCString() },
    );
    expect(await said()).to.match(/^warn .*clock.*NTP/);
    provider.intercept = answering('/openid-configuration', { issuer: `${provider.issuer}/v2.0` });
    expect(await said()).to.include(`Set OIDC_ISSUER=${provider.issuer}/v2.0`);
  });

  it('tells a good GeoIP file from an old one, one of the other kind and an error page', async () => {
    const path = join(scratchDir(), 'country.mmdb');
    const said = (setting = 'GEOIP_COUNTRY_DB') => diagnose('geoip', { [setting]: path });
    writeFileSync(path, mmdb('GeoLite2-Country', { '192.0.2.0/24': { country: { iso_code: 'NL' } } }));
    expect(await said()).to.match(/^ok /);
    expect(await said('GEOIP_ASN_DB')).to.match(/^fail GEOIP_ASN_DB: .*GeoLite2-Country/);
    utimesSync(path, 0, Date.now() / 1000 - 100.5 * 86400);
    expect(await said()).to.match(/^warn .*100 days old/);
    writeFileSync(path, '<html>Invalid license key</html>');
    expect(await said()).to.match(/^fail .*not an mmdb/);
  });

  it('gives the chmod for each secret that others can read', async () => {
    const folder = scratchDir();
    const DATA_DIR = join(folder, 'my data');
    mkdirSync(DATA_DIR);
    for (const name of [
      '.env',
      'my data/admin-password-hash',
      'my data/irdb.sqlite-wal',
      'my data/country.mmdb',
    ]) {
      writeFileSync(join(folder, name), '');
      chmodSync(join(folder, name), 0o644);
    }
    chmodSync(DATA_DIR, 0o755);
    expect((await diagnose('files', { DATA_DIR }, folder)).match(/chmod .*/g)).to.have.members([
      `chmod 700 '${DATA_DIR}'`,
      `chmod 600 ${folder}/.env`,
      `chmod 600 '${DATA_DIR}/admin-password-hash'`,
      `chmod 600 '${DATA_DIR}/irdb.sqlite-wal'`,
    ]);
    expect(await diagnose('files', { DATA_DIR: join(folder, '.env/data') }, folder)).to.include(
      'is not a folder',
    );
  });
});
