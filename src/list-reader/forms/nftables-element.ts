import { isEntry, looksLikeAddress, readEntry } from '../entry.js';
import type { Line } from '../line-window.js';
import type { Member } from '../rules/address-sets.js';
import type { Tally } from '../tally.js';
import { type Ruling, unknownVerdict } from '../verdict.js';

export interface Element extends Member {
  /** Its name, if it stands for what a `define` holds. */
  readonly variable?: string;
}

/**
 * One item between braces: an address with its options, a concatenation, or a key and its verdict. Undefined for
 * one that is no address at all, such as a port.
 */
export function readElement(words: string[], line: Line, tally: Tally): Element | undefined {
  const [first = '', second, third = ''] = words;
  const key = second === '-' ? `${first}-${third}` : first.replace(/(?<=\.[\d/]{1,6}):$/, '');
  const isVariable = key.startsWith('$');
  if (second === '.' && !looksLikeAddress(key) && words.some((word) => isEntry(readEntry(word)))) {
    tally.hold('set members');
    return { reading: 'an address is read only where it starts a concatenation', line };
  }
  if (!isVariable && (!looksLikeAddress(key) || /^(?:[\da-f]{2}:){5}[\da-f]{2}$/i.test(key)))
    return undefined;
  tally.hold('set members');
  if (isVariable) return { reading: `the file does not define ${key}`, line, variable: key };
  if (second === '.' && isEntry(readEntry(third)))
    return { reading: 'the element pairs two addresses', line };
  const colon = key.length < first.length ? 0 : words.indexOf(':');
  return {
    reading: readEntry(key),
    line,
    ruling: colon === -1 ? undefined : rulingOf(words[colon + 1] ?? ''),
  };
}

function rulingOf(word: string): Ruling {
  if (word === 'drop' || word === 'reject') return 'block';
  return word === 'accept' || word === 'return' ? 'allow' : unknownVerdict(word);
}
