import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { startApp } from '../support/app.js';
import { cliOutput } from '../support/cli.js';
import { feedCalls, startFeedSource } from '../support/feed-source.js';
import { SAMPLE_LISTS, sampleUrl } from './lists.js';

const samplePath = (name) => fileURLToPath(sampleUrl(name));

describe('feeds, on public lists', () => {
  let app;
  beforeEach(async () => (app = await startApp({ env: { FEED_ALLOW_PRIVATE_URLS: 'true' } })));

  for (const [name, accepted, served] of [...SAMPLE_LISTS, ['abuseipdb_bulk.csv', 196]]) {
    for (const way of ['an upload', 'a URL']) {
      it(`take ${accepted} entries from ${name} through ${way}`, async () => {
        const file = readFileSync(sampleUrl(name));
        const url = way === 'a URL' ? (await startFeedSource(file)).url : null;
        const feed = feedCalls(app.admin, await app.create('feeds', { name, url }));
        const consumer = await app.addConsumer({ policy: { feeds: [name], include_protected: true } });
        const result = url ? await feed.refresh() : (await feed.upload(file).expect(200)).body;
        expect(result).to.include({ accepted, rejected: 0 });

        const sizes = (await consumer.list('family=4')).map(
          (entry) => 2 ** (32 - (entry.split('/')[1] ?? 32)),
        );
        const { addresses } = (await feed.read()).size;
        expect(sizes.reduce((sum, size) => sum + size))
          .to.equal(served ?? addresses)
          .and.equal(addresses);
      });
    }
  }

  it('imports the 196 addresses of abuseipdb_bulk.csv as reports', async () => {
    const env = { IRDB_URL: app.url, IRDB_TOKEN: (await app.addReporter()).token };
    await cliOutput(['import', samplePath('abuseipdb_bulk.csv'), '--as=reports', '--category=fraud'], env);
    expect(await app.db.knex('reports').pluck('id')).to.have.length(196);
  });
});

describe("country and network, from MaxMind's test files", () => {
  for (const edition of ['Country', 'City']) {
    it(`are read from the ${edition} and ASN editions`, async () => {
      const app = await startApp({
        env: {
          GEOIP_COUNTRY_DB: samplePath(`GeoLite2-${edition}-Test.mmdb`),
          GEOIP_ASN_DB: samplePath('GeoLite2-ASN-Test.mmdb'),
        },
      });
      await (await app.addReporter()).reportAll(['::ffff:89.160.20.112', '2001:218::1', '192.0.2.1']);
      await app.services.jobs.runDue();
      const of = async (ip) => (await app.admin.get(`/api/v1/admin/ips/${ip}`).expect(200)).body.enrichment;
      expect(await of('89.160.20.112')).to.deep.equal({
        country_code: 'SE',
        asn: 29518,
        as_org: 'Bredband2 AB',
      });
      expect(await of('2001:218::1')).to.include({ country_code: 'JP' });
      expect(await of('192.0.2.1')).to.deep.equal({ country_code: null, asn: null, as_org: null });
    });
  }
});
