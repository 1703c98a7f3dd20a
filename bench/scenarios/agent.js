import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Agent, invite } from '../../test/support/agent.js';
import { runCleanUps } from '../../test/support/cleanup.js';
import { feedCalls } from '../../test/support/feed-source.js';
import { HOST, hostAndOutside } from '../../test/support/firewall.js';
import { startIrdb } from '../irdb.js';
import { atMost, megabytes, ms, row } from '../results.js';
import { median } from '../traffic.js';
import { SAMPLES, timeToDrop } from './drop.js';

const SETTLE_MS = 15_000;
/** Long enough to hold a heartbeat. */
const IDLE_MS = 60_000;
const MS_PER_TICK = 10;

/** The bundled agent, in nftables. It needs root. */
export async function agent() {
  const irdb = await startIrdb();
  await irdb.fill(0, 100_000);
  const hosts = await protect(irdb);
  await idle(hosts.pid);
  await reportToDrop('Agent: from a report to the first dropped packet, 100,000 listed', hosts, 100);
  await runCleanUps();

  const wide = await startIrdb();
  const feed = feedCalls(wide.site.admin, await wide.site.create('feeds', { name: 'networks' }));
  const lines = Array.from(
    { length: 120_000 },
    (_, n) => `${40 + (n >> 15)}.${(n >> 7) & 255}.${(n & 127) * 2}.0/${24 + (n % 7)}`,
  );
  await feed.upload(lines.join('\n')).expect(200);
  await wide.site.change('policies', wide.consumer.policyId, { feeds: ['networks'] });
  const networks = await protect(wide);
  await reportToDrop('The same, 120,000 networks listed', networks, 1000);
  const block = (ip) => wide.site.block(`${ip}/31`);
  await reportToDrop(
    'The same, from blocking one more network',
    { ...networks, first: 100, cause: block },
    1000,
  );
}

async function protect({ site, reporter }) {
  const { host, outside } = await hostAndOutside();
  const running = await new Agent({ wrap: host.wrap }).enrol(
    await host.expose(site),
    await invite(site),
    '--name',
    'bench',
  );
  await running.start();
  await sleep(SETTLE_MS);
  return { host, outside, pid: running.process.child.pid, first: 20, cause: (ip) => reporter.report(ip) };
}

/** Processor time includes that of the programs which it runs. */
async function idle(pid) {
  const ticks = () =>
    readFileSync(`/proc/${pid}/stat`, 'utf8')
      .split(' ')
      .slice(13, 17)
      .reduce((sum, each) => sum + Number(each), 0);
  const before = ticks();
  await sleep(IDLE_MS);
  const share = (100 * (ticks() - before) * MS_PER_TICK) / IDLE_MS;
  const resident = (/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] * 1024) / 1e6;
  const percent = (value) => `${value.toFixed(1)}%`;
  row('Agent: memory when idle, 100,000 listed', megabytes(resident), {
    target: atMost(resident, 80, megabytes),
  });
  row('Agent: share of a core when idle', percent(share), { target: atMost(share, 1, percent) });
}

async function reportToDrop(work, { host, outside, first, cause }, goal) {
  const attackers = Array.from({ length: SAMPLES }, (_, n) => `192.0.2.${first + 2 * n}`);
  await outside.addAddresses(...attackers);
  const times = [];
  for (const ip of attackers)
    times.push(await timeToDrop(await outside.udp(ip), await host.udp(HOST[4]), () => cause(ip)));
  row(work, ms(median(times)), {
    against: `slowest of ${SAMPLES}: ${ms(Math.max(...times))}`,
    target: atMost(median(times), goal),
  });
}
