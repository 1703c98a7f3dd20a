import { expect } from 'chai';
import { startApp } from '../../support/app.js';
import { cleanUp } from '../../support/cleanup.js';
import { runCli, spawnCli } from '../../support/cli.js';
import {
  AWKWARD_ENTRIES,
  BYSTANDER,
  EVERYTHING_POLICY,
  HOST,
  VISITOR,
  blockAll,
  hostAndOutside,
  ipsetEntries,
  ipsetNames,
  nftablesEntries,
} from '../../support/firewall.js';
import { eventually } from '../../support/http.js';

const TARGETS = {
  nftables: {
    entries: nftablesEntries,
    rules: [],
    mishaps: ['nft flush ruleset', 'nft flush set inet irdb networks_v4', 'nft flush table inet irdb'],
  },
  ipset: {
    entries: ipsetEntries,
    rules: [
      'iptables -t raw -I PREROUTING -m set --match-set irdb_v4 src -j DROP',
      'ip6tables -t raw -I PREROUTING -m set --match-set irdb_v6 src -j DROP',
    ],
    mishaps: ['ipset flush irdb_v4'],
  },
};

describe('sync into a real firewall', () => {
  let app, consumer, host, outside, getsIn, isDropped, env;
  beforeEach(async () => {
    app = await startApp();
    consumer = await app.addConsumer({ policy: EVERYTHING_POLICY });
    ({ host, outside, getsIn, isDropped } = await hostAndOutside());
    env = { IRDB_URL: await outside.expose(app, BYSTANDER), IRDB_TOKEN: consumer.token };
  });
  const run = (line) => host.run(line.split(' '));
  const dropped = (from) => eventually(async () => expect(await isDropped(from), from).to.equal(true));

  async function follow(target, ...more) {
    const sync = spawnCli(['sync', '--target', target, ...more], env, { wrap: host.wrap });
    await eventually(() => expect(sync.stdout, sync.stderr).to.include('Loaded'));
    for (const rule of TARGETS[target].rules) await run(rule);
    return sync;
  }

  for (const [target, { entries, rules, mishaps }] of Object.entries(TARGETS)) {
    const inStep = () =>
      eventually(async () => expect(await entries(host)).to.deep.equal(await consumer.list()));

    it(`${target}: follows entries that touch, swallow and split each other, and keeps them at SIGTERM`, async () => {
      const sync = await follow(target, '--verify-every', '0.2');
      await blockAll(app, AWKWARD_ENTRIES);
      await inStep();
      const wide = await app.block('198.51.100.0/22');
      await inStep();
      const hole = await app.allow('198.51.100.77');
      await inStep();
      for (const path of [`manual-blocks/${wide.id}`, `allowlist/${hole.id}`]) {
        await app.admin.delete(`/api/v1/admin/${path}`).expect(204);
        await inStep();
      }
      await blockAll(app, Object.values(VISITOR));
      for (const from of Object.values(VISITOR)) await dropped(from);

      expect(await sync.stop()).to.include({ code: 0, stderr: '' });
      await inStep();
      if (target === 'ipset') expect(await ipsetNames(host)).to.deep.equal(['irdb_v4', 'irdb_v6']);
    });

    it(`${target}: spares the server inside a listed network, and repairs a flush while the server is down`, async () => {
      await app.block('192.0.2.0/24');
      const sync = await follow(target, '--verify-every', '0.2');
      expect([await isDropped(VISITOR[4]), await getsIn(BYSTANDER)]).to.deep.equal([true, true]);
      expect(sync.stderr).to.include(`${BYSTANDER} is listed, but left out`);

      await app.stop();
      for (const [index, mishap] of mishaps.entries()) {
        await run(mishap);
        await eventually(() => expect(sync.stderr.match(/Repaired/g)).to.have.length(index + 1), 40_000);
        expect(await isDropped(VISITOR[4]), mishap).to.equal(true);
      }
    });

    it(`${target}: frees a server that has moved to an address which an earlier run blocked`, async () => {
      const once = ['sync', '--target', target, '--once', '--verify-every', '0.2'];
      await app.block('192.0.2.6/31');
      expect((await runCli(once, env, { wrap: host.wrap })).code).to.equal(0);
      for (const rule of rules) await run(rule);
      expect(await isDropped(VISITOR[4])).to.equal(true);

      const moved = { ...env, IRDB_URL: await outside.expose(app, VISITOR[4]) };
      expect((await runCli(once, moved, { wrap: host.wrap })).code).to.equal(0);
      expect(await entries(host)).to.deep.equal(['192.0.2.6']);
    });
  }

  it('nftables: loads everything when a change finds the table gone, and leaves other tables alone', async () => {
    await app.block(VISITOR[4]);
    await follow('nftables', '--verify-every', '3600');
    await run('nft flush ruleset ; add table inet mine');
    await app.block('203.0.113.1');
    await dropped(VISITOR[4]);
    expect(await run('nft list tables')).to.equal('table inet mine\ntable inet irdb\n');
  });

  it('nftables: lets no packet through while the table is replaced', async () => {
    await blockAll(app, [VISITOR[4], '192.0.2.4/30']);
    const once = async () =>
      expect((await runCli(['sync', '--target=nftables', '--once'], env, { wrap: host.wrap })).code).to.equal(
        0,
      );
    await once();
    const receiver = await host.udp(HOST[4]);
    const sender = await outside.udp(VISITOR[4]);
    let received = 0;
    receiver.on('message', () => received++);
    const timer = setInterval(() => sender.send('x', receiver.address().port, HOST[4]), 1);
    cleanUp(() => clearInterval(timer));
    await once();
    await once();
    expect(received).to.equal(0);
    await run('nft flush ruleset');
    await eventually(() => expect(received).to.be.above(0));
  });

  it('exits 1 at once without the right to change the firewall', async () => {
    const wrap = [...host.wrap, 'setpriv', '--bounding-set=-net_admin'];
    for (const target of Object.keys(TARGETS)) {
      const { code, stderr } = await runCli(['sync', '--target', target], env, { wrap });
      expect(code).to.equal(1);
      expect(stderr.replace(/\s+›?\s*/g, ' ')).to.include('not permitted');
    }
  });
});
