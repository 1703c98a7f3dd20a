import { expect } from 'chai';
import { parse } from 'csv-parse/sync';
import { FORMATS } from '#src/blocklists/formats/index.js';
import { startApp } from '../../support/app.js';
import { blockAll } from '../../support/firewall.js';

describe('list formats', () => {
  let app, consumer;
  beforeEach(async () => {
    app = await startApp();
    consumer = await app.addConsumer({
      policy: { name: 'x"; flush ruleset #', thresholds: { spam: 0.5, ddos: 0.5 } },
    });
  });
  const pull = async (query) => (
    await app.settled(),
    (await consumer.get(`/api/v1/blocklist?${query}`).expect(200)).text
  );
  const blockSome = () => blockAll(app, ['192.0.2.7', '198.51.100.0/24', '2001:db8::/48']);

  it('never gives zero bytes for an empty list', async () => {
    for (const format of Object.keys(FORMATS))
      for (const family of ['', '&family=4', '&family=6'])
        expect((await pull(`format=${format}${family}`)).trim(), format).to.not.equal('');
  });

  it('drops an allowlisted address from every format on the next pull', async () => {
    await blockSome();
    for (const format of Object.keys(FORMATS))
      expect(await pull(`format=${format}`), format).to.include('192.0.2.7');
    await app.allow('192.0.2.7');
    for (const format of Object.keys(FORMATS))
      expect(await pull(`format=${format}`), format)
        .to.include('198.51.100.0/24')
        .and.not.include('192.0.2.7');
  });

  it("keeps users' text out of everything but JSON", async () => {
    await app.block('192.0.2.7', { reason: 'flush ruleset' });
    for (const format of Object.keys(FORMATS).filter((each) => each !== 'json'))
      expect(await pull(`format=${format}`), format).to.not.include('flush ruleset');
  });

  it('says the same in CSV as in JSON', async () => {
    const reporter = await app.addReporter();
    for (const category of ['spam', 'ddos']) await reporter.report('203.0.113.9', { category });
    await blockSome();
    const { entries } = JSON.parse(await pull('format=json'));
    expect(entries).to.have.length(4);
    expect(parse(await pull('format=csv'), { columns: true })).to.deep.equal(
      entries.map((entry) => ({
        ...entry,
        categories: entry.categories.join(' '),
        expires_at: entry.expires_at ?? '',
      })),
    );
  });

  it('empties and refills the named address list of each family for MikroTik', async () => {
    await blockSome();
    expect((await pull('format=mikrotik&name=bad')).split('\n')).to.deep.equal([
      '/ip firewall address-list remove [find list="bad"]',
      '/ip firewall address-list add list=bad address=192.0.2.7',
      '/ip firewall address-list add list=bad address=198.51.100.0/24',
      '/ipv6 firewall address-list remove [find list="bad"]',
      '/ipv6 firewall address-list add list=bad address=2001:db8::/48',
      '',
    ]);
    expect(await pull('format=mikrotik&family=4')).to.not.include('/ipv6');
  });

  it('gives Suricata an address, a category and a score', async () => {
    await blockSome();
    expect(await pull('format=suricata')).to.equal(
      '192.0.2.7,1,127\n198.51.100.0/24,1,127\n2001:db8::/48,1,127\n',
    );
  });
});
