import { SocketAddress } from 'node:net';
import { expect } from 'chai';
import fc from 'fast-check';
import {
  AddressError,
  addressFromBytes,
  addressToBytes,
  formatAddress,
  parseAddress,
} from '#src/ip/address.js';
import { cidrsOf, formatCidr, parseCidr, parseCidrNotingHostBits, rangeOf } from '#src/ip/cidr.js';
import { RangeSet } from '#src/ip/range-set.js';
import { whyTooWide } from '#src/ip/special.js';

describe('addresses', () => {
  for (const [given, canonical] of [
    [' 192.0.2.1\t', '192.0.2.1'],
    ['::FFFF:198.51.100.7', '198.51.100.7'],
    ['::ffff:c633:6407', '198.51.100.7'],
    ['2001:0DB8:0:0:1:0:0:1', '2001:db8::1:0:0:1'],
    ['2001:db8::1:1:1:1:1', '2001:db8:0:1:1:1:1:1'],
    ['64:ff9b::192.0.2.1', '64:ff9b::c000:201'],
    ['0:0:0:0:0:0:0:0', '::'],
  ]) {
    it(`show ${JSON.stringify(given)} as ${canonical}`, () =>
      expect(formatAddress(parseAddress(given))).to.equal(canonical));
  }

  for (const [given, why] of [
    ['010.1.1.1', /leading zero/],
    ['198.51.100.030', /leading zero/],
    ['0x7f.1', /hexadecimal/],
    ['1.2.3', /four octets/],
    ['12345', /four octets/],
    ['1.2.3.256', /above 255/],
    ['1.2.3.4x', /not an IP/],
    ['١.٢.٣.٤', /not an IP/],
    ['1.2.3.4\n5.6.7.8', /not an IP/],
    ['1.2.3.4:80', /port/],
    ['1.2.3.4/32', /CIDR/],
    ['example.org', /host names/],
    ['fe80::1%eth0', /zone/],
    ['1::2::3', /at most one/],
    ['1:2:3:4:5:6:7', /eight groups/],
    ['1:2:3:4::5:6:7:8', /eight groups/],
    [':::', /hex digits/],
    ['', /empty/],
  ]) {
    it(`refuse ${JSON.stringify(given)}, and say why`, () =>
      expect(() => parseAddress(given)).to.throw(AddressError, why));
  }

  it("are written as Node's own formatter writes them, and survive being stored", () => {
    const groups = fc.array(fc.oneof(fc.constant(0), fc.nat(0xffff)), { minLength: 7, maxLength: 7 });
    const property = fc.property(groups, (rest) => {
      const text = [0x2001, ...rest].map((group) => group.toString(16)).join(':');
      const stored = addressFromBytes(addressToBytes(parseAddress(text)));
      expect(formatAddress(stored)).to.equal(new SocketAddress({ address: text, family: 'ipv6' }).address);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
    expect(addressToBytes(parseAddress('192.0.2.1')).toString('hex')).to.equal(
      '00000000000000000000ffffc0000201',
    );
  });
});

describe('CIDRs', () => {
  it('lose their host bits, and say so', () => {
    const read = (text) =>
      Object.values(parseCidrNotingHostBits(text)).map((part, index) => (index ? part : formatCidr(part)));
    expect(read('198.51.100.7/24')).to.deep.equal(['198.51.100.0/24', true]);
    expect(read('255.255.255.255/32')).to.deep.equal(['255.255.255.255', false]);
    expect(read('2001:db8::1/64')).to.deep.equal(['2001:db8::/64', true]);
    expect(read('::ffff:192.0.2.0/120')).to.deep.equal(['192.0.2.0/24', false]);
  });

  it('are refused whole when only their start is right', () => {
    for (const text of [
      '192.0.2.0/33',
      '192.0.2.0/',
      '192.0.2.0/024',
      '192.0.2.0/24x',
      '192.0.2.0 /24',
      '::/129',
      '1.2.3/24',
    ]) {
      expect(() => parseCidr(text), text).to.throw(AddressError);
    }
  });

  it('are too wide past a /8 of public IPv4 or a /16 of public IPv6', () => {
    const tooWide = (text) => whyTooWide(rangeOf(parseCidr(text))) !== undefined;
    expect(
      ['0.0.0.0/0', '::/0', '8.0.0.0/7', '2000::/15', '::/64', '::ffff:0:0/96'].filter(
        (text) => !tooWide(text),
      ),
    ).to.deep.equal([]);
    expect(['8.0.0.0/8', '10.0.0.0/7', '224.0.0.0/3', '2001::/16', 'fc00::/7'].filter(tooWide)).to.deep.equal(
      [],
    );
  });
});

describe('range sets', () => {
  const range = fc
    .tuple(fc.nat(200), fc.nat(40))
    .map(([first, more]) => ({ first: BigInt(first), last: BigInt(first + more) }));
  const members = (ranges) =>
    ranges.flatMap(({ first, last }) =>
      Array.from({ length: Number(last - first) + 1 }, (_, n) => first + BigInt(n)),
    );

  it('hold, count and cut as a naive set does', () => {
    const property = fc.property(fc.array(range), range, (ranges, probe) => {
      const set = RangeSet.of(ranges);
      const naive = new Set(members(ranges));
      expect(set.size).to.equal(BigInt(naive.size));
      expect(set.ranges.every(({ last }) => !naive.has(last + 1n))).to.equal(true);
      expect(set.contains(probe.first)).to.equal(naive.has(probe.first));
      expect(set.overlaps(probe)).to.equal(members([probe]).some((address) => naive.has(address)));
      expect(members(set.cutFrom(probe))).to.deep.equal(
        members([probe]).filter((address) => !naive.has(address)),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('split a range into CIDRs that cover exactly it, and of which no two could be one', () => {
    const property = fc.property(range, (whole) => {
      const parts = cidrsOf(whole).map(rangeOf);
      expect(members(parts)).to.deep.equal(members([whole]));
      for (const [index, part] of parts.slice(1).entries())
        expect(cidrsOf({ ...part, first: parts[index].first })).to.have.length(2);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
