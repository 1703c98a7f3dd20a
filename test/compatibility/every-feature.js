// Fills an installation through its API. A new feature that stores anything is used here too.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, HOUR } from '#src/platform/time/clock.js';
import { SERVICE_TOKEN } from '../support/app.js';
import { scratchDir } from '../support/cleanup.js';
import { Delegation } from '../support/delegation.js';
import { feedCalls, hosts, startFeedSource } from '../support/feed-source.js';
import { mmdb } from '../support/mmdb.js';

const ADMIN = '/api/v1/admin';
const BOOTSTRAP_TOKEN = 'the-bootstrap-token-of-the-baseline';
const succeeds = ({ ok, status, text }) => {
  if (!ok) throw new Error(`${status} ${text}`);
};

function geoipFiles() {
  const files = {
    GEOIP_COUNTRY_DB: mmdb('GeoLite2-Country', { '192.0.2.0/24': { country: { iso_code: 'NL' } } }),
    GEOIP_ASN_DB: mmdb('GeoLite2-ASN', {
      '192.0.2.0/24': { autonomous_system_number: 64496, autonomous_system_organization: 'Exämple' },
    }),
  };
  const save = ([name, bytes]) => {
    const path = join(scratchDir(), 'geo.mmdb');
    writeFileSync(path, bytes);
    return [name, path];
  };
  return Object.fromEntries(Object.entries(files).map(save));
}

/** Answers the running installation, its tokens by name, and what a later release must be able to carry on with. */
export async function useEveryFeature(mysqlUrl) {
  const env = { IRDB_BOOTSTRAP_TOKEN: BOOTSTRAP_TOKEN, FEED_ALLOW_PRIVATE_URLS: 'true', ...geoipFiles() };
  const delegation = await Delegation.start({ mysqlUrl, admin: false, env });
  const { app } = delegation;
  const first = await app.anonymous
    .post('/api/v1/auth/bootstrap', { token: BOOTSTRAP_TOKEN, actor_name: 'first' })
    .expect(201);
  app.admin = app.as(first.body.key_value);

  const { reporter, repeat } = await report(app);
  await addFeeds(app);
  const consumers = await addLists(app);
  const { tokens, refreshToken } = await addPeople(delegation, reporter);
  for (const job of (await app.admin.get(`${ADMIN}/jobs/status`)).body.jobs) {
    await app.admin.post(`${ADMIN}/jobs/trigger/${job.name}`).expect(succeeds);
  }
  await app.settled();
  for (const token of Object.values(consumers)) {
    await app.as(undefined, { 'X-Api-Key': token }).get('/v1/decisions/stream?startup=true').expect(200);
  }
  return {
    app,
    tokens: {
      admin: first.body.key_value,
      service: SERVICE_TOKEN,
      reporter: reporter.token,
      ...consumers,
      ...tokens,
    },
    carryOn: { refreshToken, repeat },
  };
}

async function report(app) {
  await app.create('categories', { slug: 'scraping', decay_function: 'linear', decay_param: 2.5 });
  const reporter = await app.addReporter({
    name: 'wéb 🦊',
    trust_weight: 1.1,
    dedupe_seconds: 60,
    rate_limit_per_second: 500,
  });
  const second = await app.addReporter({ name: 'mail' });
  const broken = await app.addReporter({ name: 'broken' });
  await reporter.report('192.0.2.1', { metadata: { line: 'Failed password for \'root\' \\ "x"', port: 22 } });
  await reporter.report('192.0.2.5', { category: 'scraping', observed_at: app.clock.in(-DAY) });
  await second.reportAll(['192.0.2.1', '192.0.2.7', '2001:db8:1::1', '2001:db8:1::2', '10.0.0.1']);
  await second.report('192.0.2.9', { category: 'spam', observed_at: app.clock.in(-20 * DAY) });
  await app
    .as(undefined, { Key: second.token })
    .post('/api/v2/report', { ip: '192.0.2.11', categories: '18,22', comment: 'ssh' })
    .expect(200);

  const repeat = { key: 'first-try', body: { ip: '192.0.2.13', category: 'scanner' } };
  repeat.answer = (
    await reporter.post('/api/v1/report', repeat.body).set('Idempotency-Key', repeat.key).expect(202)
  ).body;

  await broken.reportAll(['192.0.2.1', '192.0.2.15']);
  await app.admin
    .post(`${ADMIN}/reporters/${broken.id}/retract`, { reason: 'Misread its log' })
    .expect(succeeds);
  await app.admin.delete(`${ADMIN}/reporters/${broken.id}`).expect(204);
  await app.admin.post(`${ADMIN}/ips/192.0.2.7/forgive`, { reason: 'A customer' }).expect(succeeds);
  return { reporter, repeat };
}

async function addFeeds(app) {
  const upload = async (fields, text) =>
    feedCalls(app.admin, await app.create('feeds', fields))
      .upload(text)
      .expect(200);
  await upload({ name: 'uploaded', action: 'block' }, '198.51.100.0/25\n2001:db8:2::/48\n');
  await upload({ name: 'partners', action: 'allow' }, '198.51.100.9\n');

  // A scheduled refresh that shrinks it tenfold is held.
  const source = await startFeedSource(hosts(100).join('\n'));
  const fetched = await app.create('feeds', {
    name: 'fetched',
    action: 'block',
    url: source.url,
    interval_seconds: 3600,
  });
  await feedCalls(app.admin, fetched).refresh();
  source.answer = '198.51.100.200\n';
  app.clock.advance(2 * HOUR);
  await app.admin.post(`${ADMIN}/jobs/trigger/refresh-feeds`).expect(succeeds);
}

async function addLists(app) {
  await app.block('203.0.113.9/24', { reason: 'For good' });
  await app.block('198.51.100.250', { expires_at: app.clock.in(DAY) });
  await app.allow('203.0.113.7', { reason: 'Our office' });
  const policies = {
    strict: 'strict',
    feeds: {
      name: 'feeds',
      thresholds: { scraping: 0.1, brute_force: 1.5 },
      feeds: ['uploaded'],
      ipv6_prefix: 64,
    },
    quorum: {
      name: 'quorum',
      thresholds: { brute_force: 0.5 },
      min_reporters: 2,
      include_manual_blocks: false,
      include_private: true,
    },
  };
  const tokens = {};
  for (const [name, policy] of Object.entries(policies))
    tokens[`consumer of ${name}`] = (await app.addConsumer({ policy })).token;
  return tokens;
}

async function addPeople(delegation, reporter) {
  const { app } = delegation;
  const post = async (path, body) => (await app.admin.post(path, body).expect(succeeds)).body;
  await app.service.post('/api/v1/auth/users/upsert-local', { username: 'admin' }).expect(200);
  await post(`${ADMIN}/users`, { username: 'grace', role: 'viewer' });
  const person = await delegation.addPerson('operator', 'Ada');
  const leaver = await delegation.addPerson('viewer', 'ada');
  await app.change('users', leaver.id, { disabled: true });

  await post('/api/v1/auth/roles', { name: 'Web team' });
  await post('/api/v1/auth/roles/web-team/permissions', {
    permission: 'reporters.read',
    scope_type: 'reporter',
    scope_id: reporter.id,
  });
  await post(`${ADMIN}/users/${person.id}/roles`, { role_id: 'web-team' });
  const scoped = await app.addToken({
    kind: 'admin',
    role: 'web-team',
    name: 'scoped',
    expires_at: app.clock.in(30 * DAY),
  });
  await post(`/api/v1/auth/keys/${scoped.tokenId}/roles`, { role_id: 'auditor' });
  const revoked = await app.addToken({ kind: 'admin', role: 'admin' });
  await app.admin.delete(`${ADMIN}/tokens/${revoked.tokenId}`).expect(204);

  const login = await delegation.logIn(person);
  const { jwt } = await delegation.approve(person, { role: 'operator', lists: ['manual_blocks'] });
  const exchanged = (await delegation.exchange(jwt).expect(200)).body;
  await delegation.requestAccess({ app_client_id: 'other-app' });
  return {
    tokens: {
      scoped: scoped.token,
      revoked: revoked.token,
      user: login.access_token,
      app: exchanged.access_token,
    },
    refreshToken: login.refresh_token,
  };
}
