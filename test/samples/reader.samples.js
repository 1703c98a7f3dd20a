import { createReadStream } from 'node:fs';
import { expect } from 'chai';
import { readList } from '#src/list-reader/read-list.js';
import { familyOfCidr, rangeOf } from '#src/ip/cidr.js';
import { RangeSet } from '#src/ip/range-set.js';
import { ordinarySize } from '#src/ip/special.js';
import { SAMPLE_LISTS, sampleUrl } from './lists.js';

const readSample = (name) => readList(createReadStream(sampleUrl(name)));

function servedIpv4(cidrs) {
  const { ranges } = RangeSet.of(cidrs.filter((cidr) => familyOfCidr(cidr) === 4).map(rangeOf));
  return Number(ranges.reduce((sum, range) => sum + ordinarySize(range), 0n));
}

describe('the list reader, on public lists', function () {
  this.timeout(60_000);

  for (const [name, accepted, served] of SAMPLE_LISTS) {
    it(`finds ${accepted} entries and ${served} addresses to serve in ${name}`, async () => {
      const result = await readSample(name);
      expect(result).to.deep.include({ accepted, errors: [], excepted: 0 });
      expect(servedIpv4(result.cidrs)).to.equal(served);
    });
  }

  it('takes nothing from the comments of abuseipdb_bulk.csv', async () => {
    expect(await readSample('abuseipdb_bulk.csv')).to.deep.include({ accepted: 196, errors: [] });
  });

  it('refuses a log', async () => {
    expect((await readSample('OpenSSH_2k.log').catch((error) => error)).message).to.include(
      'a log, not a list',
    );
  });
});
