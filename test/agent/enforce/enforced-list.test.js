import { expect } from 'chai';
import fc from 'fast-check';
import { parseAddress } from '#src/ip/address.js';
import { covers, formatCidr, hostCidr, parseCidr } from '#src/ip/cidr.js';
import { EnforcedList } from '#src/agent/enforce/enforced-list.js';

describe("sync's copy of the list", () => {
  it('leaves out a spared address, inside wider entries too', () => {
    const list = new EnforcedList();
    list.setExempt(['192.0.2.5', '2001:db8::1'].map(parseAddress));
    list.reset(['192.0.2.0/29', '192.0.2.9', '2001:db8::1'].map(parseCidr));
    expect(list.entries().map(formatCidr)).to.deep.equal([
      '192.0.2.0/30',
      '192.0.2.4',
      '192.0.2.6/31',
      '192.0.2.9',
    ]);
  });

  it('gives changes that keep a target at exactly the listed addresses less the spared ones', () => {
    const hosts = Array.from({ length: 32 }, (_, n) => parseAddress(`192.0.2.${n}`));
    const cidr = fc
      .tuple(fc.nat(31), fc.integer({ min: 27, max: 32 }))
      .map(([n, prefix]) => parseCidr(`192.0.2.${n}/${prefix}`));
    const disjoint = fc
      .uniqueArray(cidr)
      .map((all) => all.filter((a) => !all.some((b) => a !== b && covers(b, a))));
    const step = fc.record({
      next: disjoint,
      spared: fc.subarray(hosts, { maxLength: 3 }),
      reset: fc.boolean(),
    });
    const property = fc.property(fc.array(step), (steps) => {
      const list = new EnforcedList();
      const target = new Set();
      const take = ({ added, removed }) => {
        for (const each of added) expect(target.has(each)).to.equal(false);
        for (const each of removed) expect(target.delete(each)).to.equal(true);
        for (const each of added) target.add(each);
      };
      let listed = [];
      for (const { next, spared, reset } of steps) {
        take(list.setExempt(spared));
        const added = next.filter((a) => !listed.includes(a));
        const removed = listed.filter((a) => !next.includes(a));
        take(reset ? list.reset(next) : list.apply({ added, removed }));
        listed = next;

        const covering = (cidrs, host) => [...cidrs].filter((each) => covers(each, hostCidr(host))).length;
        expect(list.entries()).to.have.members([...target]);
        expect(hosts.map((host) => covering(target, host))).to.deep.equal(
          hosts.map((host) => (spared.includes(host) ? 0 : covering(listed, host))),
        );
      }
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});
