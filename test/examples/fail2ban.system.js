import { appendFileSync, cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { example, save } from '../blocklists/formats/servers.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { BIN } from '../support/cli.js';
import { unpackDebian } from '../support/debian.js';
import { BYSTANDER, VISITOR, hostAndOutside } from '../support/firewall.js';
import { eventually } from '../support/http.js';
import { newNamespace } from '../support/netns.js';
import { programOutput } from '../support/programs.js';
import { startProxy } from '../agent/enforce/proxy.js';

/** Debian's fail2ban with its sshd filter and the shipped action, on a machine of its own. */
async function startFail2ban(site, token) {
  const { path, env } = await unpackDebian('fail2ban');
  const machine = await newNamespace();
  const dir = scratchDir();
  cpSync(path('etc/fail2ban'), dir, { recursive: true });
  rmSync(join(dir, 'jail.d'), { recursive: true });
  save(dir, 'action.d/irdb.conf', example('fail2ban/irdb.conf', dir));
  save(dir, 'reporter.header', `Authorization: Bearer ${token}\n`);
  save(
    dir,
    'fail2ban.local',
    `[Definition]\nlogtarget = STDERR\nsocket = ${dir}/socket\npidfile = ${dir}/pid\ndbfile = None\n`,
  );
  const log = save(dir, 'auth.log', '');
  const action = `irdb[url="${await machine.expose(site)}", category="brute_force"]`;
  save(
    dir,
    'jail.local',
    `[sshd]\nenabled = true\nbackend = polling\nusedns = no\nignoreself = false\nmaxretry = 3\nlogpath = ${log}\naction = ${action}\n`,
  );

  const run = machine.start(['/usr/bin/python3', path('usr/bin/fail2ban-server'), '-c', dir, '-f', 'start'], {
    env: { ...env, TZ: 'UTC' },
  });
  await eventually(() => expect(run.stderr).to.include("Jail 'sshd' started"), 50_000);
  // fail2ban takes lines with one process id for one client.
  let pid = 100;
  return {
    failToLogIn(ip) {
      const time = new Date().toISOString();
      appendFileSync(
        log,
        `${time} web sshd[${++pid}]: Failed password for root from ${ip} port 4242 ssh2\n`.repeat(3),
      );
    },
  };
}

/** The command of the shipped unit, with the one capability that the unit grants. */
function startUnit(host, env) {
  const unit = example('systemd/irdb-sync.service');
  const args = /^ExecStart=.* irdb (.*)/m.exec(unit)[1].split(' ');
  const capability = /^CapabilityBoundingSet=CAP_(\w+)$/m.exec(unit)[1].toLowerCase();
  return host.start(['setpriv', `--bounding-set=-all,+${capability}`, process.execPath, BIN, ...args], {
    env,
    cwd: scratchDir(),
  });
}

describe('the fail2ban action and the systemd unit', () => {
  it('carry a ban from one machine to the firewall of another, once, until it is allowlisted', async () => {
    const app = await startApp();
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    const proxy = await startProxy(app);
    const { host, getsIn, isDropped } = await hostAndOutside();
    startUnit(host, { IRDB_URL: await host.expose(app), IRDB_TOKEN: consumer.token });
    const fail2ban = await startFail2ban(proxy, reporter.token);
    expect(await getsIn(VISITOR[4])).to.equal(true);

    proxy.answersToLose = 1;
    for (const ip of Object.values(VISITOR)) fail2ban.failToLogIn(ip);
    for (const ip of Object.values(VISITOR))
      await eventually(async () => expect(await isDropped(ip), ip).to.equal(true));
    expect(await getsIn(BYSTANDER)).to.equal(true);

    await eventually(() => expect(proxy.requests).to.equal(3));
    await app.allow(VISITOR[4]);
    expect(await getsIn(VISITOR[4])).to.equal(true);
    for (const ip of Object.values(VISITOR)) {
      const { body } = await app.admin.get(`/api/v1/admin/ips/${ip}/reports`);
      expect(body.items.map(({ category, metadata }) => [category, metadata])).to.deep.equal([
        ['brute_force', { jail: 'sshd' }],
      ]);
    }
  }).timeout(180_000);

  it('the unit has nothing that systemd would ignore or refuse', async () => {
    const unit = save(scratchDir(), 'irdb-sync.service', example('systemd/irdb-sync.service'));
    const complaints = await programOutput(['sh', '-c', `systemd-analyze verify --man=no ${unit} 2>&1`]);
    expect(complaints).to.not.include('irdb-sync');
  });
});
