import { expect } from 'chai';
import { parseCidr } from '#src/ip/cidr.js';
import { HashedMap, HashedSet } from '#src/ip/hashed.js';

const CIDRS = ['2001:db8:0:2::/64', '192.0.2.0/24', '2001:db8:0:1::/64', '2001:db8:0:1::/65'].map((text) =>
  parseCidr(text),
);

describe('collections keyed by CIDR', () => {
  it('hold each CIDR once, in the order of insertion', () => {
    const set = new HashedSet([...CIDRS, ...CIDRS]);
    expect([...set]).to.eql(CIDRS);
    expect([set.delete(CIDRS[0]), set.delete(CIDRS[0]), set.has(CIDRS[2]), set.size]).to.eql([
      true,
      false,
      true,
      3,
    ]);
  });

  it('keep the latest value of each', () => {
    const map = new HashedMap();
    for (const [index, cidr] of [...CIDRS, CIDRS[0]].entries()) map.set(cidr, index);
    map.delete(CIDRS[1]);
    expect([...map]).to.eql([
      [CIDRS[0], 4],
      [CIDRS[2], 2],
      [CIDRS[3], 3],
    ]);
    expect([map.get(CIDRS[2]), map.has(CIDRS[1])]).to.eql([2, false]);
  });
});
