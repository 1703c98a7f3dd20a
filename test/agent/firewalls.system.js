import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { Agent, invite, node18 } from '../support/agent.js';
import { TestClock, startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { BYSTANDER, HOST, VISITOR, hostAndOutside } from '../support/firewall.js';
import { eventually } from '../support/http.js';
import { newNamespace } from '../support/netns.js';

const QUICK = ['--heartbeat-seconds', '0.3'];

/** Whether a datagram from one socket reaches the other. */
async function arrives(sender, receiver, timeoutMs = 400) {
  const arrival = once(receiver, 'message', { signal: AbortSignal.timeout(timeoutMs) });
  sender.send('x', receiver.address().port, receiver.address().address);
  return arrival.then(
    () => true,
    () => false,
  );
}

async function echoes(socket, timeoutMs = 400) {
  const answer = once(socket, 'data', { signal: AbortSignal.timeout(timeoutMs) });
  socket.write('x');
  return answer.then(
    () => true,
    () => false,
  );
}

for (const target of ['nftables', 'ipset']) {
  describe(`the agent on Node 18, with ${target}`, function () {
    this.timeout(120_000);
    let app, host, outside, getsIn, isDropped, agent, url;
    beforeEach(async () => {
      // Two days back, so that an expiry can lie in the agent's past.
      app = await startApp({ clock: new TestClock(Date.now() - 2 * DAY) });
      ({ host, outside, getsIn, isDropped } = await hostAndOutside());
      url = await host.expose(app);
      agent = new Agent({ wrap: host.wrap, node: await node18() });
      await agent.enrol(url, await invite(app), '--name', 'web', '--target', target);
    });
    const becomesDropped = (ip) => eventually(async () => expect(await isDropped(ip), ip).to.equal(true));
    const hostRecord = async () => (await app.admin.get('/api/v1/admin/hosts').expect(200)).body.items[0];
    const openEcho = async () => {
      (await host.listen('::', 7)).on('connection', (socket) => socket.pipe(socket));
      return (await outside.connect(HOST[4], 7, { from: VISITOR[4] })).on('error', () => undefined);
    };

    it('drops new connections of hosts and networks in both families, until they are allowed, and tells what it stopped', async () => {
      await agent.start(...QUICK);
      for (const value of ['192.0.2.4/30', '2001:db8::7', '2001:db8:1::/48']) await app.block(value);
      for (const ip of Object.values(VISITOR)) await becomesDropped(ip);
      expect(await getsIn(BYSTANDER)).to.equal(true);
      await eventually(async () => {
        expect(await hostRecord()).to.include({
          name: 'web',
          status: 'in_step',
          entries: 3,
          observed_24h: 0,
        });
        const stops = [];
        for (const ip of Object.values(VISITOR))
          stops.push(...(await app.admin.get(`/api/v1/admin/ips/${ip}`)).body.stops);
        expect(stops.map(({ name }) => name)).to.deep.equal(['web', 'web']);
        expect((await hostRecord()).stopped_24h).to.equal(stops[0].stopped + stops[1].stopped);
      });
      await app.allow(VISITOR[4]);
      expect(await getsIn(VISITOR[4])).to.equal(true);
    });

    it('counts each packet once, and in observe mode drops none', async () => {
      await app.block(VISITOR[4]);
      await agent.start(...QUICK, '--mode', 'observe');
      const receiver = await host.udp(HOST[4]);
      const sender = await outside.udp(VISITOR[4]);
      for (const observed_24h of [5, 10]) {
        for (let sent = 0; sent < 5; sent++) expect(await arrives(sender, receiver, 5000)).to.equal(true);
        await eventually(async () =>
          expect(await hostRecord()).to.include({ mode: 'observe', observed_24h }),
        );
      }
      await agent.stop();
      expect(await hostRecord()).to.include({ observed_24h: 10, stopped_24h: 0 });
      expect((await app.admin.get(`/api/v1/admin/ips/${VISITOR[4]}`)).body.stops[0].observed).to.equal(10);
    });

    it("leaves a connection that was open before it started, answers to the host's own, and an exempt port", async () => {
      const session = await openEcho();
      await app.block(VISITOR[4]);
      await agent.start('--exempt-port', '80,8000-8100');
      expect([await isDropped(VISITOR[4]), await echoes(session, 5000)]).to.deep.equal([true, true]);

      await outside.listen(VISITOR[4], 443);
      expect(await host.reaches(VISITOR[4], 443, { timeoutMs: 5000 })).to.equal(true);
      const own = await host.udp(HOST[4]);
      const remote = await outside.udp(VISITOR[4]);
      expect(await arrives(remote, own)).to.equal(false);
      expect([await arrives(own, remote, 5000), await arrives(remote, own, 5000)]).to.deep.equal([
        true,
        true,
      ]);

      await host.listen('::', 8050);
      expect(await outside.reaches(HOST[4], 8050, { from: VISITOR[4], timeoutMs: 5000 })).to.equal(true);
    });

    it('cuts open connections too with --drop-established', async () => {
      const session = await openEcho();
      await app.block(VISITOR[4]);
      await agent.start('--drop-established');
      expect(await echoes(session)).to.equal(false);
    });

    it("drops what would be forwarded, or reach a container's published port", async () => {
      const container = await newNamespace();
      await host.link(['172.17.0.1/16'], container, ['172.17.0.2/16']);
      await container.run(['ip', 'route', 'add', 'default', 'via', '172.17.0.1']);
      await outside.run(['ip', 'route', 'add', '172.17.0.0/16', 'via', HOST[4]]);
      await host.run(['sh', '-c', 'echo 1 > /proc/sys/net/ipv4/ip_forward']);
      await host.run(
        'iptables -t nat -A PREROUTING -p tcp --dport 8080 -j DNAT --to 172.17.0.2:80'.split(' '),
      );
      await container.listen('172.17.0.2', 80);
      await app.block(VISITOR[4]);
      await agent.start();
      for (const [address, port] of [
        ['172.17.0.2', 80],
        [HOST[4], 8080],
      ]) {
        expect(await outside.reaches(address, port, { from: BYSTANDER, timeoutMs: 5000 })).to.equal(true);
        expect(await outside.reaches(address, port, { from: VISITOR[4] })).to.equal(false);
      }
    });

    it("never blocks the server, or the host's own addresses, gateways and resolvers", async () => {
      const server = '192.0.2.20';
      const gateway = '192.0.2.21';
      const resolver = '192.0.2.22';
      const upstream = '192.0.2.23';
      await outside.addAddresses(server, gateway, resolver, upstream);
      await host.run(['ip', 'route', 'add', 'default', 'via', gateway]);
      await host.run(['ip', '-6', 'route', 'add', 'default', 'via', VISITOR[6], 'table', '7']);
      const resolvConf = join(scratchDir(), 'resolv.conf');
      writeFileSync(resolvConf, `# Ours\r\nnameserver\t${resolver} # first\r\n`);
      const dnsmasq = scratchDir();
      writeFileSync(
        join(dnsmasq, 'ours.conf'),
        `#server=${VISITOR[4]}\nserver=/example.org/${upstream}#5353\n`,
      );
      const etc = scratchDir();
      const bind = [
        'unshare',
        '--mount',
        'sh',
        '-c',
        `cp -a /etc/alternatives ${resolvConf} ${etc} && cp -aT ${dnsmasq} ${etc}/dnsmasq.d && mount --bind ${etc} /etc && exec "$@"`,
        'sh',
      ];
      agent = new Agent({ wrap: [...host.wrap, ...bind], node: agent.node });
      await agent.enrol(
        await outside.expose(app, server),
        await invite(app),
        '--name',
        'other',
        '--target',
        target,
      );
      for (const value of ['192.0.2.0/24', '2001:db8::/64']) await app.block(value);
      await agent.start('--drop-established');

      for (const ip of [server, gateway, resolver, upstream, VISITOR[6]])
        expect(await getsIn(ip), ip).to.equal(true);
      expect(await isDropped(VISITOR[4])).to.equal(true);
      expect(agent.process.stderr).to.include(`${HOST[4]} is listed, but left out`);
    });

    it('enforces its saved list after a reboot with the server down, less what has expired once that is a day ago', async () => {
      await app.block(VISITOR[4], { expires_at: app.clock.in(HOUR) });
      await agent.start();
      await app.block(VISITOR[6], { expires_at: app.clock.in(HOUR) });
      await app.block(BYSTANDER);
      await becomesDropped(BYSTANDER);
      const saved = join(agent.dir, 'blocklist.txt');
      await eventually(() =>
        expect(readFileSync(saved, 'utf8')).to.match(/^192\S+ \d{8}\n192\S+ \n2001\S+ \d{8}\n$/),
      );
      await app.stop();

      async function rebootWithServerAwayFor(ms) {
        await agent.stop();
        await host.run(['sh', '-c', 'nft flush ruleset; ipset destroy']);
        const path = join(agent.dir, 'status.json');
        writeFileSync(
          path,
          JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), answeredAt: Date.now() - ms }),
        );
        await agent.start();
      }
      await rebootWithServerAwayFor(DAY - 4000);
      expect(await isDropped(VISITOR[4])).to.equal(true);
      for (const ip of Object.values(VISITOR))
        await eventually(async () => expect(await isDropped(ip)).to.equal(false));
      await rebootWithServerAwayFor(2 * DAY);
      expect([await getsIn(VISITOR[4]), await isDropped(BYSTANDER)]).to.deep.equal([true, true]);
      expect(await agent.status()).to.include({ running: true, in_step: false, entries: 1 });

      await app.restart();
      await becomesDropped(VISITOR[4]);
    });

    it('puts its rules back when they are flushed, refuses to run twice, and leaves nothing when it is uninstalled', async () => {
      await app.block(VISITOR[4]);
      await agent.start();
      await host.run(['nft', 'flush', 'ruleset']);
      await becomesDropped(VISITOR[4]);
      expect((await agent.spawn('run').ended).stderr).to.include('running already');

      expect((await agent.spawn('uninstall').ended).code).to.equal(0);
      expect((await agent.spawn('uninstall').ended).stderr).to.include('No agent has its files in');
      expect((await agent.process.ended).code).to.equal(0);
      expect(await host.run(['sh', '-c', 'nft list ruleset; ipset save'])).to.not.match(/irdb/i);
      expect([await getsIn(VISITOR[4]), existsSync(agent.dir)]).to.deep.equal([true, false]);
    });
  });
}
