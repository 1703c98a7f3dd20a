import type { Family } from '../../ip/address.js';
import { type Format, PLAIN_TEXT, setName } from './format.js';

/** A high limit costs no memory. It must never change: `create -exist` fails on a live set with another limit. */
const MAX_ELEMENTS = 16_777_216;

/** With the longest name, this is the 31 characters that ipset allows. */
function spareName(name: string, family: Family): string {
  return `${setName(name, family)}_new`;
}

function create(set: string, family: Family): string {
  return `create ${set} hash:net family ${family === 4 ? 'inet' : 'inet6'} maxelem ${MAX_ELEMENTS} -exist\n`;
}

/** For `ipset restore`, which stops at the first error: the live sets change only once the spare ones are full. */
export const ipset: Format = {
  contentType: PLAIN_TEXT,
  open: ({ family, name }) =>
    create(setName(name, family), family) +
    create(spareName(name, family), family) +
    `flush ${spareName(name, family)}\n`,
  line: ({ value, family }, name) => `add ${spareName(name, family)} ${value}\n`,
  tail: ({ families, name }) =>
    families
      .map((family) => {
        const spare = spareName(name, family);
        return `swap ${spare} ${setName(name, family)}\ndestroy ${spare}\n`;
      })
      .join(''),
};
