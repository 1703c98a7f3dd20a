import { expect } from 'chai';
import { ListFileError, readList } from '#src/list-reader/read-list.js';
import { formatCidr } from '#src/ip/cidr.js';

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

export async function* inChunks(bytes, size) {
  for (let offset = 0; offset < bytes.length; offset += size) yield bytes.subarray(offset, offset + size);
}

export const A = '192.0.2.1';
export const B = '198.51.100.7';
export const C = '203.0.113.9';
