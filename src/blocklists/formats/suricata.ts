import { type Format, PLAIN_TEXT, commentIfEmpty } from './format.js';

const CATEGORY = 1;
/** The highest that Suricata takes: the policy has already decided. */
const SCORE = 127;

/** An IP reputation file. */
export const suricata: Format = {
  contentType: PLAIN_TEXT,
  head: commentIfEmpty,
  line: ({ value }) => `${value},${CATEGORY},${SCORE}\n`,
};
