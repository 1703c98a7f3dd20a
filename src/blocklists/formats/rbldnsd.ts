import { type Format, PLAIN_TEXT } from './format.js';

/** RFC 5782 asks for these test entries, by which clients tell a live list from a dead one. */
const TEST_ENTRIES = { 4: '127.0.0.2', 6: '0::ffff:7f00:2' };
const DATASETS = { 4: '$DATASET ip4set:v4 @\n', 6: '$DATASET ip6trie:v6 @\n' };

/** With one family, an ip4set or an ip6trie. With both, a combined dataset. */
export const rbldnsd: Format = {
  contentType: PLAIN_TEXT,
  open: ({ family }, { families }) =>
    `${families.length > 1 ? DATASETS[family] : ''}:127.0.0.2:$ is listed for abuse\n${TEST_ENTRIES[family]}\n`,
  // A line that starts with a colon sets the answer.
  line: ({ value }) => `${value.startsWith(':') ? '0' : ''}${value}\n`,
};
