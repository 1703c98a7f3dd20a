import { chmodSync, chownSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { scratchDir } from '../support/cleanup.js';
import { cliOutput, runCli, spawnServer } from '../support/cli.js';
import { newInstallation } from '../support/installation.js';
import { startProgram } from '../support/programs.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const UID = 61234;

describe('a user id with no passwd entry', () => {
  let options, env;
  beforeEach(async () => {
    expect(await startProgram(['getent', 'passwd', `${UID}`]).ended).to.include({ code: 2 });
    const cwd = scratchDir();
    const checkout = join(cwd, 'checkout');
    mkdirSync(checkout);
    chmodSync(cwd, 0o755);
    // The checkout may lie in a folder that only root can enter, so the user gets it by a mount of its own.
    const script = `mount --bind "$1" "$2" && bin=$2/bin/run.js node=$3 && shift 4 &&
      exec setpriv --reuid ${UID} --regid 0 --clear-groups "$node" "$bin" "$@"`;
    options = { cwd, wrap: ['unshare', '--mount', 'sh', '-c', script, 'sh', ROOT, checkout] };
    // As the image's volume is.
    env = { ...(await newInstallation({ mysqlUrl: null })), HOME: undefined };
    chownSync(env.DATA_DIR, 1000, 0);
    chmodSync(env.DATA_DIR, 0o770);
  });

  it('runs commands with or without HOME and SHELL', async () => {
    for (const more of [{}, { HOME: '/' }, { HOME: '' }, { SHELL: '/bin/sh' }])
      expect(await cliOutput(['--version'], { ...env, ...more }, options)).to.include('irdb/');
  });

  it('serves, administers, reports, and passes the doctor', async () => {
    const { url } = await spawnServer(env, options);
    const IRDB_TOKEN = await cliOutput(['reporter:add', 'web', '--quiet'], env, options);
    const report = ['report', '192.0.2.1', '--category=spam', '--json'];
    expect(await cliOutput(report, { ...env, IRDB_URL: url, IRDB_TOKEN }, options)).to.include('report_id');
    expect(await cliOutput(['doctor'], env, options))
      .to.include('up to date')
      .and.not.match(/chmod|chown/);
  });

  it('is told where to keep a login', async () => {
    expect((await runCli(['logout'], env, options)).stderr).to.include('XDG_CONFIG_HOME');
    const XDG_CONFIG_HOME = env.DATA_DIR;
    expect(await cliOutput(['logout'], { ...env, XDG_CONFIG_HOME }, options)).to.equal(
      'There is no saved login.',
    );
  });
});
