import { type Format, PLAIN_TEXT, commentIfEmpty } from './format.js';

/** nginx reads this address as its own error value, and refuses the whole file. No client can have it. */
const BROADCAST = '255.255.255.255';

export const nginxDeny: Format = {
  contentType: PLAIN_TEXT,
  head: commentIfEmpty,
  line: ({ value }) => `${value === BROADCAST ? '# ' : ''}deny ${value};\n`,
};
