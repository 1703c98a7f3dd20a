import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../../test/support/http.js';
import { startIrdb } from '../irdb.js';
import { atMost, compare, megabytes, ms, perSecond, row, seconds } from '../results.js';
import { address, alternate, call, wrk } from '../traffic.js';
import { singleReportRate } from './ingest.js';

const MILLION = 1_000_000;
const SEARCHES = [
  '',
  'sort=last_report',
  'q=65.1',
  'category=brute_force',
  'min_score=0.5',
  'status=scored',
  'country=SE',
  'reporter_id=1',
];

const lines = ({ bytes }) => bytes.toString().split('\n').length - 1;

export async function million() {
  const irdb = await startIrdb();
  const faulty = await irdb.site.addReporter();
  await irdb.fill(0, 900_000);
  await irdb.fill(900_000, 100_000, faulty);
  await vary(irdb);

  await restartsAndMemory(irdb);
  await reads(irdb);
  const rates = await alternate({
    full: (round) => singleReportRate(irdb, (round + 2) * MILLION),
    empty: async () => {
      const empty = await startIrdb();
      return singleReportRate(empty).finally(empty.stop);
    },
  });
  compare('1,000,000 listed: single reports', perSecond, rates.full, ['an empty database', rates.empty], 0.6);
  await retraction(irdb, faulty);
  await mixed(irdb);
}

/** Scatters high scores and fills in what GeoIP would: without either, searches would have it too easy. */
async function vary(irdb) {
  const repeats = Array.from({ length: 5000 }, (_, n) => address(((n * n) % 4493) * 200));
  await irdb.reporter.reportAll(repeats);
  await irdb.run(
    "UPDATE addresses SET country_code = char(65 + id % 26, 65 + id % 7), asn = 64496 + id % 16, as_org = 'Example Networks'",
  );
}

async function restartsAndMemory(irdb) {
  const { restart } = await alternate({
    restart: async () => {
      await irdb.stop();
      const startedAt = performance.now();
      await irdb.start();
      const list = await call(irdb.pull());
      const taken = (performance.now() - startedAt) / 1000;
      assert.equal(lines(list), MILLION);
      return taken;
    },
  });
  row('1,000,000 listed: restart to first full list', seconds(restart), {
    target: atMost(restart, 8, seconds),
  });

  const pullAfterChange = async (round) => {
    await call(irdb.report(address(MILLION + round)));
    const list = await call(irdb.pull());
    assert.equal(lines(list), MILLION + round + 1);
    return list.ms;
  };
  const { changed } = await alternate({ changed: pullAfterChange }, 5);
  row('1,000,000 listed: full list after one change', ms(changed), { target: atMost(changed, 250) });

  await wrk(irdb.pull());
  const peak = irdb.megabytes('VmHWM');
  row('1,000,000 listed: peak memory while serving it', megabytes(peak), {
    target: atMost(peak, 400, megabytes),
  });
}

async function reads(irdb) {
  const timeOf = (path) => async () => (await call(irdb.admin(path))).ms;
  assert.ok((await call(irdb.admin('ips'))).json().total >= MILLION);
  assert.equal((await call(irdb.admin(`ips/${address(7)}`))).json().status, 'scored');
  const { explain, dashboard } = await alternate(
    { explain: timeOf(`ips/${address(7)}`), dashboard: timeOf('stats/dashboard') },
    5,
  );
  const searches = await alternate(
    Object.fromEntries(SEARCHES.map((query) => [query, timeOf(`ips?${query}`)])),
    5,
  );
  const [slowest, search] = Object.entries(searches).sort((a, b) => b[1] - a[1])[0];
  row('1,000,000 listed: explain', ms(explain), { target: atMost(explain, 20) });
  row('1,000,000 listed: search', ms(searches['']), { target: atMost(searches[''], 200) });
  row(`The same, the slowest of ${SEARCHES.length} filters (\`${slowest}\`)`, ms(search), {
    target: atMost(search, 200),
  });
  row('1,000,000 listed: dashboard', ms(dashboard), { target: atMost(dashboard, 200) });
}

/** Runs `work`, and meanwhile one report after the other. Answers its seconds, and the slowest report. */
export async function whileReporting(irdb, work) {
  let done = false;
  let slowest = 0;
  const reporting = (async () => {
    for (; !done; await sleep(10)) slowest = Math.max(slowest, (await call(irdb.report('192.0.2.1'))).ms);
  })();
  const startedAt = performance.now();
  await work().finally(() => (done = true));
  const taken = (performance.now() - startedAt) / 1000;
  await reporting;
  return { taken, against: `slowest report meanwhile: ${ms(slowest)}` };
}

async function retraction(irdb, { id }) {
  await call(irdb.report('192.0.2.1'));
  const before = await irdb.listSize();
  const { taken, against } = await whileReporting(irdb, async () => {
    await call(irdb.admin(`reporters/${id}/retract`, { reason: 'Benchmark' }));
    await eventually(
      async () => assert.ok((await call(irdb.admin(`reporters/${id}/retractions`))).json().items[0].finished),
      120_000,
    );
  });
  await eventually(async () => assert.equal(await irdb.listSize(), before - 100_000));
  row('1,000,000 listed: retracting 100,000', seconds(taken), {
    against,
    target: atMost(taken, 10, seconds),
  });
}

/** A rescore of every address, one client posting batches and one pulling the whole list, each without a pause. */
async function mixed(irdb) {
  await irdb.site.change('categories', 1, { decay_param: 15 });
  let done = false;
  const posting = async () => {
    for (const batch of irdb.batches(10 * MILLION, 10 * MILLION)) if (done || !(await call(batch))) return;
  };
  const pulling = async () => {
    while (!done) await call(irdb.pull());
  };
  const background = Promise.all([posting(), pulling()]);
  const { p99 } = await wrk({ ...irdb.report(), from: 30 * MILLION, seconds: 10 });
  done = true;
  await background;
  assert.equal(
    await irdb.scalar('SELECT COUNT(*) FROM rescores'),
    1,
    'the rescore ended before the measurement',
  );
  row("1,000,000 listed: reports' p99 while batches, pulls and a rescore run", ms(p99), {
    target: atMost(p99, 250),
  });
}
