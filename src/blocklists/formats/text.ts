import { type Format, PLAIN_TEXT, commentIfEmpty } from './format.js';

/** An entry a line. This is also a pattern file of HAProxy. */
export const text: Format = {
  contentType: PLAIN_TEXT,
  head: commentIfEmpty,
  line: ({ value }) => `${value}\n`,
};
