import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { schemaCheck } from '#src/api/http/schema-check.js';
import { startApp } from '../support/app.js';
import { contract } from '../support/conformance.js';

describe("CrowdSec's look-ups, metrics and errors", () => {
  const checkDecisions = schemaCheck(contract, 'CrowdSecDecisions');
  let app, reporter, client;
  const withKey = (token) => app.as(undefined, { 'X-Api-Key': token });
  before(async () => {
    app = await startApp({ keep: true });
    reporter = await app.addReporter();
    client = withKey((await app.addConsumer()).token);
    await reporter.reportAll(['192.0.2.1', '192.0.2.2', '2001:db8::1']);
    await app.block('198.51.100.0/24');
    await app.allow('192.0.2.2');
    await app.settled();
  });

  for (const [query, values] of [
    ['ip=192.0.2.1', ['192.0.2.1']],
    ['ip=::ffff:198.51.100.9', ['198.51.100.0/24']],
    ['ip=2001:DB8::1&type=ban', ['2001:db8::1']],
    ['ip=192.0.2.2', null],
    ['ip=192.0.2.1&type=captcha', null],
    ['ip=&range=198.51.100.128/25', ['198.51.100.0/24']],
    ['range=192.0.2.0/24', null],
    ['range=192.0.2.0/24&contains=false', ['192.0.2.1']],
    ['scope=ip&value=192.0.2.1', ['192.0.2.1']],
    ['value=198.51.100.9', null],
    ['scope=Country&value=FR', null],
    ['', ['192.0.2.1', '198.51.100.0/24', '2001:db8::1']],
    ['offset=1&limit=1', ['198.51.100.0/24']],
  ]) {
    it(`answers ?${query} with ${values}`, async () => {
      const { body } = await client.get(`/v1/decisions?${query}`).expect(200);
      expect(checkDecisions(body).details).to.equal(undefined);
      expect(body && body.map(({ value }) => value)).to.deep.equal(values);
    });
  }

  it('is not held to the default rate limit, and uses none of it up', async () => {
    const limited = await startApp({ env: { API_RATE_LIMIT_PER_SECOND: '0.5' } });
    const bouncer = limited.as(undefined, { 'X-Api-Key': (await limited.addConsumer()).token });
    for (let count = 0; count < 20; count++) await bouncer.get('/v1/decisions?ip=192.0.2.1').expect(200);
    await bouncer.get('/v1/decisions/stream').expect(200);
    await bouncer.get('/v1/decisions/stream').expect(429);
    await bouncer.get('/v1/decisions?ip=192.0.2.1').expect(200);
  });

  it('accepts metrics, plain or compressed', async () => {
    const metrics = JSON.stringify({ remediation_components: [{ name: 'x'.repeat(200_000) }] });
    await client.post('/v1/usage-metrics', metrics).type('json').expect(201);
    await client.post('/v1/usage-metrics', gzipSync(metrics)).set('Content-Encoding', 'gzip').expect(201);
  });

  it('refuses a missing, unknown or reporter key with 403', async () => {
    for (const stranger of [app.anonymous, withKey('wrong'), withKey(reporter.token)]) {
      await stranger.get('/v1/decisions/stream').expect(403, { message: 'access forbidden' });
      await stranger.get('/v1/decisions').expect(403, { message: 'access forbidden' });
      await stranger.post('/v1/usage-metrics').expect(403, { message: 'access forbidden' });
    }
  });

  it('puts a message in every error, without which a bouncer crashes', async () => {
    await client
      .get('/v1/decisions?ip=1.2.3')
      .expect(400, { message: 'ip: an IPv4 address has exactly four octets' });
    await client.get('/v1/heartbeat').expect(404, { message: 'not found' });
    await client.delete('/v1/decisions').expect(405, { message: 'method not allowed' });
    const slow = withKey((await app.addConsumer({ rate_limit_per_second: 0.1 })).token);
    await slow.get('/v1/decisions').expect(200);
    await slow.get('/v1/decisions').expect(429, { message: 'rate limited' });
  });
});
