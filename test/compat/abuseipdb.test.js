import { expect } from 'chai';
import { schemaCheck } from '#src/api/http/schema-check.js';
import { DAY, MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../support/app.js';
import { contract } from '../support/conformance.js';

const ip = '192.0.2.1';
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\+00:00$/;

describe("AbuseIPDB's API", () => {
  let app, native, reporter, consumer;
  const withKey = ({ token }) => app.as(undefined, { Key: token });
  beforeEach(async () => {
    app = await startApp();
    native = await app.addReporter();
    reporter = withKey(native);
    consumer = withKey(await app.addConsumer());
  });
  const report = (fields) => reporter.post('/api/v2/report', fields).type('form');
  const stored = async (address = ip) =>
    (await app.admin.get(`/api/v1/admin/ips/${address}/reports`).expect(200)).body.items.reverse();
  const check = async (client, query = '', address = ip) =>
    (await app.settled(), await client.get(`/api/v2/check?ipAddress=${address}&${query}`).expect(200)).body
      .data;

  describe('report', () => {
    it('takes a form, a query string, JSON or a multipart form, and answers the rising confidence', async () => {
      const post = (body) => reporter.post('/api/v2/report', body);
      const requests = [
        () => report({ ip, categories: '18,22', comment: 'a & b' }),
        () => post().query(`ip=::ffff:${ip}&categories=18,22&comment=a+%26+b`),
        () => post({ ip, categories: [18, 22], comment: 'a & b', timestamp: null }),
        () => post().field({ ip, 'categories[0]': '18', 'categories[1]': '22', comment: 'a & b' }),
        () => report('categories=18&categories=22&comment=a+%26+b').query({ ip }),
        () => post().query(`ip=${ip}&categories=18&categories=22&comment=a+%26+b`),
      ];
      for (const abuseConfidenceScore of [50, 75, 88, 94, 97, 98]) {
        await requests
          .shift()()
          .expect(200, { data: { ipAddress: ip, abuseConfidenceScore } })
          .expect('X-RateLimit-Limit', /^\d+$/)
          .expect('X-RateLimit-Remaining', /^\d+$/);
      }
      for (const { metadata } of await stored())
        expect(metadata).to.deep.equal({ comment: 'a & b', abuseipdb_categories: [18, 22] });
    });

    it('maps all 23 numbers, and counts each of our categories once', async () => {
      await report({ ip, categories: Array.from({ length: 23 }, (_, n) => n + 1).join() }).expect(200);
      const { reports } = await check(reporter, 'verbose');
      const slugs = (await stored()).map(({ category }) => category).reverse();
      expect(Object.fromEntries(reports.map(({ categories }, n) => [slugs[n], categories]))).to.deep.equal({
        brute_force: [5, 18, 22],
        web_attack: [15, 16, 21],
        scanner: [9, 13, 14, 19],
        ddos: [4, 6],
        malware: [1, 2, 20, 23],
        fraud: [3, 7, 8, 17],
        spam: [10, 11, 12],
      });
      expect(reports).to.have.length(7);
    });

    it('keeps a comment that is cut inside a character, or far too long', async () => {
      await report(`comment=caf%C3%A9%20user%20%E2%82&ip=${ip}&categories=18,22`).expect(200);
      await report({ ip, categories: '18', comment: '\u0001😀'.repeat(2000) }).expect(200);
      const [cut, long] = (await stored()).map(({ metadata }) => metadata.comment);
      expect(cut).to.equal('café user \ufffd');
      expect(long).to.match(/^(.😀){400}/u);
    });

    it('dates a report by its timestamp, even if the plus was not escaped', async () => {
      await report(`ip=${ip}&categories=18&timestamp=2025-01-30T07:50:59+02:00`).expect(200);
      expect((await stored())[0].observed_at).to.equal('2025-01-30T05:50:59.000Z');
    });

    it('names the parameter at fault in a 422, and stores nothing', async () => {
      for (const [fields, parameter] of [
        [{ categories: '18' }, 'ip'],
        [{ ip: '198.51.100.030', categories: '18' }, 'ip'],
        [{ ip }, 'categories'],
        [{ ip, categories: '18,24' }, 'categories'],
        [{ ip, categories: 'ssh' }, 'categories'],
        [{ ip, categories: '18', timestamp: '01/02/2025' }, 'timestamp'],
        [{ ip, categories: '18', timestamp: app.clock.in(DAY) }, 'timestamp'],
      ]) {
        const { body } = await report(fields).expect(422);
        expect(body.errors[0]).to.deep.include({ status: 422, source: { parameter } });
      }
      expect(await stored()).to.deep.equal([]);
    });

    it('stores the categories that are in use, and refuses a report that has none', async () => {
      await app.change('categories', (await app.find('categories', 'spam')).id, { is_active: false });
      await report({ ip, categories: '11,18' }).expect(200);
      const { body } = await report({ ip, categories: '11' }).expect(422);
      expect(body.errors[0].detail).to.equal('categories: maps to a category that is inactive');
      expect((await stored()).map(({ category }) => category)).to.deep.equal(['brute_force']);
    });
  });

  describe('check', () => {
    it('describes an unknown address, and a private one', async () => {
      expect(await check(consumer, '', '2001:DB8::1')).to.deep.equal({
        ...{ ipAddress: '2001:db8::1', isPublic: true, ipVersion: 6, isWhitelisted: false },
        ...{ abuseConfidenceScore: 0, countryCode: null, usageType: null, isp: null, domain: null },
        ...{ hostnames: [], isTor: false, totalReports: 0, numDistinctUsers: 0, lastReportedAt: null },
      });
      expect(await check(reporter, '', '10.0.0.1')).to.include({ isPublic: false, ipVersion: 4 });
    });

    it('counts the reports within maxAgeInDays that were not forgiven', async () => {
      await report({ ip, categories: '18', timestamp: app.clock.in(-40 * DAY) }).expect(200);
      await (await app.addReporter()).report(ip);
      expect(await check(consumer)).to.include({ totalReports: 1, numDistinctUsers: 1 });
      const data = await check(consumer, 'maxAgeInDays=90');
      expect(data).to.include({ totalReports: 2, numDistinctUsers: 2, abuseConfidenceScore: 55 });
      expect(data.lastReportedAt).to.match(TIME);
      await app.admin.post(`/api/v1/admin/ips/${ip}/forgive`, {});
      expect(await check(consumer)).to.include({ totalReports: 0, abuseConfidenceScore: 0 });
      await consumer.get(`/api/v2/check?ipAddress=${ip}&maxAgeInDays=366`).expect(422);
    });

    it('shows comments to reporters, and never to consumers', async () => {
      await native.report(ip, { category: 'scanner', metadata: { comment: 'private', user: 'private' } });
      await report({ ip, categories: '22', comment: 'private too' }).expect(200);
      const { reports } = await check(reporter, 'verbose=');
      expect(
        reports.map(({ comment, categories, reporterId }) => [comment, categories, reporterId]),
      ).to.deep.equal([
        ['private too', [22], native.id],
        ['private', [14], native.id],
      ]);
      const shown = await check(consumer, 'verbose=true');
      expect(shown.reports).to.have.length(2);
      expect(JSON.stringify(shown)).not.to.include('private');
      expect(await check(reporter, 'verbose=false')).not.to.have.property('reports');
    });

    it('is certain of a manual block, and has no confidence against an allowlisted address', async () => {
      await native.report(ip);
      await app.block('192.0.2.0/24');
      for (const client of [reporter, consumer])
        expect((await check(client)).abuseConfidenceScore).to.equal(100);
      await app.allow(ip);
      for (const client of [reporter, consumer])
        expect(await check(client)).to.include({ isWhitelisted: true, abuseConfidenceScore: 0 });
    });
  });

  describe('blacklist', () => {
    const pull = async (query = '') => (
      await app.settled(),
      consumer.get(`/api/v2/blacklist?${query}`).expect(200)
    );
    const addresses = async (query) => (await pull(query)).body.data.map(({ ipAddress }) => ipAddress);
    beforeEach(async () => {
      await native.reportAll([ip, '192.0.2.2', '192.0.2.2', '198.51.100.7']);
      app.clock.advance(MINUTE);
      await native.report('2001:db8::1');
      await app.block('198.51.100.0/24');
      await app.block('203.0.113.5');
    });

    it("gives the policy's single addresses, the most certain and then the latest first", async () => {
      const { body, headers } = await pull();
      expect(schemaCheck(contract, 'AbuseIpdbBlacklist')(body).details).to.equal(undefined);
      expect(
        body.data.map((item) => [item.ipAddress, item.abuseConfidenceScore, item.countryCode]),
      ).to.deep.equal([
        ['198.51.100.7', 100, 'ZZ'],
        ['203.0.113.5', 100, 'ZZ'],
        ['192.0.2.2', 75, 'ZZ'],
        ['2001:db8::1', 50, 'ZZ'],
        [ip, 50, 'ZZ'],
      ]);
      expect(body.meta.generatedAt).to.match(TIME);
      expect(headers)
        .to.include({ 'x-blocklist-networks-omitted': '1' })
        .and.have.property('x-ratelimit-limit');
    });

    it('filters by confidence, family and country, and says what the limit cut', async () => {
      await app.db.transaction((tx) => tx.sql.run("UPDATE addresses SET country_code = 'SE' WHERE id = 1"));
      expect(await addresses('confidenceMinimum=75')).to.have.length(3);
      expect(await addresses('ipVersion=6')).to.deep.equal(['2001:db8::1']);
      expect(await addresses('onlyCountries=se,US')).to.deep.equal([ip]);
      expect(await addresses('exceptCountries=SE'))
        .to.have.length(4)
        .and.not.include(ip);
      const { body, headers } = await pull('limit=3');
      expect([body.data.at(-1).ipAddress, headers['x-blocklist-truncated']]).to.deep.equal([
        '192.0.2.2',
        '2',
      ]);
      await consumer.get('/api/v2/blacklist?onlyCountries=Sweden').expect(422);
    });

    it('is plain text by flag or by Accept', async () => {
      const flagged = await pull('plaintext&limit=2');
      const accepted = await consumer.get('/api/v2/blacklist?limit=2').accept('text/plain');
      for (const { text, type, headers } of [flagged, accepted]) {
        expect([type, text]).to.deep.equal(['text/plain', '198.51.100.7\n203.0.113.5\n']);
        expect(headers['x-generated-at']).to.match(TIME);
      }
    });

    it('drops an allowlisted address on the next pull', async () => {
      await pull();
      for (const value of [ip, '198.51.100.6/31']) await app.allow(value);
      expect(await addresses()).to.deep.equal(['203.0.113.5', '192.0.2.2', '2001:db8::1']);
    });
  });

  it('refuses the wrong kind of key, too many requests and unknown routes in its own shape', async () => {
    const slow = withKey(await app.addConsumer({ rate_limit_per_second: 0.1 }));
    await slow.get('/api/v2/blacklist').expect('X-RateLimit-Remaining', '0');
    for (const [request, status] of [
      [consumer.post('/api/v2/report'), 401],
      [consumer.post('/api/v2/bulk-report'), 401],
      [reporter.get('/api/v2/blacklist'), 401],
      [app.anonymous.get(`/api/v2/check?ipAddress=${ip}`), 401],
      [slow.get('/api/v2/blacklist'), 429],
      [consumer.get('/api/v2/check-block'), 404],
    ]) {
      const { body } = await request.expect(status);
      expect(body.errors[0]).to.include({ status }).and.have.property('detail');
    }
  });
});
