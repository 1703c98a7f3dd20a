import type { Details } from './errors.js';

/** A failed rule of a schema: where, as a list of keys, and in Ajv's words. */
export interface Violation {
  path: string[];
  message: string;
}

const MAX_DETAILS = 20;

const PLAIN_WORDS: [RegExp, string][] = [
  [/^must have required property.*/s, 'is required'],
  [/^must NOT have additional properties$/, 'is not a known field'],
  [/^Unknown query parameter.*/s, 'is not a known parameter'],
  [/^Empty value found.*/s, 'must not be empty'],
  [/^must match format "date-time"$/, 'must be an RFC 3339 time with a zone, such as 2026-01-30T07:50:59Z'],
  [/^must be equal to one of the allowed values/, 'must be one of'],
  [/NOT/, 'not'],
];

/** One reason for each top-level field. A fault deeper inside names its place in the reason. */
export function detailsOf(violations: Violation[], whole: string): Details {
  const details = new Map<string, string>();
  for (const { path, message } of violations.slice(0, MAX_DETAILS)) {
    const [field = whole, ...inner] = path.map((key) => key.slice(0, 100));
    const reason = PLAIN_WORDS.reduce((text, [pattern, words]) => text.replace(pattern, words), message);
    if (!details.has(field)) details.set(field, inner.length > 0 ? `${inner.join('.')} ${reason}` : reason);
  }
  return Object.fromEntries(details);
}
