import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { expect } from 'chai';
import { askChoices } from '#src/cli/ask-choices.js';
import { readChoices } from '#src/cli/read-choices.js';
import { rotateToken } from '#src/access/keys/rotate.js';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { failureOf } from '../api/audit/rows.js';
import { startApp } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { ADMIN, AUTH, addRole, audited, hostKey, keyMadeBy, permissionsOf } from './team.js';

describe('scoping keys down', () => {
  let app;
  before(async () => (app = await startApp({ keep: true })));
  async function suggestionFor({ id }) {
    await app.services.permissionUses.writer.flush();
    return (await app.services.keys.suggest()).find(({ key_id }) => key_id === id);
  }
  const suggested = async (key) => (await suggestionFor(key)).suggested_role_id;
  const rolesOf = async ({ id }) =>
    (await app.services.keys.list()).find((key) => key.actor_id === id).role_ids;

  it('suggests the narrowest role for the reads and writes of the last 30 days, with the reason', async () => {
    const key = await hostKey(app, 'admin');
    await key.get(`${ADMIN}/tokens`).expect(200);
    app.clock.advance(10 * DAY);
    await key.post(`${ADMIN}/manual-blocks`, { value: '192.0.2.1' }).expect(201);
    app.clock.advance(10 * DAY);
    await key.get(`${ADMIN}/ips`).expect(200);
    expect(await suggested(key)).to.equal(null);
    app.clock.advance(10 * DAY + 1);
    expect(await suggestionFor(key)).to.deep.include({
      suggested_role_id: 'operator',
      reason:
        'It used ips.read, manual_blocks.write in the last 30 days; operator is the narrowest role that covers that.',
    });
    app.clock.advance(10 * DAY);
    expect(await suggested(key)).to.equal('viewer');
    const role = await addRole(app, ['ips.read', 'stats.read']);
    expect(await suggested(key)).to.equal(role);
    app.clock.advance(10 * DAY);
    expect(await suggestionFor(key)).to.deep.include({
      suggested_role_id: null,
      reason: 'It used no permission in the last 30 days; revoke it if nothing needs it.',
    });
  });

  it('suggests a scoped role until a use reaches beyond its record', async () => {
    const { id } = await app.addReporter();
    const key = await hostKey(app, 'admin');
    const scoped = await addRole(app, [['reporters.write', 'reporter', id]]);
    const global = await addRole(app, ['reporters.write']);
    await key.patch(`${ADMIN}/reporters/${id}`, { description: 'mine' }).expect(200);
    expect(await suggested(key)).to.equal(scoped);
    await key.patch(`${ADMIN}/reporters/${id}`, { trust_weight: 3 }).expect(200);
    expect(await suggested(key)).to.equal(global);
  });

  it('counts no refused call, and never suggests a role that holds more than the key', async () => {
    const key = await hostKey(app, ['allowlist.read', 'jobs.trigger', 'users.read']);
    await key.get(`${ADMIN}/allowlist`).expect(200);
    await key.get(`${ADMIN}/tokens`).expect(403);
    expect(await suggestionFor(key)).to.deep.include({
      suggested_role_id: null,
      reason: 'It used allowlist.read so far (it is under 1 day old); no narrower role covers that.',
    });
  });

  it('leaves a key what it needs to make its tokens, and what those use', async () => {
    const maker = await hostKey(app, 'admin');
    await addRole(app, ['auth.key.create']);
    const role = await addRole(app, ['auth.key.create', 'audit.read', 'audit.export']);
    const made = await keyMadeBy(app, maker, 'auditor');
    expect(await suggested(maker)).to.equal(role);
    app.clock.advance(31 * DAY);
    await made.get(`${ADMIN}/audit-log`).expect(200);
    expect(await suggested(maker)).to.equal('auditor');
  });

  it('swaps the roles of every key named, or of none', async () => {
    const one = await hostKey(app, 'admin', { name: 'one' });
    const two = await hostKey(app, 'operator', { name: 'twin' });
    await hostKey(app, 'viewer', { name: 'twin' });
    const made = await keyMadeBy(app, one, 'operator');
    await app.admin.post(`${AUTH}/keys/${two.id}/roles`, { role_id: 'auditor' }).expect(204);
    for (const [choice, reason] of [
      [[`${two.id}`, 'nobody'], 'no such role'],
      [['9999', 'viewer'], 'no working admin token'],
      [['twin', 'viewer'], 'several admin tokens'],
      [[`${one.id}`, 'auditor'], 'a second time'],
    ]) {
      expect(await failureOf(app.services.keys.scopeDown([['one', 'viewer'], choice]))).to.include(reason);
      expect(await rolesOf(one)).to.deep.equal(['admin']);
    }
    const outcome = await app.services.keys.scopeDown([
      ['one', 'viewer'],
      [`${two.id}`, 'viewer'],
    ]);
    expect(outcome).to.deep.include({ limited_key_ids: [made.id], admin_left: true });
    expect([await rolesOf(one), await rolesOf(two)]).to.deep.equal([['viewer'], ['viewer']]);
    expect((await audited(app))[0]).to.deep.include({
      action: 'token.scoped_down',
      details: { before: { role_ids: ['operator', 'auditor'] }, after: { role_ids: ['viewer'] } },
    });
  });

  it('asks key by key, asks again after an unknown role, and fails when the input ends early', async () => {
    const keys = [1, 2, 3].map((key_id) => ({ key_id, name: null, role_ids: ['admin'], reason: '' }));
    const ask = (text) =>
      askChoices(keys, ['viewer', 'auditor'], { input: Readable.from([text]), output: new PassThrough() });
    expect(await ask('veiwer\n viewer\r\n\nauditor')).to.deep.equal([
      ['1', 'viewer'],
      ['3', 'auditor'],
    ]);
    expect(await failureOf(ask('viewer\n'))).to.include('nothing was changed');
  });

  it('reads the map as editors save it, and names what is wrong with a bad one', async () => {
    const path = join(scratchDir(), 'roles.json');
    const read = (content) => (writeFileSync(path, content), readChoices(path));
    const text = '{\r\n"3": "viewer",\r\n"café \\"2\\"": "auditor"\r\n}\r\n';
    for (const content of [
      text,
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text, 'latin1'),
    ]) {
      expect(await read(content)).to.deep.equal([
        ['3', 'viewer'],
        ['café "2"', 'auditor'],
      ]);
    }
    for (const [content, reason] of [
      ['', 'is empty'],
      ['{\n"3": "viewer",\n}', 'is not valid JSON (line 3)'],
      ['[["3", "viewer"]]', 'must be a JSON object'],
      ['{"3": ["viewer"]}', 'the id of one role'],
      ['{"3": "viewer", "3": "admin"}', 'names a key twice'],
      [`{"${app.adminToken}": "viewer"}`, 'holds a token'],
      [' '.repeat(2 ** 20 + 1), 'is over 1 MiB'],
    ]) {
      expect(await failureOf(read(content)))
        .to.include(reason)
        .and.not.to.include(app.adminToken);
    }
  });

  describe('rotation', () => {
    it('gives a successor at once, and ends the old token after the grace', async () => {
      const consumer = await app.addConsumer();
      await consumer.get('/api/v1/blocklist').expect(200);
      const next = await rotateToken(app.db, consumer.tokenId, HOUR);
      expect(next).to.include({
        kind: 'consumer',
        consumer_id: consumer.id,
        expires_at: null,
        old_token_expires_at: app.clock.in(HOUR),
      });
      expect(await failureOf(rotateToken(app.db, consumer.tokenId, HOUR))).to.include(
        `successor, token ${next.id}`,
      );
      for (const [advance, status] of [
        [HOUR - 1, 200],
        [1, 401],
      ]) {
        app.clock.advance(advance);
        await consumer.get('/api/v1/blocklist').expect(status);
        await app.as(next.raw_token).get('/api/v1/blocklist').expect(200);
      }
      expect(await failureOf(rotateToken(app.db, consumer.tokenId, HOUR))).to.include('revoked or expired');
      expect(await failureOf(rotateToken(app.db, 1, HOUR))).to.include('is a service token');
    });

    it('never lengthens the old token, and gives the successor the same lifetime', async () => {
      const key = await hostKey(app, 'viewer', { expires_at: app.clock.in(10 * HOUR) });
      app.clock.advance(9 * HOUR);
      expect(await rotateToken(app.db, key.id, DAY)).to.include({
        old_token_expires_at: app.clock.in(HOUR),
        expires_at: app.clock.in(10 * HOUR),
      });
    });

    it("keeps a key's roles, its person, and its hold on the keys that it made", async () => {
      const person = await app.addUser('admin');
      const key = await keyMadeBy(app, person, 'admin');
      await person.post(`${AUTH}/keys/${key.id}/roles`, { role_id: 'auditor' }).expect(204);
      const made = await keyMadeBy(app, key, 'admin');
      const next = await rotateToken(app.db, key.id, 0);
      expect(await rolesOf(next)).to.deep.equal(['admin', 'auditor']);
      await app.services.keys.scopeDown([[`${next.id}`, 'auditor']]);
      expect(await permissionsOf(made)).to.deep.equal(['audit.export', 'audit.read']);
      await app.change('users', person.id, { disabled: true });
      await app.as(next.raw_token).get(`${AUTH}/me`).expect(403);
    });
  });
});
