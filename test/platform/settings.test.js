import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { parseEnv, readEnvFile } from '#src/platform/settings/env-file.js';
import { readSettings } from '#src/platform/settings/settings.js';
import { scratchDir } from '../support/cleanup.js';

describe('settings', () => {
  it('need nothing for a first run, and take an empty value for none', () => {
    expect(readSettings({ API_PORT: ' ', REDIS_URL: '' })).to.include({
      BIND_ADDRESS: '127.0.0.1',
      API_PORT: 8081,
      UI_PORT: 8080,
      DB_DRIVER: 'sqlite',
      DB_SQLITE_PATH: join(process.cwd(), 'data/irdb.sqlite'),
      REDIS_URL: undefined,
      API_RATE_LIMIT_PER_SECOND: 60,
      SCORE_REPORT_HARD_CUTOFF_DAYS: 365,
      OIDC_DEFAULT_ROLE: 'none',
    });
  });

  it('name the one that is wrong, without showing its value', () => {
    for (const [name, value] of Object.entries({
      API_PORT: '80x',
      BIND_ADDRESS: '192.0.2.1:80',
      DB_DRIVER: 'postgres',
      REDIS_URL: 'hunter2@redis',
      API_RATE_LIMIT_PER_SECOND: '1,5',
      TRUSTED_PROXIES: 'proxy.example',
      UI_ORIGIN: 'https://example.org/ui',
      OIDC_DEFAULT_ROLE: 'root',
      OIDC_ENABLED: 'maybe',
      REPORT_RETENTION_DAYS: '30',
    })) {
      expect(() => readSettings({ [name]: value })).to.throw(new RegExp(`^${name} (?!.*${value})`));
    }
    expect(() => readSettings({ DB_DRIVER: 'mysql' })).to.throw(/^DB_MYSQL_URL/);
  });
});

describe('a .env file', () => {
  it('keeps a # or a $ inside a value, and drops comments, quotes and export', () => {
    const lines = [
      '# A comment',
      'A=pass#word',
      'export B = "two words" # why',
      "C='$argon2id$v=19'",
      'D=1 # note',
      'E= # none',
      'F="C:\\new\\"s"',
    ];
    expect(parseEnv(lines.join('\n'))).to.deep.equal({
      A: 'pass#word',
      B: 'two words',
      C: '$argon2id$v=19',
      D: '1',
      E: '',
      F: 'C:\\new"s',
    });
  });

  it('reads the same however it was saved', () => {
    const path = join(scratchDir(), '.env');
    const text = 'API_PORT=9000\r\nDATA_DIR=/srv/dätä\r\n';
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const bytes of [
      `\ufeff${text}`,
      text.replaceAll('\n', ''),
      utf16,
      utf16.subarray(2),
      Buffer.from(utf16).swap16(),
    ]) {
      writeFileSync(path, bytes);
      expect(readEnvFile(path)).to.deep.equal({ API_PORT: '9000', DATA_DIR: '/srv/dätä' });
    }
    writeFileSync(path, text, 'latin1');
    expect(() => readEnvFile(path)).to.throw(/line 2: DATA_DIR is not UTF-8/);
  });

  it('is refused at a line that cannot be read, instead of skipping it', () => {
    expect(() => parseEnv('A=1\nAPI_PORT: 9000')).to.throw(/line 2 is not NAME=value/);
    expect(() => parseEnv('A="open')).to.throw(/unclosed/);
    expect(() => parseEnv('A=“curly”')).to.throw(/typographic/);
  });
});
