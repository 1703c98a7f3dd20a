import { type Format, PLAIN_TEXT, commentIfEmpty } from './format.js';

/** Lines to include in a `geo` block. */
export const nginx: Format = {
  contentType: PLAIN_TEXT,
  head: commentIfEmpty,
  line: ({ value }) => `${value} 1;\n`,
};
