import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { MINUTE } from '#src/platform/time/clock.js';
import { startApp } from '../../support/app.js';
import { scratchDir } from '../../support/cleanup.js';
import { hosts } from '../../support/feed-source.js';
import { eventually } from '../../support/http.js';
import { mmdb } from '../../support/mmdb.js';

const countries = (codes, ipVersion) =>
  mmdb(
    'DBIP-Country-Lite',
    Object.fromEntries(Object.entries(codes).map(([cidr, iso_code]) => [cidr, { country: { iso_code } }])),
    ipVersion,
  );
const NETWORKS = mmdb('DBIP-ASN-Lite (compat=GeoLite2-ASN)', {
  '192.0.2.0/24': { autonomous_system_number: 4_200_000_000, autonomous_system_organization: 'Exämple Nät' },
});
const UNKNOWN = { country_code: null, asn: null, as_org: null };

describe('country and network', () => {
  let app, reporter, env;
  const replace = (path, bytes) => (writeFileSync(`${path}.new`, bytes), renameSync(`${path}.new`, path));
  const start = async (more) => {
    app = await startApp({ env: { ...env, ...more } });
    reporter = await app.addReporter();
  };
  const enrichment = async (ip) =>
    (await app.admin.get(`/api/v1/admin/ips/${ip}`).expect(200)).body.enrichment;
  const search = async (query) => (await app.admin.get(`/api/v1/admin/ips?${query}`).expect(200)).body;
  const dueRun = async (site = app) =>
    (await site.services.jobs.runDue()).find(({ job }) => job === 'enrich-pending');

  beforeEach(() => {
    const dir = scratchDir();
    env = { GEOIP_COUNTRY_DB: join(dir, 'country.mmdb'), GEOIP_ASN_DB: join(dir, 'asn.mmdb') };
    replace(
      env.GEOIP_COUNTRY_DB,
      countries({ '192.0.2.0/24': 'SE', '2001:db8::/32': 'JP', '198.18.0.0/15': 'NL' }),
    );
    replace(env.GEOIP_ASN_DB, NETWORKS);
  });

  it('are stored within seconds of a report, and can be searched', async () => {
    await start({ SCHEDULER_ENABLED: 'true' });
    await reporter.reportAll(['::ffff:192.0.2.7', '2001:db8::1', '203.0.113.1']);
    await eventually(async () => expect((await search('country=jp')).items[0].ip).to.equal('2001:db8::1'));
    expect(await enrichment('192.0.2.7')).to.deep.equal({
      country_code: 'SE',
      asn: 4_200_000_000,
      as_org: 'Exämple Nät',
    });
    expect(await enrichment('203.0.113.1')).to.deep.equal(UNKNOWN);
    expect((await search('asn=4200000000&min_score=0.9')).total).to.equal(1);
  });

  it('are looked up once for each address, also across a restart, and again when a file is replaced', async () => {
    await start();
    await dueRun();
    await reporter.reportAll([...hosts(1200), '192.0.2.7']);
    expect(await dueRun()).to.include({ status: 'succeeded', items: 1201 });
    expect(await dueRun()).to.equal(undefined);
    await app.restart();
    expect(await dueRun()).to.include({ items: 0 });

    replace(env.GEOIP_COUNTRY_DB, countries({ '198.18.0.0/15': 'BE' }));
    expect(await dueRun()).to.include({ items: 1201 });
    expect((await search('country=BE')).total).to.equal(1200);
    expect(await enrichment('192.0.2.7')).to.include({ country_code: null, asn: 4_200_000_000 });
  });

  it('keep using the last good file when it is replaced by half of one, and say so', async () => {
    await start();
    await dueRun();
    replace(env.GEOIP_ASN_DB, NETWORKS.subarray(0, 200));
    await reporter.report('192.0.2.7');
    expect((await dueRun()).error).to.equal(
      'GEOIP_ASN_DB: the file is not an mmdb file, or is packed or cut short',
    );
    expect(await enrichment('192.0.2.7')).to.include({ asn: 4_200_000_000 });
    replace(env.GEOIP_ASN_DB, NETWORKS);
    app.clock.advance(MINUTE);
    expect(await dueRun()).to.include({ status: 'succeeded' });
  });

  it('name a file that is missing or of the other kind, and leave the rest working', async () => {
    await start({ GEOIP_COUNTRY_DB: env.GEOIP_ASN_DB, GEOIP_ASN_DB: `${env.GEOIP_ASN_DB}.gone` });
    await reporter.report('192.0.2.7');
    expect((await dueRun()).error).to.match(/^GEOIP_COUNTRY_DB: .* DBIP-ASN.*; GEOIP_ASN_DB: .*ENOENT/);
    expect(await enrichment('192.0.2.7')).to.deep.equal(UNKNOWN);
  });

  it('give an IPv6 address nothing from a file that covers IPv4 alone', async () => {
    replace(env.GEOIP_COUNTRY_DB, countries({ '32.1.0.0/16': 'US', '192.0.2.0/24': 'SE' }, 4));
    await start({ GEOIP_ASN_DB: '' });
    await reporter.reportAll(['2001:db8::1', '192.0.2.7']);
    await dueRun();
    expect(await enrichment('2001:db8::1')).to.deep.equal(UNKNOWN);
    expect(await enrichment('192.0.2.7')).to.deep.equal({ ...UNKNOWN, country_code: 'SE' });
  });

  it('come to rest when two replicas have different files', async () => {
    await start();
    await reporter.report('192.0.2.7');
    await dueRun();
    const replica = await app.replica();
    await replica.restart({ GEOIP_ASN_DB: '' });
    await dueRun(replica);
    expect([await dueRun(), await dueRun(replica)]).to.deep.equal([undefined, undefined]);
    expect(await enrichment('192.0.2.7')).to.include({ asn: 4_200_000_000 });
  });
});
