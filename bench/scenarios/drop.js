import { setTimeout as sleep } from 'node:timers/promises';
import { spawnCli } from '../../test/support/cli.js';
import { HOST, hostAndOutside } from '../../test/support/firewall.js';
import { eventually } from '../../test/support/http.js';
import { startIrdb } from '../irdb.js';
import { atMost, ms, row } from '../results.js';
import { median } from '../traffic.js';

export const SAMPLES = 21;
/** So many probes that vanish in a row, one a millisecond, are a drop. */
const LOST_IN_A_ROW = 100;
const GIVE_UP_MS = 30_000;

/** From sending a report to the first packet that another host's nftables drops for it. It needs root. */
export async function drop() {
  const irdb = await startIrdb();
  const { site, reporter, consumer } = irdb;
  await irdb.fill(0, 100_000);

  const { host, outside } = await hostAndOutside();
  const attackers = Array.from({ length: SAMPLES }, (_, n) => `192.0.2.${20 + n}`);
  await outside.addAddresses(...attackers);
  const env = { IRDB_URL: await host.expose(site), IRDB_TOKEN: consumer.token };
  const sync = spawnCli(['sync', '--target', 'nftables'], env, { wrap: host.wrap });
  await eventually(() => {
    if (!sync.stdout.includes('Loaded')) throw new Error(`irdb sync did not load the list: ${sync.stderr}`);
  }, 120_000);

  const times = [];
  for (const ip of attackers)
    times.push(await timeToDrop(await outside.udp(ip), await host.udp(HOST[4]), () => reporter.report(ip)));
  const slowest = Math.max(...times);
  row('From a report to the first dropped packet, 100,000 listed', ms(median(times)), {
    against: `slowest of ${SAMPLES}: ${ms(slowest)}`,
    target: atMost(slowest, 1000),
  });
}

export async function timeToDrop(sender, receiver, report) {
  const sentAt = [];
  let lastArrived = -1;
  receiver.on('message', (number) => (lastArrived = Math.max(lastArrived, Number(number))));
  const probe = () =>
    sender.send(String(sentAt.push(performance.now()) - 1), receiver.address().port, HOST[4]);
  const timer = setInterval(probe, 1);
  try {
    await eventually(() => {
      if (lastArrived < LOST_IN_A_ROW) throw new Error('Probes do not arrive before the report.');
    });
    const reportedAt = performance.now();
    await report();
    while (sentAt.length - lastArrived <= LOST_IN_A_ROW) {
      if (performance.now() - reportedAt > GIVE_UP_MS) throw new Error('The address was never dropped.');
      await sleep(20);
    }
    return sentAt[lastArrived + 1] - reportedAt;
  } finally {
    clearInterval(timer);
  }
}
