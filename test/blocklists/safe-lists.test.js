import { expect } from 'chai';
import fc from 'fast-check';
import { FORMATS } from '#src/blocklists/formats/index.js';
import { formatCidr, parseCidr, rangeOf } from '#src/ip/cidr.js';
import { RangeSet } from '#src/ip/range-set.js';
import { HOUR } from '#src/platform/time/clock.js';
import { Bouncer, MODELS } from '../compat/bouncer.js';
import { startApp } from '../support/app.js';
import { runCleanUps } from '../support/cleanup.js';
import { feedCalls } from '../support/feed-source.js';
import { readModel } from '../support/model.js';

/** Ordinary addresses, and those in and beside every range that has a rule of its own. */
const HOSTS = `198.51.100.7 198.51.100.8 10.0.0.1 127.0.0.1 8.8.8.8 8.8.8.9 104.16.0.1 104.32.0.1 198.41.0.4
  ::1 ::2 ::c633:6407 ::1:0:0:1 0:0:0:1::1 64:ff9b::c633:6407 64:ff9b::c633:6408 64:ff9b::1:0:0:1 64:ff9b:1::7
  2001:0:53aa:64c::1 2001:db8::1 2001:db8::2 2001:4860:4860::8888 2001:4860:4860::1 2606:4700::1`.split(
  /\s+/,
);
const NETWORKS =
  `198.51.100.0/29 8.8.8.0/24 8.8.8.8/30 8.8.0.0/16 104.0.0.0/10 104.16.0.0/24 ::/96 ::1:0:0:0/80
  64:ff9b::/96 64:ff9b::/47 2001::/31 2001:db8::/64 2001:4860:4860::/112`.split(/\s+/);

const host = fc.constantFrom(...HOSTS);
const value = fc.oneof(host, fc.constantFrom(...NETWORKS));
const step = (weight, kind, fields) => ({
  weight,
  arbitrary: fc.record({ kind: fc.constant(kind), ...fields }),
});
const steps = fc.array(
  fc.oneof(
    step(5, 'report', { ips: fc.array(host, { minLength: 2, maxLength: 8 }) }),
    step(4, 'feed', {
      name: fc.constantFrom('bad', 'worse'),
      values: fc.array(value, { minLength: 1, maxLength: 4 }),
    }),
    step(1, 'feed', { name: fc.constant('good'), values: fc.array(value, { minLength: 1, maxLength: 2 }) }),
    step(4, 'enter', { list: fc.constant('manual-blocks'), value, hours: fc.constantFrom(1, 3) }),
    step(2, 'enter', { list: fc.constant('allowlist'), value, hours: fc.constantFrom(1, 3) }),
    step(2, 'wait', {}),
    step(3, 'policy', {
      patch: fc.record({
        ipv6_prefix: fc.constantFrom(128, 96, 64, 48),
        include_private: fc.boolean(),
        include_protected: fc.constantFrom(false, false, true),
      }),
    }),
  ),
  { minLength: 20, maxLength: 20 },
);

const rangesOf = (values) => RangeSet.of(values.map((each) => rangeOf(parseCidr(each))));

/** Whatever in a body reads as an address or a CIDR, less rbldnsd's test entries and answer. */
function valuesIn(body) {
  const words = body.replace(/:?127\.0\.0\.2:?|0::ffff:7f00:2/g, '').match(/[\da-f.:]+(\/\d+)?/g) ?? [];
  return words.flatMap((word) => {
    try {
      return formatCidr(parseCidr(word));
    } catch {
      return [];
    }
  });
}

class World {
  synced = new Set();
  cursor = '';

  async open() {
    const app = (this.app = await startApp({
      env: { API_RATE_LIMIT_PER_SECOND: '100000', TRUSTED_PROXIES: '127.0.0.1' },
    }));
    this.feeds = {};
    for (const [name, action] of Object.entries({ bad: 'block', worse: 'block', good: 'allow' }))
      this.feeds[name] = feedCalls(app.admin, await app.create('feeds', { name, action }));
    this.reporter = await app.addReporter();
    const policy = {
      name: 'trial',
      thresholds: { brute_force: 0.5 },
      feeds: ['bad', 'worse'],
      ipv6_prefix: 64,
    };
    this.consumer = await app.addConsumer({ policy });
    this.bouncers = [MODELS.firewall, MODELS.traefik].map(
      (model, n) => new Bouncer(app, this.consumer, { model, address: `203.0.113.${n}` }),
    );
    return this;
  }

  report({ ips }) {
    return this.reporter.reportAll(ips);
  }

  feed({ name, values }) {
    return this.feeds[name].upload(values.join('\n')).expect(200);
  }

  enter({ list, value, hours }) {
    return this.app.create(list, { value, expires_at: this.app.clock.in(hours * HOUR) });
  }

  wait() {
    this.app.clock.advance(2 * HOUR);
  }

  policy({ patch }) {
    return this.app.change('policies', this.consumer.policyId, patch);
  }

  async expectDeltasToGive(expected) {
    const { body } = await this.consumer.get(`/api/v1/blocklist/changes?since=${this.cursor}`).expect(200);
    if (body.reset) this.synced.clear();
    for (const entry of body.removed) this.synced.delete(entry);
    for (const entry of body.added) this.synced.add(entry);
    this.cursor = body.cursor;
    expect([...this.synced]).to.have.members(expected);
    for (const bouncer of this.bouncers) {
      await bouncer.poll();
      expect(bouncer.held, bouncer.model.userAgent).to.have.members(expected);
    }
  }

  async expectFormatsToGive(expected) {
    for (const format of Object.keys(FORMATS)) {
      const { text } = await this.consumer.get(`/api/v1/blocklist?format=${format}`).expect(200);
      expect(valuesIn(text), format).to.deep.equal(expected);
    }
    expect(rangesOf(await this.consumer.list('aggregate=true'))).to.deep.equal(rangesOf(expected));
    const { body } = await this.app
      .as(undefined, { Key: this.consumer.token })
      .get('/api/v2/blacklist')
      .expect(200);
    const listed = rangesOf(expected);
    for (const { ipAddress } of body.data)
      expect(listed.overlaps(rangeOf(parseCidr(ipAddress))), ipAddress).to.equal(true);
  }

  async expectLookUpsToSay(ip, listed) {
    const { app, consumer } = this;
    expect((await consumer.get(`/api/v1/check?ip=${ip}`)).body.listed, ip).to.equal(listed);
    const decisions = await app.as(undefined, { 'X-Api-Key': consumer.token }).get(`/v1/decisions?ip=${ip}`);
    expect(decisions.body !== null, ip).to.equal(listed);
    const { body } = await app.admin.get(`/api/v1/admin/ips/${ip}`).expect(200);
    const verdict = body.policies.find(({ policy }) => policy === 'trial');
    const effects = verdict.reasons.map(({ effect }) => effect);
    expect([verdict.listed, effects.includes('blocks') && !effects.includes('allows')], ip).to.eql([
      listed,
      listed,
    ]);
    // Every report here is enough to list, so a confidence for what is not listed would be one for what is spared.
    const check = await app.as(undefined, { Key: consumer.token }).get(`/api/v2/check?ipAddress=${ip}`);
    if (!listed) expect(check.body.data.abuseConfidenceScore, ip).to.equal(0);
  }
}

describe('what reaches a firewall', () => {
  it('is what the plain rules give, in every format, delta and compatible API', async function () {
    this.timeout(300_000);
    const property = fc.asyncProperty(steps, async (sequence) => {
      const world = await new World().open();
      for (const [index, { kind, ...fields }] of sequence.entries()) {
        await world[kind](fields);
        await world.app.settled();
        const expected = (await readModel(world.app.db)).list('trial', world.app.clock.now());
        const listed = rangesOf(expected);
        expect(listed.overlaps(rangeOf(parseCidr('::/80')))).to.equal(false);
        await world.expectDeltasToGive(expected);
        if (index % 5 === 4) await world.expectFormatsToGive(expected);
        for (const ip of [0, 12].map((offset) => HOSTS[(index * 5 + offset) % HOSTS.length]))
          await world.expectLookUpsToSay(ip, listed.overlaps(rangeOf(parseCidr(ip))));
      }
    });
    const numRuns = Number(process.env.TEST_RUNS ?? 4);
    await fc.assert(property.afterEach(runCleanUps), { seed: 20_261_224, numRuns, endOnFailure: true });
  });
});

describe('IPv6 prefixes', () => {
  for (const ipv6_prefix of [48, 64, 96]) {
    it(`of length ${ipv6_prefix} take in no IPv4 host`, async () => {
      const app = await startApp();
      const consumer = await app.addConsumer({ policy: { thresholds: { brute_force: 0.5 }, ipv6_prefix } });
      const alone = ['::1:0:0:1', '64:ff9b::c633:6407', '64:ff9b:1::7', '2001:0:53aa:64c::1'];
      await (await app.addReporter()).reportAll(['::1', '::2', '192.0.2.1', ...alone, '2001:db8::1']);
      const expected = ['192.0.2.1', ...alone, `2001:db8::/${ipv6_prefix}`];
      await app.settled();
      expect(await consumer.list()).to.deep.equal(expected);
      await app.restart();
      expect(await consumer.list()).to.deep.equal(expected);
    });
  }

  it('gain nothing from IPv4 reports, in a score or in a search', async () => {
    const app = await startApp();
    const consumer = await app.addConsumer({ policy: { thresholds: { brute_force: 1.5 }, ipv6_prefix: 48 } });
    await (await app.addReporter()).reportAll(['192.0.2.1', '192.0.2.2', '0:0:0:1::1']);
    await app.settled();
    expect(await consumer.list()).to.deep.equal([]);
    const { body } = await app.admin.get('/api/v1/admin/ips?q=::/48').expect(200);
    expect(body.items.map(({ ip }) => ip)).to.deep.equal(['::1:0:0:0:1']);
  });
});
