import { copyFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { example, save, serverDir } from '../blocklists/formats/servers.js';
import { node18 } from '../support/agent.js';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';
import { unpackDebian } from '../support/debian.js';
import { BYSTANDER, VISITOR, hostAndOutside } from '../support/firewall.js';
import { eventually } from '../support/http.js';
import { programOutput } from '../support/programs.js';
import { bootSystemd } from './systemd.js';

const SERVER = '192.0.2.20';
const SETTINGS = '/var/lib/irdb-agent/settings.json';
const INSTALLED =
  'ls -d /var/lib/irdb* /usr/local/*/irdb-agent /etc/systemd/system/irdb* /etc/systemd/system/*/irdb*';

/** The shipped proxy, in `outside`. Answers the certificate by which it is trusted. */
async function startProxy(outside, app) {
  const dir = serverDir();
  const request = `req -x509 -newkey rsa:2048 -nodes -keyout privkey.pem -out fullchain.pem -subj /CN=irdb -addext subjectAltName=IP:${SERVER}`;
  await programOutput(['openssl', ...request.split(' ')], { cwd: dir });
  const config = example('server/nginx-tls.conf')
    .replace('127.0.0.1:8081', new URL(await outside.expose(app)).host)
    .replaceAll('/etc/letsencrypt/live/irdb.example.org', dir)
    .replace('/var/log/nginx', dir);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${dir}/temp;`,
  );
  const whole = `daemon off; pid ${dir}/pid; events {} http { access_log off; ${temporary.join(' ')}\n${config}}`;
  const { path, env } = await unpackDebian('nginx');
  outside.start([path('usr/sbin/nginx'), '-e', 'stderr', '-c', save(dir, 'nginx.conf', whole)], { env });
  await eventually(() => outside.reaches(SERVER, 443));
  return readFileSync(join(dir, 'fullchain.pem'));
}

describe('the pasted line, on Node 18 and under a real systemd', function () {
  this.timeout(180_000);
  let app, machine, outside, getsIn, isDropped;
  beforeEach(async () => {
    app = await startApp({ env: { TRUSTED_PROXIES: '127.0.0.1' } });
    const network = await hostAndOutside();
    ({ outside, getsIn, isDropped } = network);
    await outside.addAddresses(SERVER);
    machine = await bootSystemd(network.host);
    copyFileSync(await node18(), `${machine.root}/usr/local/bin/node`);
    writeFileSync(`${machine.root}/usr/local/bin/sudo`, '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
    await machine.sh('hostname web-1');
  });
  const lineFor = (url, ...flags) =>
    cliOutput(['host:invite', '--policy', 'strict', '--url', url, ...flags], app.env);
  const hosts = async () => (await app.admin.get('/api/v1/admin/hosts').expect(200)).body.items;

  it('protects a host through the example proxy, changes it when run again, and uninstalls', async () => {
    // A private authority, which the host trusts as curl does.
    writeFileSync(`${machine.root}/etc/ssl/certs/ca-certificates.crt`, await startProxy(outside, app));
    await app.block(VISITOR[4]);
    const line = await lineFor(`https://${SERVER}`, '--mode', 'observe');

    const first = await machine.sh(line);
    expect(first).to.include({ code: 0, stderr: '' });
    expect(first.stdout)
      .to.include(`web-1 is in step with https://${SERVER}`)
      .and.include('only counts new connections');
    expect(statSync(machine.root + SETTINGS).mode & 0o777).to.equal(0o600);
    expect((await machine.sh('systemctl is-enabled irdb-agent')).stdout).to.equal('enabled\n');
    expect(await getsIn(VISITOR[4])).to.equal(true);

    const second = await machine.sh(`${line} --mode enforce`);
    expect(second.stdout, second.stderr).to.include('It drops new connections');
    expect([await isDropped(VISITOR[4]), await getsIn(BYSTANDER)]).to.deep.equal([true, true]);
    await (await app.addReporter()).report(BYSTANDER);
    await eventually(async () => expect(await isDropped(BYSTANDER)).to.equal(true));
    await eventually(async () =>
      expect((await hosts()).map(({ name, mode, status }) => [name, mode, status])).to.eql([
        ['web-1', 'enforce', 'in_step'],
      ]),
    );
    expect((await machine.sh('irdb-agent status')).code).to.equal(0);

    expect((await machine.sh(`${line} --uninstall`)).code).to.equal(0);
    expect((await machine.sh(`${INSTALLED}; nft list ruleset`)).stdout).to.equal('');
    expect(await getsIn(VISITOR[4])).to.equal(true);
  });

  it('warns of plain HTTP, and runs with ipset too', async () => {
    await app.block(VISITOR[6]);
    const { code, stderr } = await machine.sh(
      `${await lineFor(await outside.expose(app, SERVER))} --target ipset --name mail`,
    );
    expect([code, stderr.includes('is plain HTTP')], stderr).to.deep.equal([0, true]);
    expect(await isDropped(VISITOR[6])).to.equal(true);
    await eventually(async () => expect((await hosts())[0]).to.include({ name: 'mail', status: 'in_step' }));
  });

  it('names all that is missing, and changes nothing, not even the key', async () => {
    const line = await lineFor(await outside.expose(app, SERVER));
    await machine.sh(
      'for name in node nodejs nft ipset systemctl; do while path=$(command -v $name); do rm "$path"; hash -r; done; done',
    );
    const { code, stderr } = await machine.sh(line);
    expect(code).to.equal(1);
    for (const name of ['Node 18', 'nft', 'systemd']) expect(stderr).to.include(name);
    expect((await machine.sh(INSTALLED)).stdout).to.equal('');
    expect((await app.admin.get('/api/v1/admin/enrolment-keys')).body.items[0].uses).to.equal(0);
  });
});
