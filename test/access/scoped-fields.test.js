import { expect } from 'chai';
import { HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { contract } from '../support/conformance.js';
import { hosts, startFeedSource } from '../support/feed-source.js';
import { ADMIN, hostKey } from './team.js';

const { paths, components } = contract.document;
const RECEIPT = 'application/vnd.irdb.receipt+json';

/** For each field, two values: the lower or false one first. */
const VALUES = {
  description: ['a', 'b'],
  is_active: [false, true],
  rate_limit_per_second: [5, 10],
  trust_weight: [1, 2],
  dedupe_seconds: [0, 60],
  max_new_per_hour: [0, 100],
  policy_id: [1, 2],
  thresholds: [{}, { spam: 1 }],
  feeds: [[], ['hidden']],
  include_manual_blocks: [false, true],
  include_private: [false, true],
  include_protected: [false, true],
  min_reporters: [1, 2],
  ipv6_prefix: [64, 128],
  action: ['block', 'allow'],
  url: ['https://feeds.example/a.txt', 'https://feeds.example/b.txt'],
  interval_seconds: [60, 3600],
  column: [null, 'ip'],
  field: [null, 'ip'],
  max_addresses: [10, 1000],
  max_ipv6_networks: [10, 1000],
};

/** By rule, the status of a change from the first value to the second, and back. */
const STATUSES = {
  any: [200, 200],
  raise: [200, 403],
  'turn-on': [200, 403],
  lower: [403, 200],
  'turn-off': [403, 200],
  'add-readable': [403, 200],
  global: [403, 403],
};

describe('a grant for one record', () => {
  let app, hidden;
  let made = 0;
  before(async () => {
    app = await startApp({
      keep: true,
      env: { FEED_ALLOW_PRIVATE_URLS: 'true', API_RATE_LIMIT_PER_SECOND: '60' },
    });
    hidden = await app.create('feeds', { name: 'hidden' });
  });

  async function grantedRecord(resource, scope, { fields, verbs = ['read', 'write'], more = [] } = {}) {
    const needed = resource === 'consumers' && { policy_id: 1 };
    const record = await app.create(resource, { name: `record-${++made}`, ...needed, ...fields });
    const key = await hostKey(app, [
      ...verbs.map((verb) => [`${resource}.${verb}`, scope, record.id]),
      ...more,
    ]);
    return { record, key, path: `${ADMIN}/${resource}/${record.id}` };
  }

  for (const { path: route, scope } of contract.operations.filter(
    (each) => each.scope && each.method === 'PATCH',
  )) {
    const spec = paths[route].patch;
    const rules = spec['x-scoped-fields'];
    const resource = route.split('/').at(-2);
    const { properties } =
      components.schemas[spec.requestBody.content['application/json'].schema.$ref.split('/').at(-1)];

    it(`changes each field of a ${scope} as far as the contract says`, async () => {
      expect(rules).to.have.all.keys(Object.keys(properties));
      const { record, key, path } = await grantedRecord(resource, scope);
      for (const [field, rule] of Object.entries(rules)) {
        const [low, high] = field === 'name' ? ['one', 'other'] : VALUES[field];
        const [up, down] = STATUSES[rule];
        const changes = [
          [low, high, up],
          [high, low, down],
          [high, high, 200],
        ];
        if (rule === 'lower' && components.schemas[properties[field].$ref.split('/').at(-1)].nullable) {
          changes.push([low, null, 403], [null, low, 200], [null, null, 200]);
        }
        for (const [from, to, status] of changes) {
          await app.change(resource, record.id, { [field]: from });
          const answer = await key.patch(path, { [field]: to });
          const stored = (await key.get(path)).body[field];
          expect([answer.status, stored], `${field} from ${from} to ${to}`).to.eql([
            status,
            status === 200 ? to : from,
          ]);
          if (status === 403) expect(answer.body.details).to.have.all.keys(field);
        }
        await app.change(resource, record.id, { [field]: record[field] });
      }
    });

    it(`to write a ${scope} does not read it`, async () => {
      const { record, key, path } = await grantedRecord(resource, scope, { verbs: ['write'] });
      await key.patch(path, {}).expect(403);
      for (const patch of [{ description: '' }, { description: 'ours' }]) {
        await key
          .patch(path, patch)
          .expect('Content-Type', RECEIPT)
          .expect(200, { id: record.id, ...patch });
      }
      expect(await app.find(resource, record.name)).to.include({ description: 'ours' });
    });
  }

  it('to write a feed does not read it through a refresh, or by accepting a held copy', async () => {
    const source = await startFeedSource(hosts(200).join('\n'));
    const { record, key, path } = await grantedRecord('feeds', 'feed', {
      fields: { url: source.url },
      verbs: ['write'],
    });
    await key.post(`${path}/refresh`).expect(200, { id: record.id, outcome: 'updated' });
    source.answer = '192.0.2.1';
    app.clock.advance(2 * HOUR);
    await app.admin.post(`${ADMIN}/jobs/trigger/refresh-feeds`).expect(200);
    await key.post(`${path}/accept`).expect(200, { id: record.id });
  });

  it('cannot set a rate above the default that applies without one', async () => {
    for (const scope of ['reporter', 'consumer']) {
      const { key, path } = await grantedRecord(`${scope}s`, scope);
      await key.patch(path, { rate_limit_per_second: 61 }).expect(403);
      await key.patch(path, { rate_limit_per_second: 60 }).expect(200);
    }
  });

  it('attaches a feed that it may read, and cannot tell the others from none', async () => {
    const seen = await app.create('feeds', { name: 'seen' });
    await app.create('feeds', { name: 'friends', action: 'allow' });
    const more = [['feeds.read', 'feed', seen.id]];
    const { key, path } = await grantedRecord('policies', 'policy', { fields: { feeds: ['hidden'] }, more });
    await key.patch(path, { feeds: ['hidden', 'seen'] }).expect(200);
    await key.patch(path, { feeds: ['seen'] }).expect(200);
    const { body } = await key.patch(path, { feeds: [hidden.name] }).expect(403);
    for (const name of ['friends', 'no such feed'])
      await key.patch(path, { feeds: [name] }).expect(403, body);
  });

  it('is told the names of only those policies that it may read', async () => {
    const known = await app.create('policies', { name: 'known', thresholds: { spam: 1 } });
    const more = [['policies.read', 'policy', known.id], 'categories.write'];
    const { record, key, path } = await grantedRecord('feeds', 'feed', { more });
    await app.change('policies', known.id, { feeds: [record.name] });
    await app.create('policies', { name: 'secret', feeds: [record.name], thresholds: { spam: 1 } });
    const spam = await app.find('categories', 'spam');
    for (const target of [path, `${ADMIN}/categories/${spam.id}`]) {
      await key.delete(target).expect(409, /: known, \d+ that you may not read"/);
      await app.admin.delete(target).expect(409, /known, .*secret"/);
    }
  });
});
