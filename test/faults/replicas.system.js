import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { migrationNames } from '#src/platform/database/migrate.js';
import { SECOND } from '#src/platform/time/clock.js';
import { cliOutput, spawnServer } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { SYSTEM_MYSQL_URL, SYSTEM_REDIS_URL, startRedis } from '../support/servers.js';
import { Site } from '../support/site.js';
import { API_ALONE, Load } from './load.js';
import { expectNothingLost, holdWriteLock, openDatabase } from './oracle.js';

/** Starts two processes at the same moment on an empty database. */
async function startPair(REDIS_URL = SYSTEM_REDIS_URL) {
  const env = { ...(await newInstallation({ mysqlUrl: SYSTEM_MYSQL_URL })), REDIS_URL, LOG_LEVEL: 'info' };
  const servers = await Promise.all([spawnServer(env, API_ALONE), spawnServer(env, API_ALONE)]);
  const db = openDatabase(env);
  // Buckets in Redis go by token id, and other installations use the same Redis.
  await db.sql.run(`ALTER TABLE api_tokens AUTO_INCREMENT = ${randomInt(1e6, 2e9)}`);
  const token = await cliOutput(['auth:create-token', '--kind=admin', '--role=admin', '--quiet'], env);
  const sites = servers.map((server) => Object.assign(new Site(server.url, token), { server }));
  return { env, db, sites, urls: sites.map(({ url }) => url) };
}

/** Both sites serve the same list under the same ETag. Answers its entries. */
async function sameList(sites, { token }) {
  const pulls = await Promise.all(
    sites.map((site) => site.as(token).get('/api/v1/blocklist?format=json').expect(200)),
  );
  expect(pulls[1].body).to.deep.equal(pulls[0].body);
  expect(pulls[1].headers.etag).to.equal(pulls[0].headers.etag);
  return pulls[0].body.entries.map(({ value }) => value);
}

/** How many of 30 requests, sent to the sites in turn, a new token with a bucket of 10 gets through. */
async function admitted(sites) {
  const { token } = await sites[0].addConsumer({ rate_limit_per_second: 5 });
  const startedAt = performance.now();
  const answers = await Promise.all(
    Array.from({ length: 30 }, (_, turn) => sites[turn % 2].as(token).get('/api/v1/check?ip=192.0.2.1')),
  );
  const refilled = Math.floor((5 * (performance.now() - startedAt)) / SECOND);
  const passed = answers.filter(({ status }) => status === 200).length;
  expect(answers.filter(({ status }) => status === 429)).to.have.length(30 - passed);
  return { passed, refilled };
}

async function expectBuckets(count, sites) {
  const { passed, refilled } = await admitted(sites);
  expect(passed).to.be.within(10 * count, (10 + refilled) * count);
}

describe('two replicas on MariaDB and Redis', function () {
  this.timeout(300_000);

  it('migrate an empty database once, and lose no update when both take reports for the same addresses', async () => {
    const { db, sites, urls } = await startPair();
    expect(sites.filter(({ server }) => server.stderr.includes('Migrated the database'))).to.have.length(1);
    expect(await db.knex('knex_migrations').orderBy('id').pluck('name')).to.deep.equal(migrationNames());

    const [a, b] = sites;
    const consumer = await a.addConsumer({ policy: 'paranoid' });
    const load = new Load([await a.addReporter(), await b.addReporter({ trust_weight: 0.7 })]).start(
      urls,
      16,
    );
    for (let host = 1; host <= 6; host++) {
      await load.progress(250);
      await Promise.all([a.block(`192.0.2.${host}`), b.allow(`198.51.100.${host}`)]);
    }
    const commit = await holdWriteLock(db);
    // Longer than MariaDB lets a writer wait for a lock, so that both have to try again.
    await sleep(2.5 * SECOND);
    await commit();
    await load.progress(250);
    await load.stop();

    expect(load.failures).to.be.empty;
    const reported = await db.knex('ip_scores').distinct().pluck('ip_text');
    const blocked = await db.knex('manual_blocks').pluck('value');
    const allowed = await db.knex('allowlist').pluck('value');
    const listed = [...reported, ...blocked].filter((ip) => !allowed.includes(ip));
    await eventually(async () => expect(await sameList(sites, consumer)).to.have.members(listed));
    await expectNothingLost(db, load);
  });

  it('show a change and a revocation on both within a second, and share the rate limit', async () => {
    const { sites } = await startPair();
    const [a, b] = sites;
    const reporter = await a.addReporter();
    const consumer = await a.addConsumer();
    const revoked = await a.addConsumer();
    const pull = (site) => site.as(revoked.token).get('/api/v1/blocklist');
    for (const site of [b, a, b]) await pull(site).expect(200);

    await Promise.all([
      reporter.report('192.0.2.1'),
      b.as(reporter.token).post('/api/v1/report', { ip: '192.0.2.2', category: 'spam' }).expect(202),
      b.block('192.0.2.3'),
      a.admin.delete(`/api/v1/admin/tokens/${revoked.tokenId}`).expect(204),
    ]);
    await Promise.all([pull(a).expect(401), sleep(SECOND)]);
    const [list] = await Promise.all([sameList(sites, consumer), pull(b).expect(401)]);
    expect(list).to.deep.equal(['192.0.2.1', '192.0.2.2', '192.0.2.3']);

    await expectBuckets(1, sites);
  });

  it('lose nothing when one is killed, and it comes back with the same list', async () => {
    const { env, db, sites, urls } = await startPair();
    const [a, b] = sites;
    const consumer = await a.addConsumer();
    const load = new Load([await a.addReporter()]).start(urls, 16);
    await load.progress(500);
    await b.server.stop('SIGKILL');
    await load.progress(500);
    b.url = (await spawnServer(env, API_ALONE)).url;
    await load.stop();
    expect(load.failures).to.deep.equal([0]);
    await expectNothingLost(db, load);

    await load.retryFailed(a.url);
    expect(load.failures).to.be.empty;
    await eventually(async () => expect(await sameList(sites, consumer)).not.to.be.empty);
    await expectNothingLost(db, load);
  });

  it('warn and limit on their own while Redis is down or hangs, and share again when it is back', async () => {
    const redis = await startRedis();
    const { sites } = await startPair(redis.url);
    const expectLogged = (text) => sites.forEach(({ server }) => expect(server.stderr).to.include(text));

    const outages = [
      [() => redis.stop('SIGKILL'), () => redis.start()],
      [() => redis.freeze(), () => redis.thaw()],
    ];
    for (const [fail, mend] of outages) {
      for (const { server } of sites) server.stderr = '';
      await fail();
      await expectBuckets(2, sites);
      await eventually(() => expectLogged('Redis is unavailable'));
      await mend();
      await eventually(async () => {
        await expectBuckets(1, sites);
        expectLogged('Redis is back');
      });
    }
  });
});
