import { once } from 'node:events';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { migrate } from '#src/platform/database/migrate.js';
import { listen } from '#src/platform/http/listener.js';
import { waitAtMost } from '#src/platform/time/deadline.js';
import { spawnCli, spawnSite } from '../support/cli.js';
import { eventually } from '../support/http.js';
import { newInstallation } from '../support/installation.js';
import { API_ALONE, Load } from './load.js';
import { expectNothingLost, holdWriteLock, openDatabase } from './oracle.js';
import { Wire, jsonFrom } from './wire.js';

const refusesConnections = (url) =>
  eventually(async () => expect(await Wire.to(url).catch(({ code }) => code)).to.equal('ECONNREFUSED'));

describe('stopping', () => {
  it('on SIGTERM answers long polls, finishes uploads and waiting writes, and exits with 0', async () => {
    const env = await newInstallation();
    const site = await spawnSite(env, API_ALONE);
    const reporter = await site.addReporter();
    const consumer = await site.addConsumer({ policy: { thresholds: { malware: 1 } } });
    const { cursor } = (await consumer.get('/api/v1/blocklist/changes').expect(200)).body;
    const load = new Load([reporter]).start([site.url]);
    await load.progress(50);
    const db = openDatabase(env);

    // "100 Continue" shows that the server has the request.
    const poll = await Wire.to(site.url);
    const upload = await Wire.to(site.url);
    const body = '{"ip":"192.0.2.1","category":"spam"}';
    const Expect = '100-continue';
    await poll.begin(`GET /api/v1/blocklist/changes?wait=55&since=${cursor}`, jsonFrom(consumer, { Expect }));
    await upload.begin('POST /api/v1/report', jsonFrom(reporter, { Expect, 'Content-Length': body.length }));
    await Promise.all([poll.statuses(), upload.statuses()]);
    const commit = await holdWriteLock(db);

    const ended = site.server.stop('SIGTERM');
    await refusesConnections(site.url);
    site.server.child.kill('SIGTERM');
    await upload.write(body);
    await commit();

    expect(await upload.statuses(2)).to.deep.equal([100, 202]);
    expect(await poll.statuses(2)).to.deep.equal([100, 200]);
    expect(poll.received).to.include('"reset":false,"added":[],"removed":[]');
    expect((await ended).code).to.equal(0);
    await load.stop();
    expect(load.failures.filter(Boolean)).to.be.empty;
    // Nothing was stored without its answer.
    load.failed = [];
    await expectNothingLost(db, load);
    expect(await db.knex('ip_scores').where({ ip_text: '192.0.2.1' })).to.have.length(1);
    expect((await db.knex('api_tokens').where({ id: consumer.tokenId }).first()).last_used_at).to.be.a(
      'number',
    );
  });

  it('on SIGTERM does not wait for lists that cannot be loaded', async () => {
    const env = await newInstallation();
    const db = openDatabase(env);
    await migrate(db);
    await db.knex.schema.renameTable('allowlist', 'elsewhere');
    const server = spawnCli(['serve', '--no-ui'], { ...env, LOG_LEVEL: 'error' });
    await eventually(() => expect(server.stderr).to.include('Following the lists failed'), 50_000);
    expect((await server.stop('SIGTERM')).code).to.equal(0);
  });

  it('lets a slow reader have the rest of an answer that is already queued', async () => {
    const body = Buffer.alloc(32 * 1024 * 1024);
    const listener = await listen((_, response) => response.end(body), '127.0.0.1', 0, 'API_PORT');
    const [response] = await once(get(listener.url), 'response');
    const closed = listener.close();
    await sleep(150);
    expect(Buffer.concat(await response.toArray())).to.have.length(body.length);
    await closed;
  });

  it('does not wait for connections that are idle or were never used', async () => {
    const listener = await listen((_, response) => response.end(), '127.0.0.1', 0, 'API_PORT');
    const unused = await Wire.to(listener.url);
    const idle = await Wire.to(listener.url);
    await idle.begin('GET /');
    await idle.statuses();
    expect(await waitAtMost(8000, Promise.all([listener.close(), unused.closed, idle.closed]))).to.equal(
      true,
    );
  });
});
