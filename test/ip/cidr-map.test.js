import { sortCidrs } from '#src/list-reader/sort-cidrs.js';
import { expect } from 'chai';
import fc from 'fast-check';
import { compareCidrs, hostCidr, parseCidr } from '#src/ip/cidr.js';
import { IPV6_BASE } from '#src/ip/address.js';
import { packChunks, unpackChunk } from '#src/blocklists/feed-entries/chunks.js';
import { CidrMap } from '#src/ip/cidr-map.js';
import { Journal } from '#src/blocklists/live/journal.js';

const cidrAt = (n) => hostCidr(n < 6000 ? BigInt(n) : IPV6_BASE + BigInt(n));
const sorted = (model) => [...model].sort((a, b) => compareCidrs(a[0], b[0]));

function contents(map) {
  const entries = [];
  for (const scan = map.scan(); scan.cidr !== undefined; scan.next()) entries.push([scan.cidr, scan.until]);
  return entries;
}

describe('a CIDR map', () => {
  it('equals a plain map across page splits and merges, and leaves its forks as they were', () => {
    const run = fc.record({
      start: fc.nat(11_999),
      count: fc.noBias(fc.nat(6000)),
      stride: fc.constantFrom(1, 7, 11_999),
      until: fc.nat(2),
    });
    const property = fc.property(fc.array(run, { minLength: 8, maxLength: 12 }), (runs) => {
      const map = new CidrMap(true);
      const model = new Map();
      const forks = [];
      for (const { start, count, stride, until } of runs) {
        for (let n = 0; n < count; n++) {
          const cidr = cidrAt((start + n * stride) % 12_000);
          if (until > 0) [map, model].forEach((each) => each.set(cidr, until));
          else if (map.delete(cidr) !== model.delete(cidr)) throw new Error(`deleting ${cidr}`);
        }
        forks.push([map.fork(), sorted(model).join()]);
        expect(map.size).to.equal(model.size);
        expect(map.get(cidrAt(start))).to.equal(model.get(cidrAt(start)));
      }
      for (const [fork, expected] of forks) expect(contents(fork).join() === expected).to.equal(true);
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  it('shares with a fork every page but the one that changed', () => {
    const map = new CidrMap();
    for (let n = 0; n < 12_000; n++) map.set(cidrAt(n), 1);
    const fork = map.fork();
    map.delete(cidrAt(3000));
    expect(map.pages.filter((page) => !fork.pages.includes(page))).to.have.length(1);
  });
});

describe("a feed's chunks", () => {
  const cidrs = Array.from({ length: 120_000 }, (_, n) => hostCidr(BigInt((n * 40_503_001) % 2 ** 27)));

  it('read back as the sorted entries, without duplicates', async () => {
    const given = [parseCidr('2001:db8::/32'), ...cidrs, ...cidrs.slice(0, 9)];
    const read = (await packChunks(await sortCidrs(given))).flatMap(({ bytes }) => unpackChunk(bytes));
    expect(read.join() === [...new Set(given)].sort(compareCidrs).join()).to.equal(true);
  });

  it('differ only around an entry that was added', async () => {
    const digests = async (list) => (await packChunks(await sortCidrs(list))).map(({ digest }) => digest);
    const before = await digests(cidrs);
    const after = await digests([...cidrs, parseCidr('1.2.3.0/24')]);
    expect(before.length).to.be.above(50);
    expect(after.filter((digest) => !before.includes(digest)).length).to.be.within(1, 2);
  });
});

describe('a journal', () => {
  it('serves no cursor from which it has lost changes', () => {
    const journal = new Journal();
    for (let n = 0; n <= 100_000; n++) journal.note(hostCidr(BigInt(n)), true);
    expect(journal.between(journal.cursorAt(0), journal.position)).to.equal(undefined);
    expect(journal.between(journal.cursorAt(1), journal.position).added).to.have.length(100_000);
  });
});
