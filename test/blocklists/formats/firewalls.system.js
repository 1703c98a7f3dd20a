import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { startApp } from '../../support/app.js';
import { scratchDir } from '../../support/cleanup.js';
import {
  AWKWARD_ENTRIES,
  EVERYTHING_POLICY,
  blockAll,
  ipsetEntries,
  ipsetNames,
  nftablesEntries,
} from '../../support/firewall.js';
import { newNamespace } from '../../support/netns.js';

const PROGRAMS = {
  nftables: { load: ['nft', '-f'], entries: nftablesEntries },
  ipset: { load: ['ipset', 'restore', '-file'], entries: ipsetEntries },
};

describe('the firewall formats, in the real programs', () => {
  const lists = {};
  before(async function () {
    this.timeout(180_000);
    const app = await startApp({ keep: true });
    const { id } = await app.create('feeds', { name: 'large' });
    const many = Array.from(
      { length: 120_000 },
      (_, n) => `11.${n >> 15}.${(n >> 7) & 255}.${(n & 127) * 2}`,
    );
    await app.admin.put(`/api/v1/admin/feeds/${id}/entries`).type('text').send(many.join('\n')).expect(200);
    await blockAll(app, [...AWKWARD_ENTRIES, '198.51.100.64/26', '2001:db8:1::9', '2001:db8:1:2::/64']);
    const nothing = { thresholds: {}, include_manual_blocks: false };
    lists.empty = { consumer: await app.addConsumer({ policy: nothing }), entries: [] };
    lists.large = {
      consumer: await app.addConsumer({ policy: { ...nothing, feeds: ['large'] } }),
      entries: many,
    };
    lists.nested = {
      consumer: await app.addConsumer({ policy: EVERYTHING_POLICY }),
      entries: AWKWARD_ENTRIES,
    };
    await app.settled();
  });

  async function download(list, query) {
    const file = join(scratchDir(), 'list');
    writeFileSync(file, (await lists[list].consumer.get(`/api/v1/blocklist?${query}`).expect(200)).text);
    return file;
  }

  for (const [format, { load, entries }] of Object.entries(PROGRAMS)) {
    it(`${format}: loads an empty, a nested and a list of 120,000, each after each other`, async () => {
      const namespace = await newNamespace();
      for (const list of ['empty', 'nested', 'large', 'empty', 'large', 'nested', 'nested', 'empty']) {
        await namespace.run([...load, await download(list, `format=${format}`)]);
        expect((await entries(namespace)).join(), list).to.equal(lists[list].entries.join());
        if (format === 'ipset') expect(await ipsetNames(namespace)).to.deep.equal(['irdb_v4', 'irdb_v6']);
      }
    }).timeout(180_000);

    it(`${format}: leaves the other family alone when one is asked for`, async () => {
      const namespace = await newNamespace();
      await namespace.run([...load, await download('nested', `format=${format}`)]);
      await namespace.run([...load, await download('empty', `format=${format}&family=4`)]);
      expect(await entries(namespace)).to.deep.equal(AWKWARD_ENTRIES.filter((value) => value.includes(':')));
    });

    it(`${format}: takes the longest name and a keyword, side by side`, async () => {
      const namespace = await newNamespace();
      for (const name of ['n'.repeat(24), 'drop'])
        await namespace.run([...load, await download('nested', `format=${format}&name=${name}`)]);
      expect(await entries(namespace)).to.deep.equal(AWKWARD_ENTRIES.flatMap((value) => [value, value]));
    });
  }

  it('ipset: keeps the live sets through a load that breaks off, and clears up at the next', async () => {
    const namespace = await newNamespace();
    const whole = await download('nested', 'format=ipset');
    await namespace.run([...PROGRAMS.ipset.load, whole]);
    const { text } = await lists.large.consumer.get('/api/v1/blocklist?format=ipset');
    await namespace.run(['ipset', 'restore'], { input: text.split('\n', 100).join('\n') + '\n' });
    expect(await namespace.run(['ipset', 'save', 'irdb_v4']))
      .to.include('203.0.113.7')
      .and.not.include(' 11.0.');
    await namespace.run([...PROGRAMS.ipset.load, whole]);
    expect(await ipsetNames(namespace)).to.deep.equal(['irdb_v4', 'irdb_v6']);
    expect(await ipsetEntries(namespace)).to.deep.equal(AWKWARD_ENTRIES);
  });
});
