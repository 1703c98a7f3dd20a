import { expect } from 'chai';
import { ListFileError, readList } from '#src/list-reader/read-list.js';
import { parseAddress } from '#src/ip/address.js';
import { cidrsOf, formatCidr, parseCidr, rangeOf } from '#src/ip/cidr.js';
import { RangeSet } from '#src/ip/range-set.js';

/** Reads text or bytes, and adds the CIDRs as text and the numbers of the rejected lines. */
export async function read(file, options) {
  const result = await readList(typeof file === 'string' ? Buffer.from(file) : file, options);
  return {
    ...result,
    entries: result.cidrs.map(formatCidr),
    badLines: result.errors.map(({ line }) => line),
  };
}

export async function refusalOf(file, options) {
  const outcome = await read(file, options).catch((error) => error);
  expect(outcome).to.be.instanceOf(ListFileError);
  return outcome;
}

/** One test for each `[behaviour, file, entries, rejected lines, options]`. */
export function itReads(cases) {
  for (const [behaviour, file, entries, badLines = [], options] of cases) {
    it(behaviour, async () => {
      expect(await read(file, options)).to.deep.include({ entries, badLines });
    });
  }
}

/** The addresses of some CIDRs and `first-last` ranges, in one spelling. */
export function addressesIn(entries) {
  const ranges = entries.map((entry) => {
    const [first, last] = entry.split('-');
    return last ? { first: parseAddress(first), last: parseAddress(last) } : rangeOf(parseCidr(entry));
  });
  return RangeSet.of(ranges).ranges.flatMap(cidrsOf).map(formatCidr);
}

/**
 * One test for each `[behaviour, lines, expected]` of a form. `blocks` and `allows` are the addresses that the two
 * kinds of import take; the other keys are compared with the result of blocking.
 */
export function itReadsAs(form, cases) {
  for (const [behaviour, lines, { blocks, allows, warned, ...more }] of cases) {
    it(behaviour, async () => {
      const file = [lines].flat().join('\n');
      const result = await read(file);
      expect(addressesIn(result.entries)).to.deep.equal(addressesIn(blocks));
      expect(result).to.deep.include({ form, badLines: [], ...more });
      if (warned) expect(result.warnings.map(({ line }) => line)).to.deep.equal(warned);
      if (allows)
        expect(addressesIn((await read(file, { action: 'allow' })).entries)).to.deep.equal(
          addressesIn(allows),
        );
    });
  }
}

export async function* inChunks(bytes, size) {
  for (let offset = 0; offset < bytes.length; offset += size) yield bytes.subarray(offset, offset + size);
}

export const NET = '192.0.2.0/24';
/** `NET` without `A`. */
export const NET_BUT_A = ['192.0.2.0', '192.0.2.2-192.0.2.255'];
export const A = '192.0.2.1';
export const B = '198.51.100.7';
export const C = '203.0.113.9';
