import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { DAY, HOUR, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { feedCalls, hosts, startFeedSource } from '../support/feed-source.js';
import { eventually } from '../support/http.js';

describe('refreshing a feed', () => {
  let app, source, feed, consumer;
  beforeEach(async () => {
    app = await startApp({ env: { FEED_ALLOW_PRIVATE_URLS: 'true' } });
    source = await startFeedSource();
    feed = feedCalls(app.admin, await app.create('feeds', { name: 'drop', url: source.url }));
    consumer = await app.addConsumer({ policy: { feeds: ['drop'] } });
  });
  const runJob = () => app.admin.post('/api/v1/admin/jobs/trigger/refresh-feeds').expect(200);
  const after = async (ms, answer = source.answer) => {
    source.answer = answer;
    app.clock.advance(ms);
    await runJob();
    return feed.read();
  };
  /** Makes the source wait, and answers the function that lets it reply. */
  const stall = async (start) => {
    let reply;
    source.answer = (_, response) => (reply = (body) => response.end(body));
    const pending = start();
    await eventually(() => expect(reply).to.be.a('function'));
    return (body) => (reply(body), pending);
  };

  it('fetches now when asked, and answers what it read', async () => {
    source.answer = (_, response) =>
      response.writeHead(200, { 'Content-Encoding': 'gzip' }).end(gzipSync('192.0.2.5\nbad\n'));
    expect(await feed.refresh()).to.include({ outcome: 'updated', accepted: 1, rejected: 1 });
    expect(await consumer.list()).to.deep.equal(['192.0.2.5']);
    expect(await feed.refresh()).to.include({ outcome: 'unchanged', accepted: 1 });
  });

  it('fetches at each interval, and not while the feed is inactive', async () => {
    expect(await after(0)).to.include({ status: 'ok', next_refresh_at: app.clock.in(HOUR) });
    await after(HOUR - 1, '192.0.2.2');
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
    await after(1);
    expect(await consumer.list()).to.deep.equal(['192.0.2.2']);
    const changed = await app.change('feeds', feed.id, { interval_seconds: 60 });
    expect(changed.next_refresh_at).to.equal(app.clock.in(MINUTE));
    await app.change('feeds', feed.id, { is_active: false });
    expect(await after(DAY)).to.include({ next_refresh_at: null });
    expect(source.requests).to.have.length(2);
  });

  it('is done by the scheduler within seconds, and a source that hangs does not hold up a shutdown', async () => {
    await app.restart({ SCHEDULER_ENABLED: 'true' });
    await eventually(async () => expect(await consumer.list()).to.deep.equal(['192.0.2.1']));
    await stall(() => app.clock.advance(HOUR));
    await app.restart({ SCHEDULER_ENABLED: 'false' });
    const { runs } = (await app.services.jobs.status()).find(({ name }) => name === 'refresh-feeds');
    expect(runs[0].status).to.equal('interrupted');
    expect(await feed.read()).to.include({ status: 'ok', failures: 0 });
  });

  it('asks conditionally, except after an upload or a change of what is read', async () => {
    const headers = { ETag: '"v1"', 'Last-Modified': 'Wed, 01 Jan 2025 00:00:00 GMT' };
    source.answer = (request, response) =>
      request.headers['if-none-match']
        ? response.writeHead(304).end()
        : response.writeHead(200, headers).end('192.0.2.1');
    await feed.refresh();
    expect(await feed.refresh()).to.include({ outcome: 'unchanged', accepted: 1 });
    expect(source.requests[1]).to.include({
      'if-none-match': '"v1"',
      'if-modified-since': headers['Last-Modified'],
    });
    await feed.upload('192.0.2.2').expect(200);
    expect(await feed.refresh()).to.include({ outcome: 'updated' });
    await app.change('feeds', feed.id, { max_addresses: 0 });
    expect((await after(0)).last_error).to.include('max_addresses is 0');
  });

  it('keeps the last good copy and flags the feed, whatever goes wrong', async () => {
    await feed.refresh();
    const cutShort = (_, response) =>
      response.writeHead(200, { 'Content-Length': 99 }).write('192.0.2.2\n', () => response.destroy());
    for (const [answer, reason] of [
      ['# only\n; comments\n', 'no entries'],
      ['', 'no entries'],
      ['<html><body>Moved to 192.0.2.2</body></html>', 'HTML'],
      [500, '500 Internal Server Error'],
      [206, '206 Partial Content'],
      [304, '304 Not Modified'],
      [cutShort, 'closed before the answer was complete'],
      [Array.from({ length: 9 }, (_, index) => `${11 + index}.0.0.0/8`).join('\n'), 'max_addresses'],
    ]) {
      source.answer = answer;
      const { outcome, feed: state } = await feed.refresh();
      expect([outcome, state.status]).to.deep.equal(['failed', 'failing']);
      expect(state.last_error).to.include(reason);
      expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
    }
    const { body } = await app.admin.get('/api/v1/admin/stats/dashboard').expect(200);
    expect(body.failing_feeds.map(({ name }) => name)).to.deep.equal(['drop']);
    expect(await after(DAY, '192.0.2.1')).to.include({ status: 'ok', failures: 0, last_error: null });
  });

  it('backs off from a source that answers 403 for ever, and honours Retry-After', async () => {
    const waits = [];
    for (let wait = 0; waits.length < 7; waits.push(wait / HOUR)) {
      wait = Date.parse((await after(wait, 403)).next_refresh_at) - app.clock.now();
      await runJob();
    }
    expect(waits).to.deep.equal([1, 2, 4, 8, 16, 24, 24]);
    expect(source.requests).to.have.length(7);
    await after(DAY, '192.0.2.1');
    const state = await after(HOUR, (_, response) =>
      response.writeHead(429, { 'Retry-After': 5 * 3600 }).end(),
    );
    expect(state.next_refresh_at).to.equal(app.clock.in(5 * HOUR));
  });

  it('holds a tenfold growth until it is accepted, and then uses the very copy that was held', async () => {
    await after(0, hosts(100).join('\n'));
    const state = await after(HOUR, hosts(1000).join('\n'));
    expect([state.status, state.size.entries, state.held.entries]).to.deep.equal(['held', 100, 1000]);
    expect(state.last_error).to.include('grew from 100 to 1,000 entries');
    await after(HOUR, 500);
    expect(await consumer.list()).to.have.length(100);
    expect((await feed.accept().expect(200)).body).to.include({ status: 'ok', last_error: null });
    expect(await consumer.list()).to.deep.equal(hosts(1000));
    await feed.accept().expect(409);
  });

  it('holds a tenfold shrinking or widening, and lets go when the source recovers', async () => {
    await after(0, hosts(200).join('\n'));
    expect((await after(HOUR, hosts(20).join('\n'))).last_error).to.include('shrank from 200 to 20 entries');
    expect((await after(HOUR, [...hosts(200), '11.0.0.0/8'].join('\n'))).last_error).to.include(
      'to 16,777,416 IPv4',
    );
    expect((await after(HOUR, [...hosts(200), '2400::/16'].join('\n'))).last_error).to.include('IPv6');
    expect(await after(HOUR, hosts(21).join('\n'))).to.include({ status: 'ok' });
    expect(await app.db.knex('held_feed_chunks')).to.deep.equal([]);
  });

  it('holds neither a small feed nor a refresh that an admin asked for', async () => {
    await after(0);
    expect(await after(HOUR, hosts(500).join('\n'))).to.include({ status: 'ok' });
    source.answer = '192.0.2.1';
    expect(await feed.refresh()).to.include({ outcome: 'updated' });
  });

  it('drops a slow fetch that an upload or a new URL has overtaken', async () => {
    const replyToJob = await stall(() => runJob().then());
    await feed.upload('192.0.2.7').expect(200);
    await replyToJob('192.0.2.8');
    const replyToAdmin = await stall(() => app.admin.post(`${feed.path}/refresh`).then());
    await app.change('feeds', feed.id, { url: `${source.url}?new` });
    expect((await replyToAdmin('192.0.2.9')).status).to.equal(409);
    expect(await consumer.list()).to.deep.equal(['192.0.2.7']);
  });

  it('sends the secrets of the URL, and shows none that the source quotes', async () => {
    await app.change('feeds', feed.id, {
      url: `${source.url.replace('//', '//ann:p%40ss%word@')}?key=s3cret-key`,
    });
    source.answer = (request, response) => response.end(`192.0.2.1\nquota low for ${request.url}\n`);
    expect((await feed.refresh()).errors[0].text).to.equal('quota low for /list.txt?key=***');
    expect(source.requests[0].authorization).to.equal(`Basic ${btoa('ann:p@ss%word')}`);
  });

  it('reaches no loopback server without FEED_ALLOW_PRIVATE_URLS, by address or by name', async () => {
    await app.restart({ FEED_ALLOW_PRIVATE_URLS: 'false' });
    expect((await feed.refresh()).feed.last_error).to.include('FEED_ALLOW_PRIVATE_URLS');
    await app.change('feeds', feed.id, { url: `http://localhost:${source.port}/` });
    expect((await feed.refresh()).feed.last_error).to.include('the host name leads to a special address');
    for (const url of [source.url, `http://0x7f.1:${source.port}/`, 'ftp://localhost/list', 'list.txt']) {
      expect((await app.admin.patch(feed.path, { url }).expect(400)).body.details).to.have.keys('url');
    }
    expect(source.requests).to.deep.equal([]);
  });
});
