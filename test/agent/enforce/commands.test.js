import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { startApp } from '../../support/app.js';
import { scratchDir } from '../../support/cleanup.js';
import { cliOutput, runCli, spawnCli } from '../../support/cli.js';
import { eventually } from '../../support/http.js';
import { FAULTS, startProxy } from './proxy.js';

describe('the commands for other machines', () => {
  let app, proxy, asReporter, asConsumer, cwd;
  beforeEach(async () => {
    app = await startApp();
    proxy = await startProxy(app);
    cwd = scratchDir();
    asReporter = { IRDB_URL: proxy.url, IRDB_TOKEN: (await app.addReporter()).token };
    asConsumer = { IRDB_URL: proxy.url, IRDB_TOKEN: (await app.addConsumer()).token };
  });
  const REPORT = ['report', '::ffff:192.0.2.7', '--category', 'brute_force'];
  const SYNC = ['sync', '--target', 'file', '--output', 'list'];

  it('report counts once when its first answer is lost', async () => {
    proxy.answersToLose = 1;
    const receipt = JSON.parse(
      await cliOutput([...REPORT, '--metadata', '{"port":22}', '--json'], asReporter),
    );
    const { body } = await app.admin.get('/api/v1/admin/ips/192.0.2.7/reports');
    expect(proxy.requests).to.equal(2);
    expect(body.items.map(({ id, metadata }) => [id, metadata])).to.deep.equal([
      [receipt.report_id, { port: 22 }],
    ]);
  });

  it('report names what was refused, and does not try it again', async () => {
    const { code, stderr } = await runCli(['report', '192.0.2.7', '--category', 'nonsense'], asReporter);
    expect([code, proxy.requests]).to.deep.equal([1, 1]);
    expect(stderr).to.include('category');
  });

  it('check gives the verdict, also as an exit code', async () => {
    expect(await cliOutput(REPORT, asReporter)).to.match(/^Reported 192\.0\.2\.7 for brute_force/);
    await app.settled();
    expect(await cliOutput(['check', '2001:DB8::1', '--exit-code'], asConsumer)).to.equal(
      '2001:db8::1 is not listed.',
    );
    expect(await runCli(['check', '192.0.2.7', '--exit-code'], asConsumer)).to.include({
      code: 3,
      stdout: '192.0.2.7 is listed.\n',
    });
  });

  it('check fails on an answer that is not a verdict', async () => {
    proxy.fault = FAULTS['other JSON'][0];
    expect(await runCli(['check', '192.0.2.7'], asConsumer)).to.include({ code: 1, stdout: '' });
  });

  it('sync --once exits 0 when it has applied the list, and 1 when it has not', async () => {
    await app.block('192.0.2.7');
    const once = [...SYNC, '--once', '--format', 'nginx', '--reload', 'test -z "$IRDB_TOKEN"'];
    expect(await cliOutput(once, asConsumer, { cwd })).to.equal('Loaded 1 entry into list.');
    const { code, stderr } = await runCli(once, asReporter, { cwd });
    expect([code, readFileSync(join(cwd, 'list'), 'utf8')]).to.deep.equal([1, '192.0.2.7 1;\n']);
    expect(stderr).to.include('401').and.not.include(asReporter.IRDB_TOKEN);
  });

  it('sync refuses what can never work before it calls the server', async () => {
    for (const [args, message] of [
      [['--target', 'file'], 'needs --output'],
      [['--target', 'file', '--output', 'missing/list'], 'does not exist'],
      [['--target', 'file', '--output', 'list', '--name', 'a;b'], '--name must be'],
    ]) {
      const { code, stderr } = await runCli(['sync', ...args], asConsumer);
      expect(code).to.be.above(0);
      expect(stderr).to.include(message);
    }
    expect(proxy.requests).to.equal(0);
  });

  it('sync finishes its reload at SIGTERM, and exits 0 with the list in place', async () => {
    const reload = 'touch began; until test -e go; do sleep 0.05; done; touch ended';
    const run = spawnCli([...SYNC, '--reload', `timeout 50 sh -c '${reload}'`], asConsumer, { cwd });
    await eventually(() => expect(existsSync(join(cwd, 'began'))).to.equal(true));
    const ended = run.stop();
    writeFileSync(join(cwd, 'go'), '');
    expect((await ended).code).to.equal(0);
    expect(readdirSync(cwd)).to.deep.equal(['began', 'ended', 'go', 'list']);
  });

  it('sync loads a file that a killed run wrote but never loaded', async () => {
    writeFileSync(join(cwd, 'list'), 'earlier\n');
    await runCli([...SYNC, '--once', '--reload', 'kill -KILL $PPID'], asConsumer, { cwd });
    await cliOutput([...SYNC, '--once', '--reload', 'touch loaded'], asConsumer, { cwd });
    expect(readdirSync(cwd)).to.deep.equal(['list', 'loaded']);
  });
});
