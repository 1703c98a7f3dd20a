import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ProgressBar } from '#src/cli/progress-bar.js';
import { DAY, systemClock } from '#src/platform/time/clock.js';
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

  it("keeps each row's time, categories and comment, and says which rows cannot be reports", async () => {
    const { token } = await app.addReporter();
    const day = new Date(Date.now() - 3 * DAY).toISOString().slice(0, 10);
    const file = [
      'IP,Categories,ReportDate,Comment,Action',
      `192.0.2.1,"18,14",${day}T10:00:00+02:00,"said \\"root\\", twice",block`,
      `192.0.2.2,Brute force,${day} 11:00,,block`,
      `192.0.2.3,"botnet,worm",${day},x,block`,
      '192.0.2.4,18,01/02/2026,x,block',
      '192.0.2.5,18,2999-01-01,x,block',
      `192.0.2.6,18,${day},x,block`,
      '192.0.2.6,,,ours,allow',
    ].join('\n');
    const result = JSON.parse((await run(token, [...AS_REPORTS, '--json'], file)).stdout);
    expect(result).to.include({ reported: 4, rejected: 2, excepted: 1 });
    expect(result.errors.map(({ line }) => line)).to.deep.equal([5, 6]);

    const facts = [];
    for (const ip of ['192.0.2.1', '192.0.2.2', '192.0.2.3']) {
      const { items } = (await app.admin.get(`/api/v1/admin/ips/${ip}/reports`).expect(200)).body;
      facts.push(
        ...items.map(({ category, observed_at, metadata }) => [
          ip,
          category,
          observed_at.slice(0, 16),
          metadata?.comment,
        ]),
      );
    }
    expect(facts).to.have.deep.members([
      ['192.0.2.1', 'brute_force', `${day}T08:00`, 'said "root", twice'],
      ['192.0.2.1', 'scanner', `${day}T08:00`, 'said "root", twice'],
      ['192.0.2.2', 'brute_force', `${day}T11:00`, undefined],
      ['192.0.2.3', 'scanner', `${day}T00:00`, 'x'],
    ]);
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
    await run(app.adminToken, ['--as=allowlist'], 'allow 192.0.2.0;\ndeny 192.0.2.1;');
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
