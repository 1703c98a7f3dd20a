import { expect } from 'chai';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { hosts } from '../support/feed-source.js';

describe('importing manual blocks and allowlist entries', () => {
  let app, consumer;
  beforeEach(async () => {
    app = await startApp();
    consumer = await app.addConsumer();
  });
  const send = (list, file, query = {}, client = app.admin) =>
    client.post(`/api/v1/admin/${list}/import`).query(query).type('text/plain').send(file);

  it('adds the good lines with their reason and expiry, and names the bad ones', async () => {
    const query = { reason: 'Old firewall', expires_at: app.clock.in(HOUR) };
    const file = '192.0.2.4-192.0.2.6\n10.0.0.1\n192.0.2.300\n';
    const { body } = await send('manual-blocks', file, query, await app.addUser('operator')).expect(200);
    expect(body).to.include({ accepted: 2, special: 1, rejected: 1, added: 3, existing: 0 });
    expect(body.errors[0]).to.include({ line: 3, text: '192.0.2.300' });
    await send('allowlist', '192.0.2.5').expect(200);
    expect(await consumer.list()).to.deep.equal(['192.0.2.4', '192.0.2.6']);
    expect((await app.admin.get('/api/v1/admin/manual-blocks')).body.items[0]).to.include(query);
    const row = await app.db.knex('audit_log').where({ action: 'manual_block.imported' }).first();
    expect(JSON.parse(row.details).added).to.deep.equal(['192.0.2.4/31', '192.0.2.6', '10.0.0.1']);
  });

  it('adds nothing twice, within a file or across files', async () => {
    const file = [...hosts(1100), ...hosts(10)].join('\n');
    expect((await send('manual-blocks', file)).body).to.include({ accepted: 1110, added: 1100, existing: 0 });
    expect((await send('manual-blocks', file)).body).to.include({ added: 0, existing: 1100 });
    expect(await consumer.list()).to.deep.equal(hosts(1100));
  });

  it('lengthens an entry that would end sooner, never shortens one, and replaces one that has ended', async () => {
    await app.block('192.0.2.1', { expires_at: app.clock.in(HOUR) });
    await app.block('192.0.2.2', { expires_at: app.clock.in(3 * HOUR) });
    await app.block('192.0.2.3');
    app.clock.advance(2 * HOUR);
    const { body } = await send('manual-blocks', '192.0.2.1-192.0.2.1\n192.0.2.2\n192.0.2.3', {
      expires_at: app.clock.in(DAY),
    });
    expect(body).to.include({ added: 1, extended: 1, existing: 1 });
    app.clock.advance(DAY - 1);
    await app.settled();
    expect(await consumer.list()).to.have.length(3);
    app.clock.advance(1);
    await app.settled();
    expect(await consumer.list()).to.deep.equal(['192.0.2.3']);
  });

  it('stores nothing on a dry run, or when the request is refused', async () => {
    const table = 'src_ip,dst_ip\n192.0.2.7,203.0.113.7\n';
    expect((await send('allowlist', table, { dry_run: true, column: 'dst_ip' })).body).to.include({
      added: 1,
    });
    await send('allowlist', table).expect(400);
    await send('allowlist', '0.0.0.0/0').expect(400);
    await send('allowlist', '192.0.2.1', { expires_at: app.clock.in(-1) }).expect(400);
    await send('allowlist', '192.0.2.1', {}, await app.addUser('viewer')).expect(403);
    const { body } = await send('allowlist', '192.0.2.1\n'.repeat(100_001)).expect(413);
    expect(body.details.body).to.include('more than 100,000 CIDRs');
    expect(await app.db.knex('allowlist')).to.deep.equal([]);
  });
});
