import assert from 'node:assert/strict';
import { eventually } from '../../test/support/http.js';
import { startBareKoa } from '../bare-koa.js';
import { startCrowdsec } from '../crowdsec.js';
import { startIrdb } from '../irdb.js';
import { compare, perSecond, seconds } from '../results.js';
import { alternate, callAll, wrk } from '../traffic.js';

const REPORTS = 'SELECT COUNT(*) FROM reports';
const WARM_UP = { seconds: 4, from: 60_000_000 };

/** Runs one measurement on a server of its own. */
async function fresh(starting, measure) {
  const server = await starting;
  return measure(server).finally(server.stop);
}

/** Reports a second, after a warm-up, with every acknowledged one found in the database. */
export async function singleReportRate(irdb, from = 0) {
  const before = await irdb.scalar(REPORTS);
  const warmUp = await wrk({ ...irdb.report(), ...WARM_UP, from: WARM_UP.from + from / 10 });
  const { answers, rate } = await wrk({ ...irdb.report(), from });
  assert.ok(
    (await irdb.scalar(REPORTS)) - before >= answers + warmUp.answers,
    'acknowledged reports are missing',
  );
  return rate;
}

async function batchSeconds(irdb) {
  const taken = await callAll([...irdb.batches(0, 100_000)]);
  assert.equal(await irdb.scalar(REPORTS), 100_000);
  await eventually(async () => assert.equal(await irdb.listSize(), 100_000));
  return taken;
}

/** Once one address has been reported 100,000 times: its rate, and in turn with it that of new addresses elsewhere. */
async function oneAddressRates(category) {
  const irdb = await startIrdb();
  const other = await startIrdb();
  let sent = 0;
  const repeat = async () => {
    const { answers, rate } = await wrk({ ...irdb.report('192.0.2.1', category), seconds: 2 });
    sent += answers;
    return rate;
  };
  while (sent < 100_000) await repeat();
  await wrk({ ...other.report(), ...WARM_UP });
  const distinct = async (round) =>
    (await wrk({ ...other.report(), from: round * 100_000, seconds: 2 })).rate;
  const rates = await alternate({ repeat, distinct }, 5);
  assert.ok((await irdb.scalar("SELECT score FROM ip_scores WHERE ip_text = '192.0.2.1'")) > sent * 0.999);
  await Promise.all([irdb.stop(), other.stop()]);
  return rates;
}

export async function singles() {
  const koa = await startBareKoa();
  const echo = {
    url: koa.url,
    path: '/echo',
    headers: { 'Content-Type': 'application/json' },
    body: '{"ip":"@IP@","category":"brute_force"}',
    from: 0,
  };
  const rates = await alternate({
    irdb: () => fresh(startIrdb(), singleReportRate),
    crowdsec: () =>
      fresh(startCrowdsec(), async (crowdsec) => {
        await wrk({ ...crowdsec.report(), ...WARM_UP });
        const { answers, rate } = await wrk({ ...crowdsec.report(), from: 0 });
        assert.ok(crowdsec.decisions() >= answers);
        return rate;
      }),
    koa: async () => (await wrk(echo)).rate,
  });
  compare('Single reports, distinct addresses', perSecond, rates.irdb, ['CrowdSec', rates.crowdsec], 5);
  compare('The same', perSecond, rates.irdb, ['Koa echoing them', rates.koa]);
  for (const [category, decay] of [
    ['brute_force', 'exponential'],
    ['spam', 'linear'],
  ]) {
    const { repeat, distinct } = await oneAddressRates(category);
    compare(
      `One address after 100,000 reports, ${decay}`,
      perSecond,
      repeat,
      ['distinct addresses', distinct],
      0.8,
    );
  }
}

export async function batches() {
  const taken = await alternate({
    irdb: () => fresh(startIrdb(), batchSeconds),
    crowdsec: () =>
      fresh(startCrowdsec(), async (crowdsec) => {
        const time = await callAll([...crowdsec.batches(0, 100_000)]);
        assert.equal(crowdsec.decisions(), 100_000);
        return time;
      }),
  });
  compare('100,000 reports in batches of 1,000', seconds, taken.irdb, ['CrowdSec', taken.crowdsec], 5);
}

export async function mariadb() {
  const mysqlUrl = process.env.BENCH_MYSQL_URL ?? 'mysql://root@127.0.0.1:3306';
  const figures = await alternate({
    singles: () => fresh(startIrdb({ mysqlUrl }), singleReportRate),
    sqliteSingles: () => fresh(startIrdb(), singleReportRate),
    batches: () => fresh(startIrdb({ mysqlUrl }), batchSeconds),
    sqliteBatches: () => fresh(startIrdb(), batchSeconds),
  });
  compare('MariaDB: single reports', perSecond, figures.singles, ['SQLite', figures.sqliteSingles]);
  compare('MariaDB: 100,000 reports in batches', seconds, figures.batches, ['SQLite', figures.sqliteBatches]);
}
