import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { generateToken } from '#src/access/tokens/token-format.js';
import { HOUR } from '#src/platform/time/clock.js';
import { SERVICE_TOKEN, startApp } from '../support/app.js';
import { eventually } from '../support/http.js';
import { ADMIN, audited } from './team.js';

describe('tokens', () => {
  let app, reporter, consumer;
  before(async () => {
    app = await startApp({ keep: true });
    reporter = await app.addReporter();
    consumer = await app.addConsumer();
  });
  const row = (id) => app.db.knex('api_tokens').where({ id }).first();

  it('have a tag and 32 base32 characters, and are stored as a hash with their ends', async () => {
    const kinds = {
      rep: { kind: 'reporter', reporter_id: reporter.id },
      con: { kind: 'consumer', consumer_id: consumer.id },
      adm: { kind: 'admin', role: 'viewer' },
    };
    for (const [tag, input] of Object.entries(kinds)) {
      const { id, raw_token, ...shown } = await app.create('tokens', { ...input, name: 'mine' });
      expect(raw_token).to.match(new RegExp(`^irdb_${tag}_[A-Z2-7]{32}$`));
      expect(shown).to.include({ ...input, prefix: `irdb_${tag}`, name: 'mine' });
      expect(await row(id)).to.include({
        token_hash: createHash('sha256').update(raw_token).digest('hex'),
        token_prefix: `irdb_${tag}`,
        token_last4: raw_token.slice(-4),
      });
    }
  });

  it('use the whole alphabet in every place', () => {
    const bodies = Array.from({ length: 2000 }, () => generateToken('admin').slice(9));
    for (let place = 0; place < 32; place++)
      expect(new Set(bodies.map((body) => body[place])).size).to.equal(32);
  });

  it('need the one field of their kind, and no other', async () => {
    const refused = [
      [{ kind: 'reporter' }, 'reporter_id'],
      [{ kind: 'consumer' }, 'consumer_id'],
      [{ kind: 'admin' }, 'role'],
      [{ kind: 'admin', role: 'admin', reporter_id: reporter.id }, 'reporter_id'],
      [{ kind: 'reporter', reporter_id: reporter.id, role: 'admin' }, 'role'],
      [{ kind: 'reporter', reporter_id: reporter.id, consumer_id: consumer.id }, 'consumer_id'],
      [{ kind: 'reporter', reporter_id: 999 }, 'reporter_id'],
      [{ kind: 'consumer', consumer_id: 999 }, 'consumer_id'],
      [{ kind: 'admin', role: 'none' }, 'role'],
      [{ kind: 'admin', role: 'Admin' }, 'role'],
      [{ kind: 'admin', role: 'viewer', expires_at: app.clock.in(-1) }, 'expires_at'],
      [{ kind: 'service' }, 'kind'],
    ];
    for (const [input, field] of refused) {
      const { body } = await app.admin.post(`${ADMIN}/tokens`, input).expect(400);
      expect(body.details, JSON.stringify(input)).to.have.all.keys(field);
    }
  });

  it('are refused without a query when malformed', async () => {
    let lookUps = 0;
    const count = ({ sql }) => (lookUps += sql.includes('token_hash') ? 1 : 0);
    app.db.knex.on('query', count);
    const good = app.adminToken;
    for (const token of [
      good.toLowerCase(),
      good.slice(0, -1),
      `${good}A`,
      `${good.slice(0, -1)}1`,
      'a'.repeat(31),
      'a'.repeat(129),
    ]) {
      await app.as(token).get(`${ADMIN}/me`).expect(401);
    }
    expect(lookUps).to.equal(0);
    await app.as(generateToken('admin')).get(`${ADMIN}/me`).expect(401);
    app.db.knex.off('query', count);
    expect(lookUps).to.equal(1);
  });

  it('are listed without the token itself, and service tokens not at all', async () => {
    const { body, text } = await app.admin.get(`${ADMIN}/tokens`).expect(200);
    expect([...new Set(body.items.map(({ kind }) => kind))]).to.have.members([
      'reporter',
      'consumer',
      'admin',
    ]);
    expect(text).not.to.match(/raw_token|token_hash|[A-Z2-7]{32}/);
    const { id } = await app.db.knex('api_tokens').where({ kind: 'service' }).first();
    await app.admin.delete(`${ADMIN}/tokens/${id}`).expect(403);
    await app.as(SERVICE_TOKEN).get('/api/v1/auth/users/1').expect(404);
  });

  it('stop at the next request when revoked, which is audited once', async () => {
    const token = await app.addToken({ kind: 'consumer', consumer_id: consumer.id });
    await token.get('/api/v1/blocklist').expect(200);
    await app.admin.delete(`${ADMIN}/tokens/${token.tokenId}`).expect(204);
    await token.get('/api/v1/blocklist').expect(401);
    await app.admin.delete(`${ADMIN}/tokens/${token.tokenId}`).expect(204);
    await app.admin.delete(`${ADMIN}/tokens/999`).expect(404);
    expect((await row(token.tokenId)).revoked_at).to.equal(app.clock.now());
    expect(await audited(app, { action: 'token.revoked', subject_id: String(token.tokenId) })).to.have.length(
      1,
    );
  });

  it('work at once on another replica, and stop there when revoked', async () => {
    const replica = await app.replica();
    const { token, tokenId } = await app.addToken({ kind: 'consumer', consumer_id: consumer.id });
    await replica.as(token).get('/api/v1/blocklist').expect(200);
    await app.admin.delete(`${ADMIN}/tokens/${tokenId}`).expect(204);
    await eventually(() => replica.as(token).get('/api/v1/blocklist').expect(401));
    await replica.stop();
  });

  it('stop when they expire, cached or not', async () => {
    const expires_at = app.clock.in(HOUR);
    const machine = await app.addToken({ kind: 'consumer', consumer_id: consumer.id, expires_at });
    const key = await app.addToken({ kind: 'admin', role: 'viewer', expires_at });
    for (const [advance, status] of [
      [HOUR - 1, 200],
      [1, 401],
    ]) {
      app.clock.advance(advance);
      await machine.get('/api/v1/blocklist').expect(status);
      await key.get(`${ADMIN}/me`).expect(status);
    }
  });

  it('get their last use written behind', async () => {
    const key = await app.addToken({ kind: 'admin', role: 'viewer' });
    expect((await row(key.tokenId)).last_used_at).to.equal(null);
    await key.get(`${ADMIN}/me`).expect(200);
    await eventually(async () => expect((await row(key.tokenId)).last_used_at).to.equal(app.clock.now()));
  });
});
