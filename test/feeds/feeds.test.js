import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { DAY } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { feedCalls, hosts } from '../support/feed-source.js';

const FEEDS = '/api/v1/admin/feeds';

describe('feeds', () => {
  let app, feed, consumer;
  beforeEach(async () => {
    app = await startApp();
    feed = feedCalls(app.admin, await app.create('feeds', { name: 'drop' }));
    consumer = await app.addConsumer({ policy: { feeds: ['drop'] } });
  });
  const auditActions = () =>
    app.db.knex('audit_log').where({ subject_type: 'feed' }).orderBy('id').pluck('action');

  it('start empty, with defaults, and can be read by a viewer but not written by an operator', async () => {
    const viewer = await app.addUser('viewer');
    const operator = await app.addUser('operator');
    const { body } = await viewer.get(FEEDS).expect(200);
    expect(body.items).to.deep.equal([await feed.read()]);
    expect(body.items[0]).to.include({ action: 'block', url: null, status: 'empty', max_addresses: 2 ** 27 });
    await operator.post(FEEDS, { name: 'other' }).expect(403);
    await feedCalls(operator, feed).upload('192.0.2.1').expect(403);
    await app.admin.post(FEEDS, { name: ' drop ' }).expect(409);
    await app.admin.post(`${feed.path}/refresh`).expect(409);
  });

  it('list what was uploaded under the policies that name them, and reject a broken token alone', async () => {
    const file = '192.0.2.1 # note\n198.51.100.0/24 ; ref\n203.0.113.030\n192.0.2.1x\n0.0.0.0/0\n::/0\n';
    const { body } = await feed.upload(file).expect(200);
    expect(body).to.include({ accepted: 3, special: 0, rejected: 3 });
    expect(body.errors.map(({ line }) => line)).to.deep.equal([4, 5, 6]);
    const { entries } = (await consumer.get('/api/v1/blocklist?format=json')).body;
    expect(entries.map(({ value, source }) => `${value} ${source}`)).to.deep.equal([
      '192.0.2.1 feed',
      '198.51.100.0/24 feed',
      '203.0.113.30 feed',
    ]);
    expect(await (await app.addConsumer()).list()).to.deep.equal([]);
    expect(await feed.read()).to.deep.include({
      status: 'ok',
      size: { entries: 3, addresses: 258, ipv6_networks: 0 },
      last_result: body,
    });
  });

  it('take a file under its own media type, and gzipped', async () => {
    for (const [type, file, value] of [
      ['application/json', '[{"ip":"192.0.2.1"}]', '192.0.2.1'],
      ['text/csv', 'ip,seen\n192.0.2.2,1\n', '192.0.2.2'],
      ['application/x-www-form-urlencoded', '192.0.2.3\n', '192.0.2.3'],
      ['application/gzip', gzipSync('192.0.2.4\n'), '192.0.2.4'],
    ]) {
      await app.admin.put(`${feed.path}/entries`).type(type).send(file).expect(200);
      expect(await consumer.list()).to.deep.equal([value]);
    }
  });

  it('refuse a file that is wrapped in a form', async () => {
    await app.admin.put(`${feed.path}/entries`).attach('file', Buffer.from('192.0.2.1'), 'a.txt').expect(415);
  });

  it('do not serve a private range, and say so', async () => {
    expect((await feed.upload('192.168.0.0/16\n192.0.2.1\n')).body).to.include({ accepted: 2, special: 1 });
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
  });

  it('change nothing, not even the ETag, when the same entries come again in another order', async () => {
    await feed.upload('192.0.2.1\n192.0.2.9\n').expect(200);
    const { etag } = (await consumer.get('/api/v1/blocklist')).headers;
    const changes = await app.db.knex('sequences').pluck('last_change_id');
    await feed.upload('192.0.2.9\n192.0.2.1\n192.0.2.9\n').expect(200);
    await consumer.get('/api/v1/blocklist').set('If-None-Match', etag).expect(304);
    expect(await app.db.knex('sequences').pluck('last_change_id')).to.deep.equal(changes);
    expect(await auditActions()).to.deep.equal(['feed.created', 'feed.uploaded']);
  });

  it('write and send only the difference', async () => {
    const digests = () => app.db.knex('feed_chunks').pluck('digest');
    const all = hosts(20_000);
    await feed.upload(all.join('\n')).expect(200);
    const before = await digests();
    const { cursor } = (await consumer.get('/api/v1/blocklist/changes')).body;
    await feed.upload(all.with(7000, '203.0.113.1').join('\n')).expect(200);
    expect(before.length).to.be.above(10);
    expect((await digests()).filter((digest) => !before.includes(digest))).to.have.length(2);
    const { body } = await consumer.get('/api/v1/blocklist/changes').query({ since: cursor });
    expect(JSON.stringify([body.added, body.removed]).match(/\d+(\.\d+){3}\b(?!Z)/g)).to.deep.equal([
      '203.0.113.1',
      all[7000],
    ]);
  });

  it('let reports and pulls through, with the old copy, while an upload is under way', async () => {
    await feed.upload('192.0.2.1').expect(200);
    const upload = app.admin.put(`${feed.path}/entries`).type('text/plain');
    upload.write(`${hosts(10_000).join('\n')}\n`);
    await (await app.addReporter()).report('203.0.113.1');
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
    expect((await upload.expect(200)).body).to.include({ accepted: 10_000 });
    expect(await consumer.list()).to.deep.equal(hosts(10_000));
  });

  it('keep their entries however rarely they are updated, and across a restart', async () => {
    await feed.upload('192.0.2.1').expect(200);
    app.clock.advance(800 * DAY);
    await app.services.jobs.runDue();
    await app.restart();
    expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
  });

  it('answer 400 to a bad upload, keep the last good copy and are flagged until the next good one', async () => {
    await feed.upload('192.0.2.1').expect(200);
    const wide = (count, entry) => Array.from({ length: count }, (_, index) => entry(index)).join('\n');
    for (const [file, reason] of [
      ['# nothing today\n', /no entries$/],
      ['0.0.0.0/0\n', /no entries \(1 rejected; line 1: covers more than a \/8/],
      ['<!DOCTYPE html><html>192.0.2.7</html>', /HTML/],
      ['src_ip,dst_ip\n192.0.2.7,203.0.113.7\n', /set "column" to one of: src_ip, dst_ip/],
      [
        wide(9, (index) => `${11 + index}.0.0.0/8`),
        /150,994,944 IPv4 addresses, and max_addresses is 134,217,728/,
      ],
      [wide(9, (index) => `${2400 + index}::/16`), /max_ipv6_networks/],
    ]) {
      expect((await feed.upload(file).expect(400)).body.details.body).to.match(reason);
      expect(await consumer.list()).to.deep.equal(['192.0.2.1']);
      expect((await feed.read()).last_error).to.match(reason);
    }
    await feed.upload(wide(8, (index) => `${11 + index}.0.0.0/8`)).expect(200);
    expect(await feed.read()).to.include({ status: 'ok', last_error: null });
  });

  it('count overlaps once, and special ranges not at all, against their own cap', async () => {
    await app.change('feeds', feed.id, { max_addresses: 256 });
    await feed.upload('192.0.2.0/24\n192.0.2.0/25\n192.0.2.7\n10.0.0.0/8\n172.16.0.1\n').expect(200);
    await feed.upload('192.0.2.0/24\n203.0.113.1\n').expect(400);
  });

  it('read the column that the feed, or the upload, names', async () => {
    const file = 'src_ip,dst_ip\n192.0.2.7,203.0.113.7\n';
    await app.change('feeds', feed.id, { column: 'src_ip' });
    await feed.upload(file).expect(200);
    expect(await consumer.list()).to.deep.equal(['192.0.2.7']);
    await feed.upload(file, '?column=dst_ip').expect(200);
    expect(await consumer.list()).to.deep.equal(['203.0.113.7']);
  });

  it('cut an allow feed out of every list while it is active and exists', async () => {
    await app.block('192.0.2.0/24');
    const other = await app.addConsumer();
    const friends = feedCalls(app.admin, await app.create('feeds', { name: 'friends', action: 'allow' }));
    await friends.upload('192.0.2.7').expect(200);
    expect([(await consumer.list()).length, (await other.list()).length]).to.deep.equal([8, 8]);
    await app.change('feeds', friends.id, { is_active: false });
    expect(await other.list()).to.deep.equal(['192.0.2.0/24']);
    await app.change('feeds', friends.id, { is_active: true });
    expect(await other.list()).to.have.length(8);
    await app.admin.delete(friends.path).expect(204);
    expect(await other.list()).to.deep.equal(['192.0.2.0/24']);
    expect(await app.db.knex('feed_chunks')).to.deep.equal([]);
  });

  it('cannot be deleted or turned into an allow feed while a policy names them, but can be renamed', async () => {
    expect((await app.admin.delete(feed.path).expect(409)).body.details.id).to.include('policy-1');
    await app.admin.patch(feed.path, { action: 'allow' }).expect(409);
    await app.change('feeds', feed.id, { name: 'renamed' });
    expect((await app.find('policies', 'policy-1')).feeds).to.deep.equal(['renamed']);
  });

  it('mask the secrets of a URL, and keep them when the masked form is sent back', async () => {
    const url = 'https://ann:hunter2@feeds.example/9f8e7d6c5b4a39281706/list.txt?key=s3cret';
    const shown = (await app.change('feeds', feed.id, { url })).url;
    expect(shown).to.equal('https://***:***@feeds.example/***/list.txt?key=***');
    await app.change('feeds', feed.id, { url: shown, description: 'edited' });
    expect(await app.db.knex('feeds').pluck('url')).to.deep.equal([url]);
    await app.admin.patch(feed.path, { url: shown.replace('feeds.', 'other.') }).expect(400);
    expect(JSON.stringify(await app.db.knex('audit_log'))).not.to.match(/hunter2|s3cret|9f8e7d/);
  });

  it('let a grant for one feed fill a block feed, and reach nothing beyond it', async () => {
    const friends = await app.create('feeds', { name: 'friends', action: 'allow' });
    const permissions = new Map([['feeds.write', new Set([feed.id, friends.id])]]);
    const actor = { kind: 'admin', tokenId: 1, name: 'scoped', grants: { rank: 'none', permissions } };
    const { feeds, feedCopies } = app.services;
    const file = Buffer.from('192.0.2.1');
    expect(await feedCopies.upload(actor, feed.id, file, {})).to.include({ accepted: 1 });
    expect(await feeds.update(actor, friends.id, { description: 'x', action: 'allow' })).to.include({
      description: 'x',
    });
    for (const attempt of [
      () => feeds.update(actor, feed.id, { action: 'allow' }),
      () => feeds.update(actor, friends.id, { action: 'block' }),
      () => feeds.update(actor, friends.id, { url: 'https://feeds.example/' }),
      () => feeds.update(actor, friends.id, { max_addresses: 2 ** 32 }),
      () => feeds.update(actor, friends.id, { column: '2' }),
      () => feeds.update(actor, friends.id, { is_active: false }),
      () => feeds.remove(actor, friends.id),
      () => feedCopies.upload(actor, friends.id, file, {}),
      () => feedCopies.refresh(actor, friends.id),
      () => feedCopies.accept(actor, friends.id),
    ]) {
      expect(await attempt().catch((error) => error.status), String(attempt)).to.equal(403);
    }
  });
});
