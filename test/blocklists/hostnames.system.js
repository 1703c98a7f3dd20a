import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { cliOutput } from '../support/cli.js';
import { unpackDebian } from '../support/debian.js';
import { eventually } from '../support/http.js';
import { newNamespace } from '../support/netns.js';

const OFFICE = 'office.example.org';

describe('a host name on the allowlist, with a real DNS server', () => {
  it('follows both families, and keeps its answer while the server is away or has lost the name', async () => {
    const app = await startApp({
      mysqlUrl: null,
      resolveHost: async (_, family) => (family === 4 ? ['192.0.2.1'] : []),
    });
    const { id } = await app.create('allowlist', { hostname: OFFICE });
    const network = await newNamespace();
    const dnsmasq = await unpackDebian('dnsmasq-base');
    const resolvConf = join(scratchDir(), 'resolv.conf');
    writeFileSync(resolvConf, 'nameserver 127.0.0.1\n');
    const bind = `mount --bind ${resolvConf} /etc/resolv.conf && exec "$@"`;
    const wrap = [...network.wrap, 'unshare', '--mount', 'sh', '-c', bind, 'sh'];

    /** Runs the job inside the namespace, where a server with these records runs, or none. */
    async function entryWith(records) {
      const options = '--no-daemon --conf-file=/dev/null --no-resolv --no-hosts --local=/example.org/'.split(
        ' ',
      );
      const server =
        records && network.start([dnsmasq.path('usr/sbin/dnsmasq'), ...options, ...records], dnsmasq);
      if (server) await eventually(() => expect(server.stderr).to.include('started'));
      await cliOutput(['jobs:run', 'resolve-hostnames'], app.env, { wrap });
      await server?.stop();
      const { addresses, warnings } = (await app.admin.get(`/api/v1/admin/allowlist/${id}`).expect(200)).body;
      return [addresses, warnings.join()];
    }

    const both = ['192.0.2.2', '2001:db8::2'];
    const kept = (cause) => [both, `${OFFICE} keeps its last good answer, as ${cause}.`];
    expect(await entryWith([`--host-record=${OFFICE},${both}`])).to.deep.equal([both, '']);
    expect(await entryWith(undefined)).to.deep.equal(kept('the resolver did not answer'));
    expect(await entryWith([])).to.deep.equal(kept('it has no address'));
    expect(await entryWith([`--host-record=${OFFICE},192.0.2.3`])).to.deep.equal([['192.0.2.3'], '']);
  });
});
