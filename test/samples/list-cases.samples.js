import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { addressesIn, read, refusalOf } from '../list-reader/reading.js';
import { LIST_CASES_URL } from './lists.js';

describe('the list reader, on the shared cases', () => {
  for (const { name, text, blocks } of JSON.parse(readFileSync(LIST_CASES_URL, 'utf8'))) {
    it(`gives the right result for: ${name}`, async () => {
      if (blocks === 'refused') return expect((await refusalOf(text)).code).to.equal('unreadable');
      const { entries, errors } = await read(text);
      expect(addressesIn(entries)).to.deep.equal(addressesIn(blocks));
      expect(errors).to.deep.equal([]);
    });
  }
});
