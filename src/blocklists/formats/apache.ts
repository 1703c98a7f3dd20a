import { type Format, PLAIN_TEXT } from './format.js';

/** A negated `Require` can only refuse, so the block needs a line that grants. */
export const apache: Format = {
  contentType: PLAIN_TEXT,
  head: () => '<RequireAll>\nRequire all granted\n',
  line: ({ value }) => `Require not ip ${value}\n`,
  tail: () => '</RequireAll>\n',
};
