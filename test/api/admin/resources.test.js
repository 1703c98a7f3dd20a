import { expect } from 'chai';
import { HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../../support/app.js';

const ADMIN = '/api/v1/admin';
const TEXT = `<b>'"\\ ?:x \u{1F6E1}`;

const RESOURCES = [
  {
    path: 'reporters',
    subject: 'reporter',
    input: { name: 'a' },
    defaults: { trust_weight: 1, is_active: true },
    patch: { description: TEXT },
    unique: 'name',
    hard: '?hard=true',
  },
  {
    path: 'consumers',
    subject: 'consumer',
    input: { name: 'a', policy_id: 2 },
    defaults: { last_pulled_at: null },
    patch: { rate_limit_per_second: 2.5 },
    unique: 'name',
    hard: '?hard=true',
  },
  {
    path: 'categories',
    subject: 'category',
    input: { slug: 'a' },
    defaults: { name: 'a', decay_param: 14 },
    patch: { name: TEXT },
    unique: 'slug',
  },
  {
    path: 'policies',
    subject: 'policy',
    input: { name: 'a', thresholds: { spam: 0.1 } },
    defaults: { include_manual_blocks: true, include_private: false },
    patch: { thresholds: { ddos: 2 } },
    unique: 'name',
  },
  {
    path: 'manual-blocks',
    subject: 'manual_block',
    input: { value: '192.0.2.1' },
    defaults: { reason: '', expires_at: null },
    patch: { value: '192.0.2.0/24' },
  },
  {
    path: 'allowlist',
    subject: 'allowlist_entry',
    input: { value: '2001:db8::/48' },
    defaults: { warnings: [] },
    patch: { reason: TEXT },
  },
];

describe('administration', () => {
  let app;
  beforeEach(async () => (app = await startApp()));

  for (const { path, subject, input, defaults, patch, unique, hard = '' } of RESOURCES) {
    it(`creates, lists, changes and deletes ${path}, and audits each change`, async () => {
      const record = await app.create(path, input);
      const at = `${ADMIN}/${path}/${record.id}`;
      expect(record).to.deep.include({ ...input, ...defaults });
      expect((await app.admin.get(`${ADMIN}/${path}`).expect(200)).body.items).to.deep.include(record);
      if (unique)
        await app.admin
          .post(`${ADMIN}/${path}`, input)
          .expect(409, { error: 'duplicate', details: { [unique]: 'is already taken' } });

      await app.admin.patch(at, patch).expect(200, { ...record, ...patch });
      await app.admin.patch(at, {}).expect(200);
      await app.admin.get(at).expect(200, { ...record, ...patch });
      await app.admin.delete(at + hard).expect(204);
      for (const method of ['get', 'patch', 'delete'])
        await app.admin[method](at, method === 'patch' ? {} : undefined).expect(404);

      const rows = await app.db
        .knex('audit_log')
        .where({ subject_type: subject, actor_kind: 'admin-token' })
        .orderBy('id');
      expect(rows.map(({ action }) => action)).to.deep.equal(
        ['created', 'updated', 'deleted'].map((verb) => `${subject}.${verb}`),
      );
      expect(JSON.parse(rows[1].details).after).to.deep.equal(patch);
    });
  }

  it('starts with seven categories, and three policies over all of them', async () => {
    const categories = (await app.admin.get(`${ADMIN}/categories`)).body.items;
    expect(categories.map((each) => `${each.slug} ${each.decay_function} ${each.decay_param}`)).to.deep.equal(
      [
        'brute_force exponential 14',
        'web_attack exponential 14',
        'scanner exponential 7',
        'ddos exponential 7',
        'malware exponential 30',
        'fraud exponential 30',
        'spam linear 30',
      ],
    );
    for (const [name, threshold] of Object.entries({ paranoid: 0.25, strict: 0.75, moderate: 1.5 })) {
      expect((await app.find('policies', name)).thresholds).to.deep.equal(
        Object.fromEntries(categories.map(({ slug }) => [slug, threshold])),
      );
    }
  });

  it('pages', async () => {
    const { body } = await app.admin.get(`${ADMIN}/categories?page=3&page_size=3`).expect(200);
    expect({ ...body, items: body.items.map(({ slug }) => slug) }).to.deep.equal({
      items: ['spam'],
      page: 3,
      page_size: 3,
      total: 7,
    });
    expect((await app.admin.get(`${ADMIN}/categories`)).body).to.include({ page: 1, page_size: 50 });
    for (const query of ['page=0', 'page_size=501', 'page=x', 'pge=1'])
      await app.admin.get(`${ADMIN}/categories?${query}`).expect(400);
  });

  it('refuses bad fields by name', async () => {
    for (const [path, input, field] of [
      ['reporters', { name: ' ' }, 'name'],
      ['reporters', { name: 'a\nb' }, 'name'],
      ['reporters', { name: 'a', trust_weight: -1 }, 'trust_weight'],
      ['reporters', { name: 'a', trust_weight: null }, 'trust_weight'],
      ['reporters', { name: 'a', rate_limit_per_second: 0 }, 'rate_limit_per_second'],
      ['consumers', { name: 'a', policy_id: 99 }, 'policy_id'],
      ['categories', { slug: 'a', decay_param: 0 }, 'decay_param'],
      ['categories', { slug: 'A b' }, 'slug'],
      ['policies', { name: 'a', thresholds: { spam: 0 } }, 'thresholds'],
      ['policies', { name: 'a', thresholds: { nope: 1 } }, 'thresholds'],
      ['policies', { name: 'a', feeds: ['nope'] }, 'feeds'],
      ['policies', { name: 'a', ipv6_prefix: 47 }, 'ipv6_prefix'],
      ['manual-blocks', { value: '0.0.0.0/0' }, 'value'],
      ['manual-blocks', { value: '192.0.2.1', expires_at: app.clock.in(-HOUR) }, 'expires_at'],
      ['allowlist', { value: '::/0' }, 'value'],
      ['allowlist', { value: '192.0.2.1/24x' }, 'value'],
    ]) {
      const { body } = await app.admin.post(`${ADMIN}/${path}`, input).expect(400);
      expect(body.details, JSON.stringify(input)).to.have.all.keys(field);
    }
  });

  it('tells names apart by case on every engine, and not by surrounding spaces', async () => {
    for (const name of ['web', 'WEB']) await app.create('reporters', { name });
    await app.admin.post(`${ADMIN}/reporters`, { name: ' web ' }).expect(409);
    await app.admin.patch(`${ADMIN}/reporters/2`, { name: 'web' }).expect(409);
  });

  it('says when it cleared host bits, and when an entry is in a special range', async () => {
    expect(await app.block('198.51.100.7/24')).to.include({
      value: '198.51.100.0/24',
      normalized_from: '198.51.100.7/24',
    });
    expect((await app.block('192.168.1.0/24')).warnings[0]).to.match(/192\.168\.0\.0\/16.*include_private/);
    expect((await app.block('::1')).warnings[0]).to.match(/never listed/);
    expect((await app.admin.get(`${ADMIN}/manual-blocks?q=198.51.100.9`)).body.total).to.equal(1);
  });

  it('deactivates a reporter or a consumer on DELETE, which stops its tokens until it is active again', async () => {
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    await Promise.all([reporter.report('192.0.2.1'), consumer.list()]);
    await app.admin.delete(`${ADMIN}/reporters/${reporter.id}`).expect(204);
    await app.admin.delete(`${ADMIN}/consumers/${consumer.id}`).expect(204);
    await reporter.post('/api/v1/report', {}).expect(401, { error: 'unauthorized' });
    await consumer.get('/api/v1/blocklist').expect(401);
    expect(await app.change('consumers', consumer.id, { is_active: true })).to.include({ is_active: true });
    await consumer.get('/api/v1/blocklist').expect(200);

    await app.admin.delete(`${ADMIN}/consumers/${consumer.id}?hard=true`).expect(204);
    await consumer.get('/api/v1/blocklist').expect(401);
    expect(await app.db.knex('api_tokens').where({ id: consumer.tokenId })).to.deep.equal([]);
  });

  it('refuses to delete what is in use', async () => {
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    const category = await app.create('categories', { slug: 'own' });
    await reporter.report('192.0.2.1', { category: 'own' });
    for (const path of [
      `reporters/${reporter.id}?hard=true`,
      `policies/${consumer.policyId}`,
      `categories/${category.id}`,
      'categories/1',
    ]) {
      expect((await app.admin.delete(`${ADMIN}/${path}`).expect(409)).body.error).to.equal('in_use');
    }
  });

  it('keeps thresholds, scores and lists when a slug changes', async () => {
    const reporter = await app.addReporter();
    const consumer = await app.addConsumer();
    await reporter.report('192.0.2.1');
    await app.change('categories', 1, { slug: 'guessing' });
    expect((await consumer.get('/api/v1/blocklist?format=json')).body.entries[0].categories).to.deep.equal([
      'guessing',
    ]);
  });
});
