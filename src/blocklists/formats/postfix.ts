import { type Format, PLAIN_TEXT, commentIfEmpty } from './format.js';

/** A cidr table. */
export const postfix: Format = {
  contentType: PLAIN_TEXT,
  head: commentIfEmpty,
  line: ({ value }) => `${value} REJECT Listed for abuse\n`,
};
