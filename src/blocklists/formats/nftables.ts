import type { Family } from '../../ip/address.js';
import { DEFAULT_NAME, type Format, PLAIN_TEXT, setName } from './format.js';

/** A name never stands alone, since nft has no way to quote one that is a keyword, such as `drop`. */
export function nftablesTable(name: string): string {
  return name === DEFAULT_NAME ? `inet ${name}` : `inet ${DEFAULT_NAME}_${name}`;
}

function setOf(name: string, family: Family): string {
  return `${nftablesTable(name)} ${setName(name, family)}`;
}

/** One transaction for `nft -f`. It refills the sets, and leaves the rules that use them alone. */
export const nftables: Format = {
  contentType: PLAIN_TEXT,
  head: ({ name }) => `add table ${nftablesTable(name)}\n`,
  open: ({ family, name, count }) =>
    `add set ${setOf(name, family)} { type ipv${family}_addr; flags interval; }\n` +
    `flush set ${setOf(name, family)}\n` +
    // Empty braces are a syntax error.
    (count > 0 ? `add element ${setOf(name, family)} {\n` : ''),
  line: ({ value }) => `${value},\n`,
  close: ({ count }) => (count > 0 ? '}\n' : ''),
};
