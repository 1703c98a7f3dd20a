import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { cleanUp, scratchDir } from '../support/cleanup.js';
import { cliOutput, runCli, spawnServer } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';

describe('the CLI', () => {
  it('goes from nothing to a listed address with the curl lines that it prints', async () => {
    const installation = await newInstallation();
    const env = { ...installation, DATA_DIR: join(installation.DATA_DIR, 'new') };
    const server = await spawnServer(env);
    expect(server.stdout).to.contain('irdb reporter:add');
    expect(statSync(env.DATA_DIR).mode & 0o777).to.equal(0o700);

    const lineOf = async (args) =>
      (await cliOutput(args, { ...env, API_PORT: new URL(server.url).port })).split('\n')[1];
    const [report, pull] = await Promise.all([
      lineOf(['reporter:add', 'web-1']),
      lineOf(['consumer:add', 'edge', '--policy', 'strict']),
    ]);
    const run = (line) => execFileSync('sh', ['-c', `${line} --silent --noproxy '*'`], { encoding: 'utf8' });
    expect(JSON.parse(run(report))).to.include({ ip: '192.0.2.7' });
    await eventually(() => expect(run(pull)).to.equal('192.0.2.7\n'));
    expect(await server.stop()).to.include({ code: 0 });
  });

  it('stops the server of npm start when npm alone is sent SIGTERM', async () => {
    const env = {
      PATH: process.env.PATH,
      HOME: scratchDir(),
      npm_config_update_notifier: 'false',
      ...(await newInstallation()),
    };
    const npm = spawn('npm', ['start'], { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    const closed = once(npm, 'close');
    cleanUp(() => npm.stdout.readable && process.kill(-npm.pid, 'SIGKILL'));
    let output = '';
    npm.stdout.on('data', (text) => (output += text));
    const url = await eventually(() => /its API at (\S+)/.exec(output)[1], 50_000);
    npm.kill('SIGTERM');
    await closed;
    expect(await fetch(`${url}/healthz`).catch(({ cause }) => cause.code)).to.equal('ECONNREFUSED');
  });

  it('migrates once, also when a command is written with a space', async () => {
    const env = await newInstallation();
    expect(JSON.parse(await cliOutput(['db:migrate', '--json'], env)).applied).to.include('0001_foundation');
    expect(await cliOutput(['db', 'migrate'], env)).to.equal('The database is up to date.');
  });

  it('fails with the cause on standard error, and nothing on standard output', async () => {
    const env = await newInstallation();
    const cwd = scratchDir();
    writeFileSync(join(cwd, '.env'), 'DB_SQLITE_PATH=x\nSCORE_REPORT_HARD_CUTOFF_DAYS=soon\n');
    for (const [args, options, why] of [
      [['serve'], { cwd }, /SCORE_REPORT_HARD_CUTOFF_DAYS must be/],
      [['consumer:add', 'edge', '--policy', 'lax'], {}, /paranoid, strict, moderate/],
      [['db', 'nope'], {}, /db:nope not found/],
    ]) {
      const { code, stdout, stderr } = await runCli(args, env, options);
      expect([code > 0, stdout]).to.deep.equal([true, '']);
      expect(stderr)
        .to.match(why)
        .and.not.match(/\n\s+at /);
    }
  });
});
