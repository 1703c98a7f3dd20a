import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../../test/support/http.js';
import { startBareKoa } from '../bare-koa.js';
import { startCrowdsec } from '../crowdsec.js';
import { startIrdb } from '../irdb.js';
import { compare, ms, perSecond, row } from '../results.js';
import { address, addresses, alternate, call, callAll, wrk } from '../traffic.js';

const LISTED = 100_000;
const STREAM = '/v1/decisions/stream';

const rateOf = (request) => async () => (await wrk(request)).rate;
const timeOf = (request) => async () => (await call(request)).ms;
const sameAsReported = (values) => assert.equal(values.sort().join(), addresses(0, LISTED).sort().join());

/** CrowdSec works off the requests that wrk left behind; the next measurement must not share the cores with that. */
const rateThenIdle = (request, probe) => async () => {
  const { rate } = await wrk(request);
  await call(probe);
  return rate;
};

export async function serving() {
  const irdb = await startIrdb();
  const crowdsec = await startCrowdsec();
  const koa = await startBareKoa();
  await irdb.fill(0, LISTED);
  await callAll(crowdsec.batches(0, LISTED));
  await fullLists(irdb, crowdsec, koa);
  await polls(irdb, crowdsec, koa);
  await lookUps(irdb, crowdsec);
  await waiters(irdb);
}

async function fullLists(irdb, crowdsec, koa) {
  const { bytes } = await call(irdb.pull());
  sameAsReported(bytes.toString().trim().split('\n'));
  const startup = (server) => server.asBouncer(`${STREAM}?startup=true`);
  for (const server of [irdb, crowdsec])
    sameAsReported((await call(startup(server))).json().new.map(({ value }) => value));

  const times = await alternate(
    { list: timeOf(irdb.pull()), stream: timeOf(startup(irdb)), crowdsec: timeOf(startup(crowdsec)) },
    5,
  );
  compare('Full list of 100,000', ms, times.list, ['CrowdSec', times.crowdsec], 50);
  compare("The same, as a bouncer's startup stream", ms, times.stream, ['CrowdSec', times.crowdsec], 10);

  await call({ url: koa.url, path: '/keep', body: bytes });
  const rates = await alternate({ irdb: rateOf(irdb.pull()), koa: rateOf({ url: koa.url, path: '/bytes' }) });
  compare(
    'Full list of 100,000, under load',
    perSecond,
    rates.irdb,
    ['Koa sending the bytes', rates.koa],
    0.8,
  );
}

async function polls(irdb, crowdsec, koa) {
  const conditional = irdb.pull();
  conditional.headers['If-None-Match'] = (await call(irdb.pull())).headers.etag;
  const changes = irdb.pull(
    `/api/v1/blocklist/changes?since=${(await call(irdb.pull('/api/v1/blocklist/changes'))).json().cursor}`,
  );
  assert.equal((await call(conditional)).status, 304);
  assert.deepEqual((await call(changes)).json().added, []);
  for (const server of [irdb, crowdsec]) {
    await eventually(
      async () => assert.ok(!(await call(server.asBouncer(STREAM))).json().new?.length),
      120_000,
    );
  }

  const rates = await alternate({
    etag: rateOf(conditional),
    changes: rateOf(changes),
    stream: rateOf(irdb.asBouncer(STREAM)),
    koa: rateOf({ url: koa.url, path: '/' }),
    crowdsec: rateThenIdle(crowdsec.asBouncer(STREAM), crowdsec.asBouncer(STREAM)),
  });
  compare('Poll with nothing new, by ETag', perSecond, rates.etag, ['CrowdSec', rates.crowdsec], 100);
  compare('The same', perSecond, rates.etag, ['bare Koa', rates.koa], 0.5);
  compare('The same, by cursor', perSecond, rates.changes, ['CrowdSec', rates.crowdsec], 100);
  compare('The same, as a bouncer', perSecond, rates.stream, ['CrowdSec', rates.crowdsec], 100);
}

/** Half of the addresses that are asked for are listed. */
async function lookUps(irdb, crowdsec) {
  const decisions = (server, ip) => server.asBouncer(`/v1/decisions?ip=${ip}`);
  for (const [n, listed] of [
    [7, true],
    [LISTED + 7, false],
  ]) {
    assert.equal((await call(irdb.pull(`/api/v1/check?ip=${address(n)}`))).json().listed, listed);
    for (const server of [irdb, crowdsec])
      assert.equal((await call(decisions(server, address(n)))).json() !== null, listed);
  }
  const among = 2 * LISTED;
  const rates = await alternate({
    check: rateOf({ ...irdb.pull('/api/v1/check?ip=@IP@'), among }),
    decisions: rateOf({ ...decisions(irdb, '@IP@'), among }),
    crowdsec: rateThenIdle({ ...decisions(crowdsec, '@IP@'), among }, decisions(crowdsec, address(0))),
  });
  compare('One address looked up', perSecond, rates.check, ['CrowdSec', rates.crowdsec], 100);
  compare('The same, as a bouncer', perSecond, rates.decisions, ['CrowdSec', rates.crowdsec], 100);
}

async function waiters(irdb) {
  const { delay } = await alternate({
    delay: async (round) => {
      const { cursor } = (await call(irdb.pull('/api/v1/blocklist/changes'))).json();
      const waiting = Array.from({ length: 1000 }, () =>
        call(irdb.pull(`/api/v1/blocklist/changes?since=${cursor}&wait=55`)),
      );
      await sleep(1500);
      const startedAt = performance.now();
      const ip = address(LISTED + round);
      await call(irdb.report(ip));
      for (const answer of await Promise.all(waiting)) assert.deepEqual(answer.json().added, [ip]);
      return performance.now() - startedAt;
    },
  });
  row('From a report to the last of 1,000 waiting clients', ms(delay));
}
