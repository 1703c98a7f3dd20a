import { join } from 'node:path';
import { expect } from 'chai';
import mysql from 'mysql2/promise';
import { withDatabase } from '#src/app/host.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { diagnose } from '../operations/diagnosing.js';
import { failureOf, refusal } from '../operations/populate.js';
import { startApp } from '../support/app.js';
import { newCertificate } from '../support/certificates.js';
import { scratchDir } from '../support/cleanup.js';
import { cliOutput } from '../support/cli.js';
import { startMariadb } from '../support/servers.js';

describe('MariaDB with TLS', () => {
  const keep = true;
  let server, authority, client;
  before(async () => {
    authority = newCertificate('DNS:authority.example', { keep });
    client = newCertificate('DNS:client.example', { issuer: authority, keep });
    server = await startMariadb({ keep });
    await restartFor('IP:127.0.0.1');
    const root = await mysql.createConnection(server.url);
    await root.query('CREATE DATABASE irdb');
    await root.query("GRANT ALL ON irdb.* TO secure@localhost IDENTIFIED BY 'hunter2' REQUIRE SSL");
    await root.query("GRANT ALL ON irdb.* TO certified@localhost IDENTIFIED BY 'hunter2' REQUIRE X509");
    await root.end();
  });

  /** With a certificate for these names, or with no TLS. */
  async function restartFor(names) {
    await server.stop();
    server.args = server.args.filter((arg) => !arg.startsWith('--ssl'));
    if (names) {
      const { file, keyFile } = newCertificate(names, { issuer: authority, keep });
      server.args.push(`--ssl-ca=${authority.file}`, `--ssl-cert=${file}`, `--ssl-key=${keyFile}`);
    }
    await server.start();
  }

  const envOf = (query, who = 'root@127.0.0.1') => ({
    DB_DRIVER: 'mysql',
    DB_MYSQL_URL: `${server.url.replace('root@127.0.0.1', who)}/irdb?${query}`,
  });
  const cipherOf = (query, who) =>
    withDatabase(
      readSettings(envOf(query, who)),
      async (db) => (await db.sql.one("SHOW STATUS LIKE 'Ssl_cipher'")).Value,
    );
  const identity = () => `ssl-mode=VERIFY_IDENTITY&ssl-ca=${authority.file}`;

  it('encrypts when the URL asks for it, and only then', async () => {
    for (const query of [
      'ssl-mode=REQUIRED',
      'sslmode=prefer',
      'ssl=true',
      'ssl={"rejectUnauthorized":false}',
      identity(),
    ])
      expect(await cipherOf(query), query).to.match(/^TLS|^ECDHE/);
    for (const query of ['', 'ssl-mode=DISABLED']) expect(await cipherOf(query)).to.equal('');
  });

  it("checks the server's authority, and its name when asked to", async () => {
    const other = newCertificate('DNS:other.example');
    for (const query of [
      'ssl-mode=VERIFY_CA',
      `ssl-ca=${other.file}`,
      `ssl-mode=REQUIRED&ssl-ca=${other.file}`,
    ])
      expect(await failureOf(cipherOf(query)), query).to.include('certificate');
    expect(await cipherOf(`ssl-ca=${authority.file}`, 'root@localhost')).to.not.equal('');
    expect(await failureOf(cipherOf(identity(), 'root@localhost'))).to.include('does not match');
  });

  it("shows the client's certificate", async () => {
    const who = 'certified:hunter2@127.0.0.1';
    expect(await failureOf(cipherOf('ssl-mode=REQUIRED', who))).to.include('Access denied');
    expect(await cipherOf(`ssl-cert=${client.file}&ssl-key=${client.keyFile}`, who)).to.not.equal('');
  });

  it('copies, serves, backs up and restores as a user who must use TLS', async () => {
    const onMysql = envOf(identity(), 'secure:hunter2@127.0.0.1');
    const app = await startApp({ mysqlUrl: null });
    await app.stop();
    await cliOutput(['db:copy', '--to', onMysql.DB_MYSQL_URL], app.env);
    await app.restart(onMysql);
    await (await app.addReporter()).report('192.0.2.1');
    await app.stop();
    const file = join(scratchDir(), 'irdb.backup');
    await cliOutput(['db:backup', file], app.env);
    expect(await cliOutput(['db:restore', file], app.env)).to.include('Restored');
  });

  it('names the cure of each refusal, and never the password', async () => {
    const said = (query) => diagnose('database', envOf(query, 'secure:hunter2@127.0.0.1'));
    expect(await said('')).to.match(/^fail .*add ssl-mode=REQUIRED/);
    expect(await said('ssl-mode=REQUIRED')).to.match(/^warn .*VERIFY_IDENTITY/m);
    expect(await said('ssl-ca=/no/such.pem')).to.match(/^fail The ssl-ca file .* cannot be read/);
    expect(await said(`ssl-ca=${import.meta.dirname}/mysql-url.test.js`)).to.include('is not PEM');
    expect(await refusal(['db:migrate'], envOf('ssl-mode=VERIFY_CA', 'secure:hunter2@127.0.0.1')))
      .to.include('ssl-ca=FILE')
      .and.not.include('hunter2');
  });

  it('takes no certificate of localhost for that of an address', async () => {
    await restartFor('DNS:localhost');
    expect(await cipherOf(identity(), 'root@localhost')).to.not.equal('');
    expect(await failureOf(cipherOf(identity()))).to.include('does not match');
  });

  it('goes on without TLS only where that is merely preferred', async () => {
    await restartFor(undefined);
    expect(await cipherOf('ssl-mode=PREFERRED')).to.equal('');
    expect(await diagnose('database', envOf('ssl-mode=REQUIRED'))).to.match(/^fail .*Turn TLS on/);
  });
});
