import { type Reading, negate, readEntry, readEntryOrOctets } from '../entry.js';
import type { Form } from './form.js';

const DIRECTIVE = /^(?:\$(?:DATASET|SOA|NS|TTL|TIMESTAMP|MAXRANGE4)\s|:(?:127\.[\d.]+|\d+):(?![\da-f:]*$))/;
/** RFC 5782 has every list hold these, so that clients can tell that it is alive. */
const TEST_ENTRY = /^(?:127\.0\.0\.2|0?::ffff:(?:7f00:2|127\.0\.0\.2))$/i;

/** Octets may be left off a network: `192.0.2`, `192.0/16`. */
function readKey(key: string): Reading {
  const [, octets, length] = /^(\d+(?:\.\d+){0,2})\/(\d+)$/.exec(key) ?? [];
  if (octets === undefined) return readEntryOrOctets(key);
  return readEntry(`${octets}${'.0'.repeat(4 - octets.split('.').length)}/${length}`);
}

/** A zone of a DNS blocklist. Its answers are addresses too, and are not entries. */
export const rbldnsd: Form = {
  name: 'rbldnsd',
  recognises: ({ content }) => content.some((line) => DIRECTIVE.test(line)),
  open(tally) {
    let hasTestEntry = false;
    return {
      read(line) {
        if (/^[$:]/.test(line.text)) return void (hasTestEntry = false);
        const [, not, word = ''] = /^(!?)\s*([^\s#;]*)/.exec(line.text) ?? [];
        const key = word.replace(/^([\d./-]{5,}):.*/, '$1');
        if (!hasTestEntry && TEST_ENTRY.test(key)) return void (hasTestEntry = true);
        tally.add(not ? negate(readKey(key)) : readKey(key), line);
      },
    };
  },
};
