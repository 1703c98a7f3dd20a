import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { HOUR } from '#src/platform/time/clock.js';
import { scratchDir } from '../support/cleanup.js';
import { spawnServer, spawnSite } from '../support/cli.js';
import { unpackDebian } from '../support/debian.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { newNamespace } from '../support/netns.js';

const CONFIG = `
mode: nftables
update_frequency: 200ms
daemonize: false
log_mode: stdout
log_level: info
deny_action: DROP
supported_decisions_types: [ban]
blacklists_ipv4: crowdsec-blacklists
blacklists_ipv6: crowdsec6-blacklists
nftables:
  ipv4: { enabled: true, table: crowdsec, chain: crowdsec-chain }
  ipv6: { enabled: true, table: crowdsec6, chain: crowdsec6-chain }
prometheus: { enabled: false }
`;

describe("Debian's crowdsec-firewall-bouncer", function () {
  this.timeout(180_000);

  let env, site, reporter, consumer, host;
  beforeEach(async () => {
    env = await newInstallation();
    site = await spawnSite(env);
    reporter = await site.addReporter();
    consumer = await site.addConsumer();
    host = await newNamespace();
  });

  async function startBouncer() {
    const { path } = await unpackDebian('crowdsec-firewall-bouncer');
    const dir = scratchDir();
    const file = join(dir, 'bouncer.yaml');
    const own = `pid_dir: ${dir}\napi_url: ${await host.expose(site)}/\napi_key: ${consumer.token}\n`;
    writeFileSync(file, CONFIG + own);
    return host.start([path('usr/bin/crowdsec-firewall-bouncer'), '-c', file]);
  }

  /** By address, the seconds that its ban was given. */
  async function bans() {
    const { nftables } = JSON.parse(await host.run(['nft', '-j', 'list', 'ruleset']));
    const elements = nftables.flatMap(({ set }) => set?.elem ?? []);
    return Object.fromEntries(elements.map(({ elem }) => [elem.val, elem.timeout]));
  }
  const holds = (...addresses) =>
    eventually(async () => expect(Object.keys(await bans())).to.have.members(addresses));

  it('fills its sets, drops packets, extends a ban, and empties them again', async () => {
    await host.addAddresses('192.0.2.1', '192.0.2.2', '203.0.113.1');
    const { port } = (await host.listen('203.0.113.1')).address();
    const reaches = (from, timeoutMs) => host.reaches('203.0.113.1', port, { from, timeoutMs });
    const many = Array.from({ length: 250 }, (_, n) => `198.51.100.${n}`);
    await reporter.reportAll([...many, '2001:db8::1']);
    const bouncer = await startBouncer();
    await holds(...many, '2001:db8::1');

    const inHours = (hours) => new Date(Date.now() + hours * HOUR).toISOString();
    await site.block('192.0.2.1', { expires_at: inHours(2) });
    await holds(...many, '2001:db8::1', '192.0.2.1');
    await site.block('192.0.2.1', { expires_at: inHours(4) });
    await eventually(async () => expect((await bans())['192.0.2.1']).to.be.closeTo(4 * 3600, 120));
    await eventually(async () => expect(await reaches('192.0.2.1')).to.equal(false));
    expect(await reaches('192.0.2.2', 10_000)).to.equal(true);

    for (const value of ['192.0.2.1', '198.51.100.0/24', '2001:db8::/64']) await site.allow(value);
    await holds();
    expect(await reaches('192.0.2.1', 10_000)).to.equal(true);
    expect(bouncer.stdout + bouncer.stderr).not.to.match(/level=(error|fatal)/);
  });

  it('keeps its bans through errors and a killed server, and then learns what it missed', async () => {
    await reporter.reportAll(['192.0.2.1', '192.0.2.2']);
    const bouncer = await startBouncer();
    await holds('192.0.2.1', '192.0.2.2');

    await site.change('consumers', consumer.id, { is_active: false });
    await eventually(() => expect(bouncer.stdout + bouncer.stderr).to.include('access forbidden'));
    await site.allow('192.0.2.1');
    await reporter.report('192.0.2.3');
    await site.server.stop('SIGKILL');
    site.url = (await spawnServer(env)).url;
    await holds('192.0.2.1', '192.0.2.2');

    await site.change('consumers', consumer.id, { is_active: true });
    await holds('192.0.2.2', '192.0.2.3');
  });

  it('bans only the first address of a range in its nftables mode, as the manual warns', async () => {
    const { id } = await site.block('198.51.100.0/24');
    await startBouncer();
    await holds('198.51.100.0');
    await reporter.report('198.51.100.0');
    await reporter.report('198.51.100.7');
    await site.admin.delete(`/api/v1/admin/manual-blocks/${id}`).expect(204);
    await holds('198.51.100.0', '198.51.100.7');
  });
});
