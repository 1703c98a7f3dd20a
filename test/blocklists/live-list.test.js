import { sortCidrs } from '#src/list-reader/sort-cidrs.js';
import { expect } from 'chai';
import fc from 'fast-check';
import { parseCidr } from '#src/ip/cidr.js';
import { packChunks } from '#src/blocklists/feed-entries/chunks.js';
import { storeChunks } from '#src/blocklists/feed-entries/chunk-table.js';
import { refreshScores } from '#src/reputation/scores/refresh.js';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { runCleanUps } from '../support/cleanup.js';
import { readModel } from '../support/model.js';

const HOSTS = [
  '198.51.100.1',
  '198.51.100.2',
  '198.51.101.9',
  '10.0.0.1',
  '2001:db8::1',
  '2001:db8::2',
  '2001:db8:0:1::1',
];
const NETWORKS = [
  '198.51.100.0/30',
  '198.51.100.0/24',
  '198.51.100.0/23',
  '10.0.0.0/7',
  '2001:db8::/126',
  '2001:db8::/60',
];
const SLUGS = ['spam', 'brute_force'];

const host = fc.constantFrom(...HOSTS);
const value = fc.constantFrom(...HOSTS, ...NETWORKS);
const hours = (max) => fc.noBias(fc.integer({ min: 1, max })).map((count) => count * HOUR + 7);
const pick = fc.nat(50);
const step = (weight, kind, fields = {}) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});

const report = fc.record({
  ip: host,
  category: fc.constantFrom(...SLUGS),
  age: fc.oneof(fc.constant(0), hours(25 * 24)),
});
const steps = fc.array(
  fc.oneof(
    step(10, 'report', { by: pick, reports: fc.array(report, { minLength: 1, maxLength: 6 }) }),
    step(6, 'wait', { ms: hours(9 * 24) }),
    step(3, 'enter', {
      list: fc.constantFrom('manual-blocks', 'allowlist'),
      value,
      ms: hours(6 * 24),
      lasts: fc.boolean(),
    }),
    step(3, 'unenter', { pick }),
    step(3, 'policy', {
      patch: fc.record(
        {
          thresholds: fc.record(
            { spam: fc.constantFrom(0.21, 1.13), brute_force: fc.constantFrom(0.21, 1.13) },
            { requiredKeys: ['spam'] },
          ),
          include_private: fc.boolean(),
          include_manual_blocks: fc.boolean(),
          min_reporters: fc.constantFrom(1, 2),
          ipv6_prefix: fc.constantFrom(128, 64, 48),
        },
        { requiredKeys: [] },
      ),
    }),
    step(1, 'decay', {
      slug: fc.constantFrom(...SLUGS),
      patch: fc.record({
        decay_function: fc.constantFrom('linear', 'exponential'),
        decay_param: fc.constantFrom(3, 12, 40),
      }),
    }),
    step(2, 'feed', { id: fc.constantFrom(1, 2), values: fc.array(value, { maxLength: 2 }) }),
    step(1, 'forgive', { ip: host }),
    step(2, 'retract', { by: pick, since: hours(10 * 24) }),
    step(1, 'undo', { pick }),
    step(2, 'withdraw', { by: pick, ip: host }),
    step(1, 'release'),
    step(1, 'refresh'),
    step(1, 'restart'),
  ),
  { minLength: 45, maxLength: 45 },
);

async function setUp() {
  const app = await startApp({ env: { SCORE_REPORT_HARD_CUTOFF_DAYS: '20' } });
  for (const [name, action] of [
    ['bad', 'block'],
    ['good', 'allow'],
  ])
    await app.create('feeds', { name, action });
  const reporters = [];
  for (const fields of [
    {},
    { trust_weight: 0.6 },
    { dedupe_seconds: 86400 },
    { trust_weight: 0 },
    { max_new_per_hour: 1 },
  ])
    reporters.push(await app.addReporter(fields));
  const consumer = await app.addConsumer({
    policy: { name: 'trial', thresholds: { spam: 0.7, brute_force: 0.7 }, feeds: ['bad'] },
  });
  return { app, reporters, consumer, entries: [], retractions: [], held: new Set(), cursor: '' };
}

async function take({ app, reporters, consumer, entries, retractions }, step) {
  const reporter = reporters[step.by % reporters.length];
  const removeOne = async (paths) =>
    paths.length > 0 && app.admin.delete(paths.splice(step.pick % paths.length, 1)[0]).expect(204);
  const actions = {
    report: () =>
      reporter.reportAll(
        step.reports.map(({ age, ...rest }) => ({ ...rest, observed_at: app.clock.in(-age) })),
      ),
    wait: () => app.clock.advance(step.ms),
    enter: async () => {
      const lasts = step.lasts && step.list === 'manual-blocks';
      const { id } = await app.create(step.list, {
        value: step.value,
        expires_at: lasts ? null : app.clock.in(step.ms),
      });
      if (lasts) entries.push(`/api/v1/admin/${step.list}/${id}`);
    },
    unenter: () => removeOne(entries),
    policy: () => app.change('policies', consumer.policyId, step.patch),
    decay: async () => app.change('categories', (await app.find('categories', step.slug)).id, step.patch),
    feed: async () => {
      const chunks = await packChunks(await sortCidrs(step.values.slice(step.id - 1).map(parseCidr)));
      await app.db.transaction((tx) => storeChunks(tx, step.id, chunks));
    },
    forgive: () => app.admin.post(`/api/v1/admin/ips/${step.ip}/forgive`).expect(200),
    retract: async () => {
      const { id } = await app.create(`reporters/${reporter.id}/retract`, {
        from: app.clock.in(-step.since),
      });
      retractions.push(`/api/v1/admin/reporters/${reporter.id}/retractions/${id}`);
    },
    undo: () => removeOne(retractions),
    withdraw: () => reporter.post('/api/v1/report/withdraw', { ip: step.ip }).expect(200),
    release: () => app.admin.post(`/api/v1/admin/reporters/${reporters.at(-1).id}/release`).expect(200),
    refresh: () => refreshScores(app.db, 0, app.clock.now()),
    restart: () => app.restart(),
  };
  await actions[step.kind]();
  await app.settled();
}

async function expectListsToMatch(world, model, now) {
  const expected = model.list('trial', now);
  expect(await world.consumer.list()).to.deep.equal(expected);

  const { body } = await world.consumer.get(`/api/v1/blocklist/changes?since=${world.cursor}`).expect(200);
  if (body.reset) world.held.clear();
  for (const entry of body.removed)
    expect(world.held.delete(entry), `removed ${entry} was held`).to.equal(true);
  for (const entry of body.added)
    expect(world.held.size + 1, `added ${entry} is new`).to.equal(world.held.add(entry).size);
  world.cursor = body.cursor;
  expect([...world.held]).to.have.members(expected);
}

async function expectExplanationToMatch({ app }, model, now, ip) {
  const { body } = await app.admin.get(`/api/v1/admin/ips/${ip}`).expect(200);
  const scores = model.scores(ip, now);
  expect(body.scores.map(({ category }) => category)).to.have.members(Object.keys(scores));
  for (const { category, score } of body.scores) expect(score).to.be.closeTo(scores[category], 1e-9);

  for (const { policy, listed, until, reasons } of body.policies) {
    expect(listed, `${ip} under ${policy}`).to.equal(model.lists(policy, ip, now));
    const effects = reasons.map(({ effect }) => effect);
    expect(effects.includes('blocks') && !effects.includes('allows')).to.equal(listed);
    if (!listed) continue;
    const end = until === null ? now + 999 * DAY : Date.parse(until);
    const around = [model.lists(policy, ip, Math.max(now, end - 2)), model.lists(policy, ip, end + 1)];
    expect(around, `${ip} under ${policy} until ${until}`).to.deep.equal([true, until === null]);
  }
}

describe('scores, lists, deltas and explanations', () => {
  it('equal the plain rules over the tables, after any reports, edits and passing time', async function () {
    this.timeout(300_000);
    const property = fc.asyncProperty(steps, async (sequence) => {
      const world = await setUp();
      for (const [index, next] of sequence.entries()) {
        await take(world, next);
        const model = await readModel(world.app.db);
        const now = world.app.clock.now();
        await expectListsToMatch(world, model, now);
        for (const offset of [0, 3])
          await expectExplanationToMatch(world, model, now, HOSTS[(index + offset) % HOSTS.length]);
      }
      await runCleanUps();
    });
    await fc.assert(property, {
      seed: 20_261_220,
      numRuns: Number(process.env.TEST_RUNS ?? 6),
      endOnFailure: true,
    });
  });
});
