import { expect } from 'chai';
import { parseMysqlUrl } from '#src/platform/settings/mysql-url.js';
import { readSettings } from '#src/platform/settings/settings.js';

const BASE = 'mysql://irdb:p%40ss@db.example:3307/irdb';

describe('the TLS parameters of a MySQL URL', () => {
  for (const [mode, queries] of Object.entries({
    DISABLED:
      'ssl-mode=DISABLED sslmode=disable ssl=false ssl=0 tls=false useSSL=false&verifyServerCertificate=false',
    PREFERRED: 'ssl-mode=PREFERRED sslmode=prefer tls=preferred',
    REQUIRED:
      'ssl-mode=REQUIRED ssl_mode=required sslMode=Required sslmode=require ssl=true ssl=1 ssl tls=skip-verify ' +
      'useSSL=true&requireSSL=true sslMode=trust sslaccept=accept_invalid_certs ssl-cert=c&ssl-key=k',
    VERIFY_CA:
      'ssl-mode=VERIFY_CA sslmode=verify-ca ssl-ca=/a ssl_ca=/a sslmode=require&sslrootcert=/a useSSL=true&verifyServerCertificate=true',
    VERIFY_IDENTITY:
      'ssl-mode=VERIFY_IDENTITY&ssl-ca=/a sslmode=verify-full tls=true sslaccept=strict ssl-verify-server-cert',
  })) {
    it(`mean ${mode} in each client's spelling, and do not reach the driver`, () => {
      for (const query of queries.split(' '))
        expect(parseMysqlUrl(`${BASE}?${query}`), query).to.include({ mode, uri: BASE });
    });
  }

  it("leave the driver's own parameters to it", () => {
    const own = {
      ssl: '{"rejectUnauthorized":false}',
      socketPath: '/run/my sql.sock',
      insecureAuth: 'true',
      parseTime: 'true',
    };
    const { uri, mode } = parseMysqlUrl(`${BASE}?${new URLSearchParams(own)}&ssl-mode=REQUIRED`);
    expect(Object.fromEntries(new URL(uri).searchParams)).to.eql(own);
    expect(mode).to.equal(undefined);
    expect(parseMysqlUrl(BASE)).to.eql({ uri: BASE, mode: undefined, files: {} });
  });

  it('stop the start when they are unknown or contradict each other, and quote no value', () => {
    for (const [query, said] of Object.entries({
      'ssl-mode=hunter2': 'unknown value for ssl-mode; use ssl-mode=',
      'ssl-mode=': 'unknown value',
      'tls=hunter2': 'unknown value for tls',
      'ssl-capath=/hunter2': 'unknown TLS parameter',
      'encrypt=true': 'unknown TLS parameter',
      'sll-mode=REQUIRED': 'unknown TLS parameter',
      'charset=utf8?ssl-mode=REQUIRED': 'unknown TLS parameter',
      'ssl=false&ssl-mode=REQUIRED': 'both on and off',
      'sslcert=/hunter2': 'goes in ssl-ca',
      'ssl={}&ssl-ca=/hunter2': 'keep one of the two',
    })) {
      const read = () => readSettings({ DB_DRIVER: 'mysql', DB_MYSQL_URL: `${BASE}?${query}` });
      expect(read, query).to.throw(new RegExp(`^DB_MYSQL_URL (?!.*hunter2).*${said}`));
    }
  });
});
