import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ProgressBar } from '#src/cli/progress-bar.js';
import { systemClock } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { runCli } from '../support/cli.js';
import { hosts } from '../support/feed-source.js';

const AS_REPORTS = ['--as', 'reports', '--category', 'scanner'];

describe('irdb import', () => {
  let app;
  beforeEach(async () => (app = await startApp({ clock: systemClock })));
  const run = (token, args, input) =>
    runCli(['import', ...args], { IRDB_URL: app.url, IRDB_TOKEN: token }, { input });
  const count = async (table) => (await app.db.knex(table).pluck('id')).length;

  it('sends reports from a file, waits out 429s, and rejects networks by line', async () => {
    const { token } = await app.addReporter({ rate_limit_per_second: 4 });
    const file = join(scratchDir(), 'banned.txt');
    writeFileSync(file, ['192.0.2.0/24', ...hosts(1100)].join('\r\n'));
    const { code, stdout, stderr } = await run(token, [file, ...AS_REPORTS]);
    expect([code, stdout]).to.deep.equal([0, '1100 accepted, 0 special, 1 rejected; 1100 reported\n']);
    expect(stderr).to.equal('line 1: expected a single address, not a network or a range: 192.0.2.0/24\n');
    expect(await count('reports')).to.equal(1100);
  });

  it('adds manual blocks and allowlist entries from standard input', async () => {
    const blocks = await run(
      app.adminToken,
      ['-', '--as=manual-blocks', '--reason=a & b', '--json'],
      'add bad 192.0.2.0/31\n',
    );
    expect(JSON.parse(blocks.stdout)).to.include({ accepted: 1, added: 1 });
    expect(await app.db.knex('manual_blocks').pluck('reason')).to.deep.equal(['a & b']);
    const dry = await run(app.adminToken, ['--as=allowlist', '--dry-run'], '192.0.2.1');
    expect(dry.stdout).to.include('1 added').and.include('nothing was stored');
    await run(app.adminToken, ['--as=allowlist'], '192.0.2.0');
    expect(await (await app.addConsumer()).list()).to.deep.equal(['192.0.2.1']);
  });
});

describe('the progress bar', () => {
  it('redraws one line on a terminal, and writes nothing elsewhere', () => {
    const drawn = (isTTY) => {
      const written = [];
      const bar = new ProgressBar({ isTTY, write: (text) => written.push(text) }, 300);
      bar.show(100);
      bar.clear();
      return written;
    };
    expect(drawn(true)).to.deep.equal([`\r[${'#'.repeat(10)}${'-'.repeat(20)}] 100/300\x1b[K`, '\r\x1b[K']);
    expect(drawn(false)).to.deep.equal([]);
  });
});
